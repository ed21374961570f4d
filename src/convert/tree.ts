import { wrongArgument } from "../arguments.js";

/** What a setter writes as text. */
export type TextValue = string | number | boolean | bigint;

/** Attributes to set. One that is undefined is left out. */
export type Attributes = Record<string, TextValue | undefined>;

/**
 * XML as plain data. A string is text, never markup. Besides elements there are `["#comment", text]`,
 * `["#cdata", text]`, `["?target", text]`, `["#entity", name]` for a reference that nothing defines, and
 * `["#fragment", ...children]`, whose children take its place.
 * @example ["a", { href: "/" }, "home ", ["b", "page"]]
 */
export type Tree = string | [name: string, attrs?: Attributes | Tree, ...children: Tree[]];

/**
 * What can be inserted or built: a Tree whose children may also be nodes, lists, and `null`, `undefined` or `false`,
 * which are skipped. A list that does not start with a string takes the place of its items.
 */
export type ContentOf<Node> =
  | Node
  | string
  | number
  | null
  | undefined
  | false
  | readonly [name: string, attrs?: Attributes | ContentOf<Node>, ...children: ContentOf<Node>[]]
  | readonly ContentOf<Node>[];

/** Setters take the same primitives as `stringify`. */
export function expectText(value: unknown, parameter: string): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") return String(value);
  throw wrongArgument(parameter, "a string, a number or a boolean", value);
}
