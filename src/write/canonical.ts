import {
  type Check,
  expectBoolean,
  expectOneOf,
  expectOptions,
  expectString,
  isPlainObject,
  wrongArgument,
} from "../arguments.js";
import { addon } from "../engine/addon.js";
import { editError } from "../engine/error.js";
import { type Address, access } from "../engine/handles.js";
import { CanonicalMethod, TOP } from "../engine/numbers.js";
import { ancestorsIn } from "../engine/store.js";
import { withWholeTree } from "./whole.js";

/** `Node` is the class of dom/, which gives this type its public name. */
export interface CanonicalOptionsFor<Node> {
  /** Canonical XML 1.0 or 1.1, or Exclusive XML Canonicalization. Default: "1.0". */
  method?: "1.0" | "1.1" | "exclusive";
  /** Default: false. */
  comments?: boolean;
  /** For "exclusive": prefixes to declare even where they are not used. "#default" is the default namespace. */
  inclusivePrefixes?: readonly string[];
  /** Elements to leave out with all that is in them, such as an enveloped signature. */
  exclude?: readonly Node[];
  /** An XPath query for the nodes to keep, such as `(//. | //@* | //namespace::*)[ancestor-or-self::a]`. */
  subset?: string;
  /** The prefixes of `subset`. */
  namespaces?: Record<string, string>;
}

const METHODS = { "1.0": CanonicalMethod.v10, "1.1": CanonicalMethod.v11, exclusive: CanonicalMethod.exclusive };

const listOf =
  (check: Check): Check =>
  (value, parameter) => {
    if (!Array.isArray(value)) throw wrongArgument(parameter, "an array", value);
    return Array.from(value, (item, index) => check(item, `${parameter}[${index}]`));
  };

const CHECKS: Record<keyof CanonicalOptionsFor<unknown>, Check> = {
  method: (value, parameter) => expectOneOf(value, parameter, Object.keys(METHODS)),
  comments: expectBoolean,
  inclusivePrefixes: listOf(expectString),
  exclude: listOf((node, parameter) => {
    if (!access.addressOf(node) || (node as { type: string }).type !== "element")
      throw wrongArgument(parameter, "an element", node);
    return node;
  }),
  subset: expectString,
  namespaces(value, parameter) {
    if (!isPlainObject(value)) throw wrongArgument(parameter, "an object", value);
    return Object.fromEntries(
      Object.entries(value).map(([prefix, uri]) => [prefix, expectString(uri, `${parameter}.${prefix}`)]),
    );
  },
};

export function canonicalOf(node: { type: string }, given: CanonicalOptionsFor<unknown> | undefined): string {
  const options = expectOptions(given, "options", CHECKS);
  const { method = "1.0", comments = false, inclusivePrefixes = [], exclude = [], subset, namespaces } = options;
  if (node.type !== "element" && node.type !== "document")
    throw editError("Only an element or a document has a canonical form");
  if (inclusivePrefixes.length > 0 && method !== "exclusive")
    throw new TypeError('options.inclusivePrefixes needs the method "exclusive"');
  const address = access.addressOf(node) as Address;
  const { store, island, handle } = address;
  const around = method === "exclusive" || handle === TOP || island ? [] : ancestorsIn(store.facts?.lineage);
  const inherited = around.flatMap(({ attrs }) => Object.keys(attrs)).find((name) => name.startsWith("xml:"));
  if (inherited)
    throw editError(`The canonical form needs the ${inherited} that was around this record; parse the whole document`);
  const others = exclude.map((other) => access.addressOf(other) as Address);
  if (others.some((other) => other.store !== store))
    throw new TypeError("options.exclude holds a node of another document");
  const handles = [handle, ...others.filter((other) => other.island === island).map((other) => other.handle)];
  const write = (id: number, [top, ...excluded]: number[]): string =>
    addon.canonical(id, top, subset, namespaces && { namespaces: Object.entries(namespaces) }, {
      method: METHODS[method],
      comments,
      inclusivePrefixes: inclusivePrefixes.map((prefix) => (prefix === "#default" ? "" : prefix)),
      exclude: excluded,
    });
  return withWholeTree(address, handles, write);
}
