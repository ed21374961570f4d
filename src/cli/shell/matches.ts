// The lines that `query` prints for the matches.
import type { XmlNode } from "../../api.js";
import { type Flags, pairsOf, refuseTogether, UsageError } from "./arguments.js";
import { colourXml } from "./colour.js";
import { prepareQuery, type Query } from "./xpath.js";

/** Tells a match from its element, which is all that `xpath` gives for an attribute. The document counts as one. */
const VALUE_UNLESS_ELEMENT = "self::node()[not(self::*)][..]";

export interface Printer {
  header: string | undefined;
  lines(context: XmlNode, file: string): Iterable<string>;
}

/** A line break in text reads the same as a reference. One in a comment, CDATA or instruction has to stay. */
export function onOneLine(node: XmlNode): string {
  const xml = node.toString({ raw: true, declaration: false, doctype: false });
  if (!xml.includes("\n")) return xml;
  return xml.replace(/<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|\n/gs, (found) => (found === "\n" ? "&#10;" : found));
}

/** Each match as its value, or if it is an element as `convert` gives it. */
function* matchesOf(
  context: XmlNode,
  { text, options }: Query,
  convert: (node: XmlNode) => unknown,
): Generator<unknown> {
  let nodes: XmlNode[] | undefined;
  for (const [index, value] of context.extract([text, VALUE_UNLESS_ELEMENT], options).entries()) {
    if (value === undefined) nodes ??= context.xpath(text, options);
    yield value ?? convert((nodes as XmlNode[])[index]);
  }
}

/** XPath has its own spelling of numbers. */
const asText = (query: string): string => `string(${query})`;

function textPrinter(query: Query, withFile: boolean): Printer {
  function* lines(context: XmlNode, file: string): Generator<string> {
    const matches = query.isScalar
      ? [context.xpathValue(asText(query.text), query.options)]
      : matchesOf(context, query, (node) => colourXml(onOneLine(node)));
    for (const match of matches) yield withFile ? `${file}:${match}` : `${match}`;
  }
  return { header: undefined, lines };
}

function jsonPrinter(
  query: Query,
  fields: [string, string][] | undefined,
  withFile: boolean,
  order: "none" | "all",
): Printer {
  const { text, options, isScalar } = query;
  const shape = fields && Object.fromEntries(fields);
  function* lines(context: XmlNode, file: string): Generator<string> {
    if (shape) {
      for (const row of context.extract([text, shape], options)) {
        yield JSON.stringify(withFile ? { file, ...row } : row, (_, value) => value ?? null);
      }
      return;
    }
    const matches = isScalar
      ? [context.xpathValue(text, options)]
      : matchesOf(context, query, (node) => node.toObject({ order }));
    for (const value of matches) yield JSON.stringify(withFile ? { file, value } : value);
  }
  return { header: undefined, lines };
}

const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** A spreadsheet would run some cells as formulas. */
function csvCell(text: string): string {
  const safe = /^(\s*[=+@＝＋－＠-]|[\t\r\n])/.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Readers skip an empty line. */
export const csvRow = (cells: string[]): string => cells.map(csvCell).join(",") || '""';

function csvPrinter({ text, options, isScalar }: Query, fields: [string, string][], withFile: boolean): Printer {
  const shape = Object.fromEntries(fields.map(([, query], index) => [index, asText(query)]));
  function* lines(context: XmlNode, file: string): Generator<string> {
    const rows = isScalar ? [context.extract({ 0: asText(text) }, options)] : context.extract([text, shape], options);
    for (const row of rows) yield csvRow([...(withFile ? [file] : []), ...(Object.values(row) as string[])]);
  }
  return { header: csvRow([...(withFile ? ["file"] : []), ...fields.map(([name]) => name)]), lines };
}

/** Checks the flags that say how to print, and gives the columns that they name. */
export function fieldsOf(flags: Flags): [name: string, query: string][] | undefined {
  refuseTogether(flags, "json", "csv", "files-with-matches");
  if (flags.ordered && !flags.json) throw new UsageError("--ordered needs --json");
  const fields = pairsOf(flags, "field", "name=xpath");
  if (!fields) return undefined;
  if (!flags.json && !flags.csv) throw new UsageError("--field needs --json or --csv");
  const names = [...(flags["with-filename"] ? ["file"] : []), ...fields.map(([name]) => name)];
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) throw new UsageError(`--field makes a second column named "${repeated}"`);
  return fields;
}

export function printerFor(query: Query, flags: Flags): Printer {
  const withFile = flags["with-filename"] === true;
  const fields = fieldsOf(flags);
  if (fields && query.isScalar)
    throw new UsageError("--field needs a query that matches nodes, and this one computes a value");
  for (const [, text] of fields ?? []) prepareQuery(text, flags);
  if (flags.csv) return csvPrinter(query, fields ?? [["value", "."]], withFile);
  return flags.json
    ? jsonPrinter(query, fields, withFile, flags.ordered ? "all" : "none")
    : textPrinter(query, withFile);
}
