import type { QueryOptions } from "../../types/addon.js";
import { type Check, expectOptions, expectString, isPlainObject, wrongArgument } from "../arguments.js";
import { addon } from "../engine/addon.js";
import { type Address, access, nodeList, scatteredNodeList, settleRemoved } from "../engine/handles.js";
import { TapeReader } from "../engine/tape.js";
import type { CompiledShape, XPathValue } from "./shape.js";

/** `Node` is the class of dom/, which gives this type its public name. */
export interface OptionsFor<Node> {
  /** Values for `$name`. They are never read as part of the query, whatever quotes they hold. */
  variables?: Record<string, string | number | boolean | Node | Node[]>;
  /** With this, names match by URI. The prefix `""` gives unprefixed element names a namespace. */
  namespaces?: Record<string, string>;
  /** In milliseconds; then `ERR_XML_LIMIT`. Default: none. */
  timeout?: number;
}

type Variable = string | number | boolean | unknown[];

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

const CHECKS: Record<keyof OptionsFor<unknown>, Check> = {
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

/** It may run the caller's code, which may move a node. So an address is taken only after this. */
export const checkXPathOptions = (given: OptionsFor<unknown> | undefined): CheckedOptions | undefined =>
  given === undefined ? undefined : expectOptions(given as CheckedOptions, "options", CHECKS);

/** Adds to `strangers` the nodes that variables bring from another subtree. */
function optionsAt(
  { store, island }: Address,
  checked: CheckedOptions | undefined,
  strangers: Address[] = [],
): QueryOptions | undefined {
  if (!checked) return undefined;
  const handleOf = (name: string, variable: unknown): number => {
    const other = access.addressOf(variable) as Address;
    other.store.check();
    if (other.store !== store) throw new TypeError(`options.variables.${name} holds a node of another document`);
    if (other.island !== island) strangers.push(other);
    return other.handle;
  };
  const variables = checked.variables?.map(
    ([name, value]) => [name, Array.isArray(value) ? value.map((item) => handleOf(name, item)) : value] as const,
  );
  return { ...checked, variables };
}

export function select<Node>(
  query: string,
  checked: CheckedOptions | undefined,
  at: Address<Node>,
  onlyFirst: boolean,
): Node[] {
  const { store, island, handle } = at;
  const strangers: Address<Node>[] = [];
  const options = optionsAt(at, checked, strangers);
  const results = (onlyFirst ? addon.selectFirst : addon.select)(store.id, handle, query, options);
  if (strangers.length === 0) return nodeList(store, island, results);
  return scatteredNodeList(store, [island, ...strangers.map((stranger) => stranger.island)], results);
}

/** Sets each match to `value`, or without one removes it. */
export function editMatches(
  query: string,
  value: string | undefined,
  checked: CheckedOptions | undefined,
  at: Address,
): { count: number; hasChanged: boolean } {
  const { store, island, handle } = at;
  const strangers: Address[] = [];
  const options = optionsAt(at, checked, strangers);
  const [count, hasChanged, removed] = addon.editMatches(
    store.forEditing(),
    handle,
    query,
    options,
    value,
    strangers.length > 0,
  );
  settleRemoved(store, island, removed);
  return { count, hasChanged };
}

export function evaluate(query: string, checked: CheckedOptions | undefined, at: Address): XPathValue {
  return addon.evaluate(at.store.id, at.handle, query, optionsAt(at, checked));
}

export function extract({ native, read }: CompiledShape, checked: CheckedOptions | undefined, at: Address): unknown {
  return read(new TapeReader(addon.extract(at.store.id, at.handle, native, optionsAt(at, checked))));
}
