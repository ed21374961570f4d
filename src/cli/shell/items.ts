// The lines that `query --xpath3` prints for the items of a result.
import { dirname } from "node:path";
import { XmlError, XmlNode } from "../../api.js";
import type { Resolver } from "../../read/options.js";
import { type Item, XmlAttribute } from "../../xpath3/items.js";
import { compiledQuery, namespacesAround, runQuery, type Settings } from "../../xpath3/run.js";
import { type Flags, pairsOf } from "./arguments.js";
import { colourXml } from "./colour.js";
import type { Input } from "./inputs.js";
import { csvRow, fieldsOf, onOneLine } from "./matches.js";
import { inTermsOfFlags, warn } from "./status.js";

const isMarkup = (item: unknown): item is XmlNode =>
  item instanceof XmlNode && (item.type === "element" || item.type === "document");

/** What JSON has no form for is its text, so that no digit is lost. */
function toPlain(item: Item | null, order: "none" | "all"): unknown {
  if (Array.isArray(item)) return item.map((member) => toPlain(member, order));
  if (item instanceof Map) {
    const object = Object.fromEntries(Array.from(item, ([key, value]) => [textOf(key), toPlain(value, order)]));
    if (Object.keys(object).length < item.size) throw new Error("a map has two keys that JSON would write alike");
    return object;
  }
  if (isMarkup(item)) return item.toObject({ order });
  return item === null || typeof item === "number" || typeof item === "boolean" ? item : textOf(item);
}

function textOf(item: Item): string {
  if (item instanceof Map || Array.isArray(item)) return JSON.stringify(toPlain(item, "none"));
  if (item instanceof XmlNode) return item.xpathValue("string()");
  return typeof item === "number" ? String(item).replace("Infinity", "INF") : String(item);
}

export class ItemQuery {
  readonly header: string | undefined;
  readonly #fields: [string, string][] | undefined;
  readonly #settings: Settings;

  constructor(
    private readonly query: string,
    private readonly flags: Flags,
    resolve: Resolver | undefined,
  ) {
    this.#fields = fieldsOf(flags);
    this.#settings = {
      namespaces: pairsOf(flags, "ns", "prefix=uri"),
      variables: pairsOf(flags, "var", "name=value"),
      resolve,
      onMessage: warn,
    };
    const names = [...(flags["with-filename"] ? ["file"] : []), ...(this.#fields?.map(([name]) => name) ?? ["value"])];
    this.header = flags.csv ? csvRow(names) : undefined;
    for (const text of [query, ...(this.#fields?.map(([, field]) => field) ?? [])]) this.#check(text);
  }

  /** A fault in the query is reported once, and not for each input. Only its prefixes may depend on that. */
  #check(query: string): void {
    const { namespaces, variables = [] } = this.#settings;
    try {
      compiledQuery(query, { namespaces: namespaces ?? [], variables: variables.map(([name]) => name) });
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      if (namespaces || error.standardCode !== "XPST0081") throw new Error(inTermsOfFlags(error.message));
    }
  }

  /** With `collection` there is no context item. The query may read the current folder, and those of the inputs. */
  *lines(context: XmlNode | undefined, inputs: Input[], collection?: XmlNode[]): Generator<string> {
    const { flags } = this;
    const settings: Settings = {
      ...this.#settings,
      namespaces: this.#settings.namespaces ?? namespacesAround(context ?? collection?.[0]),
      folders: [...new Set([".", ...inputs.map(({ path = "." }) => dirname(path))])],
      collections: collection && new Map([["", collection]]),
    };
    const items = runQuery(this.query, context, settings);
    const file = inputs[0].name;
    if (!flags["files-with-matches"]) {
      for (const item of items) yield this.#lineFor(item, flags["with-filename"] ? file : undefined, settings);
    } else if (
      items.some((item) => item instanceof XmlNode || item instanceof XmlAttribute || (item && String(item) !== "0"))
    ) {
      yield file;
    }
  }

  #lineFor(item: Item, file: string | undefined, settings: Settings): string {
    const order = this.flags.ordered ? "all" : "none";
    const fields = this.#fields?.map(([name, query]) => [name, runQuery(query, item, settings)] as const);
    if (this.flags.csv) {
      const cells = fields?.map(([, values]) => values.map(textOf).join(" ")) ?? [textOf(item)];
      return csvRow(file === undefined ? cells : [file, ...cells]);
    }
    if (!this.flags.json)
      return (file === undefined ? "" : `${file}:`) + (isMarkup(item) ? colourXml(onOneLine(item)) : textOf(item));
    if (!fields)
      return JSON.stringify(file === undefined ? toPlain(item, order) : { file, value: toPlain(item, order) });
    const cellFor = (value: Item): unknown => (value instanceof XmlNode ? textOf(value) : toPlain(value, order));
    const row = fields.map(([name, values]) => [
      name,
      values.length > 1 ? values.map(cellFor) : values.length > 0 ? cellFor(values[0]) : null,
    ]);
    return JSON.stringify({ file, ...Object.fromEntries(row) });
  }
}
