import type { QueryOptions } from "../../types/addon.js";
import { type Check, expectFunction, expectOptions, expectString, isPlainObject, wrongArgument } from "../arguments.js";
import { addon } from "../engine/addon.js";
import { type Address, access, nodeList, scatteredNodeList, settleRemoved } from "../engine/handles.js";
import { TapeReader } from "../engine/tape.js";
import { type FunctionFor, ownFunctions } from "./functions.js";
import type { CompiledShape } from "./shape.js";
import type { XPathValue } from "./value-type.js";

/** `Node` is the class of dom/, which gives this type its public name. */
export interface OptionsFor<Node> {
  /** Values for `$name`. They are never read as part of the query, whatever quotes they hold. */
  variables?: Record<string, string | number | boolean | Node | Node[]>;
  /** With this, names match by URI. The prefix `""` gives unprefixed element names a namespace. */
  namespaces?: Record<string, string>;
  /**
   * Your own functions, by name. A node-set comes as a list, in which an attribute is its value. They cannot edit the document.
   * @example { functions: { year: (date: string) => new Date(date).getFullYear() } } // //item[year(string(pubDate)) > 2020]
   */
  functions?: Record<string, FunctionFor<Node>>;
  /** In milliseconds; then `ERR_XML_LIMIT`. Default: none. */
  timeout?: number;
}

type Variable = string | number | boolean | unknown[];

interface CheckedOptions {
  variables?: [string, Variable][];
  namespaces?: [string, string][];
  functions?: [string, FunctionFor<unknown>][];
  timeout?: number;
}

export const entriesOf =
  (check: Check): Check =>
  (value, parameter) => {
    if (!isPlainObject(value)) throw wrongArgument(parameter, "an object", value);
    return Object.entries(value).map(([key, item]) => [key, check(item, `${parameter}.${key}`)]);
  };

export const checkTimeout: Check = (value, parameter) => {
  if (typeof value !== "number" || !(value >= 0)) throw wrongArgument(parameter, "a number of milliseconds", value);
};

const CHECKS: Record<keyof OptionsFor<unknown>, Check> = {
  variables: entriesOf((value, parameter) => {
    if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
    const nodes: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
    if (nodes.every(access.addressOf)) return nodes;
    throw wrongArgument(parameter, "a string, a number, a boolean, a node or an array of nodes", value);
  }),
  namespaces: entriesOf(expectString),
  functions: entriesOf(expectFunction),
  timeout: checkTimeout,
};

/** It may run the caller's code, which may move a node. So an address is taken only after this. */
export const checkXPathOptions = (given: OptionsFor<unknown> | undefined): CheckedOptions | undefined =>
  given === undefined ? undefined : expectOptions(given as CheckedOptions, "options", CHECKS);

/** Runs a call of the engine with the options as it takes them. `strangers` are the subtrees that variables lead to. */
function withOptions<Node, T>(
  at: Address<Node>,
  checked: CheckedOptions | undefined,
  call: (id: number, options: QueryOptions | undefined, strangers: Address<Node>["island"][]) => T,
): T {
  const { store, island } = at;
  const strangers: Address<Node>["island"][] = [];
  if (!checked) return call(store.id, undefined, strangers);
  const handleOf = (name: string, variable: unknown): number => {
    const other = access.addressOf(variable) as Address<Node>;
    other.store.check();
    if (other.store !== store) throw new TypeError(`options.variables.${name} holds a node of another document`);
    if (other.island !== island) strangers.push(other.island);
    return other.handle;
  };
  const { functions, namespaces, timeout } = checked;
  const variables = checked.variables?.map(
    ([name, value]) => [name, Array.isArray(value) ? value.map((item) => handleOf(name, item)) : value] as const,
  );
  if (!functions) return call(store.id, { variables, namespaces, timeout }, strangers);
  const options = { variables, namespaces, timeout, ...ownFunctions(functions, at, strangers) };
  return store.whileHeld((id) => call(id, options, strangers));
}

export function select<Node>(
  query: string,
  checked: CheckedOptions | undefined,
  at: Address<Node>,
  onlyFirst: boolean,
): Node[] {
  const { store, island, handle } = at;
  return withOptions(at, checked, (id, options, strangers) => {
    const results = (onlyFirst ? addon.selectFirst : addon.select)(id, handle, query, options);
    if (strangers.length === 0) return nodeList(store, island, results);
    return scatteredNodeList(store, [island, ...strangers], results);
  });
}

/** `value` is the text to set, or the new name. */
export function editMatches(
  edit: "setMatches" | "renameMatches" | "removeMatches",
  query: string,
  value: string | undefined,
  checked: CheckedOptions | undefined,
  at: Address,
): { count: number; hasChanged: boolean } {
  const { store, island, handle } = at;
  store.forEditing();
  const [count, hasChanged, removed] = withOptions(at, checked, (id, options, strangers) =>
    addon[edit](id, handle, query, options, value, strangers.length > 0),
  );
  settleRemoved(store, island, removed);
  return { count, hasChanged };
}

export function evaluate(query: string, checked: CheckedOptions | undefined, at: Address): XPathValue {
  return withOptions(at, checked, (id, options) => addon.evaluate(id, at.handle, query, options));
}

export function extract({ native, read }: CompiledShape, checked: CheckedOptions | undefined, at: Address): unknown {
  return read(new TapeReader(withOptions(at, checked, (id, options) => addon.extract(id, at.handle, native, options))));
}
