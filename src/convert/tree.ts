import { wrongArgument } from "../arguments.js";

/** Attributes to set. One that is undefined is left out. */
export type Attributes = Record<string, string | number | undefined>;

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

/** Setters take numbers too, as Luau's do. */
export function expectText(value: unknown, parameter: string): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return String(value);
  throw wrongArgument(parameter, "a string or a number", value);
}
