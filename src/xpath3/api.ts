import { expectString, wrongArgument } from "../arguments.js";
import type { XmlDocument } from "../dom/document.js";
import { type Atomic, type Item, inner } from "./items.js";
import { checkOptions, type Options } from "./options.js";
import { runQuery } from "./run.js";

export type { Atomic, Item, XmlAttribute } from "./items.js";
export type { Options, RunOptions } from "./options.js";

/** What a query starts from. A plain object is a map. */
export type Context = XmlDocument | Item | Date | Record<string, unknown>;

/**
 * Runs an XPath 3.1 query, and gives the items of its result.
 * @example evaluate("//line[xs:decimal(@amount) gt 100]/@id ! string()", doc)
 */
export function evaluate<T = Item>(query: string, context?: Context, options?: Options): T[] {
  return runQuery(expectString(query, "query"), context, checkOptions(options)) as T[];
}

/**
 * As `evaluate`, but it gives only the first item, and looks no further.
 * @example evaluateOne("sum(//line/xs:decimal(@amount))", doc).toString() // "3.3"
 */
export function evaluateOne<T = Item>(query: string, context?: Context, options?: Options): T | undefined {
  return runQuery(expectString(query, "query"), context, checkOptions(options), true)[0] as T | undefined;
}

const TYPES =
  /^(?:xs:)?(untypedAtomic|anyURI|string|normalizedString|token|language|NMTOKEN|Name|NCName|ID|IDREF|ENTITY|decimal|integer|non(?:Posi|Nega)tiveInteger|(?:posi|nega)tiveInteger|long|int|short|byte|unsigned(?:Long|Int|Short|Byte)|float|double|boolean|(?:yearMonthD|dayTimeD|d)uration|dateTime(?:Stamp)?|date|time|g(?:YearMonth|Year|MonthDay|Day|Month)|(?:hex|base64)Binary|QName)$/;

/**
 * A value of one of XML Schema's types, for a variable. A QName is written "{uri}name".
 * @example atomic("date", "2024-02-29")
 */
export function atomic(type: string, text: string): Atomic {
  const name = TYPES.exec(expectString(type, "type"))?.[1];
  if (name === undefined) throw wrongArgument("type", 'the name of an atomic type, such as "decimal" or "date"', type);
  const [, uri = "", rest = text] = (name === "QName" && /^Q?\{(.*)\}(.*)$/s.exec(expectString(text, "text"))) || [];
  const variables = Object.entries({ uri, text: expectString(rest, "text") });
  const [canonical] = runQuery(
    name === "QName" ? "string(QName($uri, $text))" : `string(xs:${name}($text))`,
    undefined,
    { variables },
  );
  return inner.atomic(name, canonical as string, uri);
}
