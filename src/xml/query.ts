import type { QueryOptions } from "../../types/addon.js";
import { type Check, expectOptions, expectString, isPlainObject, wrongArgument } from "../arguments.js";
import { addon } from "./addon.js";
import { type Address, access, nodeList, scatteredNodeList } from "./handles.js";
import type { XmlNode } from "./node.js";
import { compileShape, type XPathValue } from "./shape.js";
import { TapeReader } from "./tape.js";

export interface XPathOptions {
  /** Values for `$name`. They are never read as part of the query, whatever quotes they hold. */
  variables?: Record<string, string | number | boolean | XmlNode | XmlNode[]>;
  /** With this, names match by URI. The prefix `""` gives unprefixed element names a namespace. */
  namespaces?: Record<string, string>;
  /** In milliseconds; then `ERR_XML_LIMIT`. Default: none. */
  timeout?: number;
}

type Variable = string | number | boolean | XmlNode[];

interface CheckedOptions {
  variables?: [string, Variable][];
  namespaces?: [string, string][];
  timeout?: number;
}

const entriesOf =
  (check: Check): Check =>
  (value, parameter) => {
    if (!isPlainObject(value)) throw wrongArgument(parameter, "an object", value);
    return Object.entries(value).map(([key, item]) => [key, check(item, `${parameter}.${key}`)]);
  };

const CHECKS: Record<keyof XPathOptions, Check> = {
  variables: entriesOf((value, parameter) => {
    if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
    const nodes: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
    if (nodes.every(access.addressOf)) return nodes;
    throw wrongArgument(parameter, "a string, a number, a boolean, a node or an array of nodes", value);
  }),
  namespaces: entriesOf(expectString),
  timeout: (value, parameter) => {
    if (typeof value !== "number" || !(value >= 0)) throw wrongArgument(parameter, "a number of milliseconds", value);
  },
};

interface Prepared extends Address {
  options: QueryOptions | undefined;
  /** The nodes that variables bring from another subtree. */
  strangers: Address[];
}

/** Takes the node's address last, because reading the options may run the caller's code. */
function prepare(node: XmlNode, given: XPathOptions | undefined): Prepared {
  const checked = given === undefined ? undefined : expectOptions(given as CheckedOptions, "options", CHECKS);
  const address = access.addressOf(node);
  if (!address) throw wrongArgument("this", "an XmlNode", node);
  const { store, island, handle } = address;
  const strangers: Address[] = [];
  const handleOf = (name: string, variable: XmlNode): number => {
    const other = access.addressOf(variable) as Address;
    other.store.check();
    if (other.store !== store) throw new TypeError(`options.variables.${name} holds a node of another document`);
    if (other.island !== island) strangers.push(other);
    return other.handle;
  };
  const variables = checked?.variables?.map(
    ([name, value]) => [name, Array.isArray(value) ? value.map((item) => handleOf(name, item)) : value] as const,
  );
  return { store, island, handle, strangers, options: checked && { ...checked, variables } };
}

export function select(node: XmlNode, query: string, given: XPathOptions | undefined, onlyFirst: boolean): XmlNode[] {
  expectString(query, "query");
  const { store, island, handle, options, strangers } = prepare(node, given);
  const results = (onlyFirst ? addon.selectFirst : addon.select)(store.id, handle, query, options);
  if (strangers.length === 0) return nodeList(store, island, results);
  return scatteredNodeList(store, [island, ...strangers.map((stranger) => stranger.island)], results);
}

export function evaluate(node: XmlNode, query: string, given: XPathOptions | undefined): XPathValue {
  expectString(query, "query");
  const { store, handle, options } = prepare(node, given);
  return addon.evaluate(store.id, handle, query, options);
}

export function extract(node: XmlNode, shape: unknown, given: XPathOptions | undefined): unknown {
  const { native, read } = compileShape(shape);
  const { store, handle, options } = prepare(node, given);
  return read(new TapeReader(addon.extract(store.id, handle, native, options)));
}
