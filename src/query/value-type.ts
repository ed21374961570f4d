// The type of a query's value, as far as its text shows it.

/** What `xpathValue` gives where the query's text does not say more. */
export type XPathValue = string | number | boolean | undefined;

type NumberFunction =
  | ("number" | "count" | "sum" | "string-length" | "floor" | "ceiling" | "round" | "position" | "last")
  | ("min" | "max" | "avg" | "abs");
type BooleanFunction =
  "boolean" | "not" | "true" | "false" | "contains" | `${"starts" | "ends"}-with` | "lang" | "matches";
type StringFunction =
  | ("string" | "concat" | "normalize-space" | "translate" | "name" | "local-name" | "namespace-uri")
  | (`substring${"" | "-before" | "-after"}` | `${"lower" | "upper"}-case` | "replace" | "string-join");
type NodeFunction = "id" | "text" | "node" | "comment" | "processing-instruction";

/** Stands for a query that is not known to its end, or that is too long for the compiler to read. */
type Unread = "$";

/** The query with nothing in its quotes, brackets and parentheses, whose operators say nothing of the result. */
type Outline<
  Rest extends string,
  Depth extends 0[] = [],
  Done extends string = "",
  Steps extends 0[] = [],
> = Rest extends ""
  ? Done
  : Steps["length"] extends 400
    ? Unread
    : Rest extends `${infer First}${infer Next}`
      ? First extends "'" | '"'
        ? Next extends `${string}${First}${infer After}`
          ? Outline<After, Depth, Depth extends [] ? Unread : Done, [...Steps, 0]>
          : Unread
        : First extends "(" | "["
          ? Outline<Next, [...Depth, 0], Depth extends [] ? `${Done}${First}` : Done, [...Steps, 0]>
          : First extends ")" | "]"
            ? Depth extends [0, ...infer Outer extends 0[]]
              ? Outline<Next, Outer, Outer extends [] ? `${Done}${First}` : Done, [...Steps, 0]>
              : Unread
            : Outline<
                Next,
                Depth,
                Depth extends [] ? `${Done}${string extends First ? Unread : First}` : Done,
                [...Steps, 0]
              >
      : Unread;

type Word = "and" | "or" | "div" | "mod";
type Operator = "=" | "<" | ">" | "+" | "$" | " -" | "- " | " * " | `${")" | "]"}${"-" | "*" | Word}` | ` ${Word}`;

type TypeOf<Outlined extends string> = Outlined extends
  | `${string}${Operator}${string}`
  | `${"-" | "(" | number}${string}`
  ? XPathValue
  : Outlined extends `${infer Name}()`
    ? Name extends NumberFunction
      ? number
      : Name extends BooleanFunction
        ? boolean
        : Name extends StringFunction
          ? string
          : Name extends NodeFunction | `${string}${"/" | "::" | "|"}${string}`
            ? string | undefined
            : XPathValue
    : string | undefined;

export type ValueOf<Query extends string> = string extends Query ? XPathValue : TypeOf<Outline<Query>>;
