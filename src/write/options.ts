import type { WriteOptions } from "../../types/addon.js";
import { type Check, expectBoolean, expectOneOf, expectOptions, expectString, wrongArgument } from "../arguments.js";
import { getDoctype } from "../edit/prolog.js";
import { addon } from "../engine/addon.js";
import { TOP } from "../engine/numbers.js";
import type { Store } from "../engine/store.js";
import { checkEscapes, escapesFor } from "./escapes.js";

export interface SaveOptions {
  /** White space for each level, or a number of spaces. Default: a tab. */
  indent?: string | number;
  /** Changes the start of lines, and no other byte. Needs a document that was parsed with `preserve`. Default: false. */
  indentOnly?: boolean;
  /** Writes the source text, with the edits. Default: true for a preserved document, unless another option sets a layout. */
  preserve?: boolean;
  /** The reference to write each of these characters as, such as `{ "\u00A0": "&#160;" }`. */
  escape?: Record<string, string>;
  /** Adds no white space at all. Default: false. */
  raw?: boolean;
  /** Default: true for a document, false for a node. */
  declaration?: boolean;
  /** Default: true. */
  doctype?: boolean;
  /** Default: "\n". */
  newline?: "\n" | "\r\n";
  /** For bytes only. A character that it lacks becomes a reference. Default: UTF-8. */
  encoding?: string;
  /** For bytes only. Default: true for UTF-16 and UTF-32, else false. */
  bom?: boolean;
  /** `<a />`, `<a></a>` or `<a/>`. Default: "self-close". */
  emptyElements?: "self-close" | "pair" | "compact";
  /** True sorts by name; a function compares two names. Default: false. */
  sortAttributes?: boolean | ((a: string, b: string) => number);
  /** White space to put before every indented line. */
  margin?: string;
  /** Default: false. */
  attributePerLine?: boolean;
}

export interface SaveFileOptions extends SaveOptions {
  /** False makes the whole output and then overwrites the file itself, for where a rename cannot work. Default: true. */
  atomic?: boolean;
}

export type SaveFlag = "raw" | "no_declaration" | "indent";

const checkSpace: Check = (value, parameter) => {
  if (typeof value !== "string" || /[^ \t\r\n]/.test(value)) throw wrongArgument(parameter, "white space", value);
};

export const MOST_SPACES = 64;

const checkIndent: Check = (value, parameter) => {
  if (typeof value !== "number") return checkSpace(value, parameter);
  if (Number.isInteger(value) && value >= 0 && value <= MOST_SPACES) return;
  throw wrongArgument(parameter, `white space or a count of spaces up to ${MOST_SPACES}`, value);
};

export const SAVE_CHECKS: Record<keyof SaveOptions, Check> = {
  indent: checkIndent,
  indentOnly: expectBoolean,
  preserve: expectBoolean,
  escape: checkEscapes,
  raw: expectBoolean,
  declaration: expectBoolean,
  doctype: expectBoolean,
  newline: (value, parameter) => expectOneOf(value, parameter, ["\n", "\r\n"]),
  encoding: expectString,
  bom: expectBoolean,
  emptyElements: (value, parameter) => expectOneOf(value, parameter, ["self-close", "pair", "compact"]),
  sortAttributes: (value, parameter) => {
    if (typeof value !== "boolean" && typeof value !== "function") {
      throw wrongArgument(parameter, "a boolean or a function", value);
    }
  },
  margin: checkSpace,
  attributePerLine: expectBoolean,
};

export const checkSaveOptions = (options: SaveOptions | undefined): SaveOptions =>
  expectOptions(options, "options", SAVE_CHECKS);

export const checkSaveFileOptions = (options: SaveFileOptions | undefined): SaveFileOptions =>
  expectOptions(options, "options", { ...SAVE_CHECKS, atomic: expectBoolean });

/** Takes `(options)`, or Eryx's `(indent, flags)`. */
export function saveOptionsFrom(
  first: SaveOptions | string | undefined,
  flags: SaveFlag | undefined,
  check = checkSaveOptions,
): SaveFileOptions {
  if (typeof first === "object" && first !== null) {
    if (flags !== undefined) throw wrongArgument("flags", "nothing after the options", flags);
    return check(first);
  }
  if (first !== undefined) checkSpace(first, "indent");
  if (flags === undefined || flags === "indent") return first === undefined ? {} : { indent: first };
  const isRaw = expectOneOf(flags, "flags", ["raw", "no_declaration", "indent"]) === "raw";
  return { indent: first, raw: isRaw, declaration: isRaw ? undefined : false };
}

const LEAVE_THE_LAYOUT = ["encoding", "bom", "newline", "declaration", "doctype", "escape", "preserve", "indentOnly"];

/** Whether to write the preserved source. */
export function keepsLayout(store: Store, handle: number, options: SaveOptions): boolean {
  const { preserve, indentOnly } = options;
  const layout = Object.keys(options).find(
    (key) => !LEAVE_THE_LAYOUT.includes(key) && !(indentOnly && key === "indent"),
  );
  const isPreserved = store.facts?.origin !== undefined;
  if (!preserve && !indentOnly) return preserve === undefined && layout === undefined && handle === TOP && isPreserved;
  const asking = `options.${indentOnly ? "indentOnly" : "preserve"}`;
  if (!isPreserved) throw new TypeError(`${asking} needs a document that was parsed with \`preserve: true\``);
  const against = preserve === false ? "preserve: false" : layout;
  if (against) throw new TypeError(`${asking} keeps the source's layout, so it cannot go with options.${against}`);
  return true;
}

export const attributeSorter = ({ sortAttributes }: SaveOptions): ((names: string[]) => string[]) | undefined =>
  sortAttributes ? (names) => names.sort(sortAttributes === true ? undefined : sortAttributes) : undefined;

export const indentOf = ({ indent }: SaveOptions): string | undefined =>
  typeof indent === "number" ? " ".repeat(indent) : indent;

/** All but what depends on the encoding. */
export function writeOptionsFor(store: Store, handle: number, options: SaveOptions): WriteOptions {
  const { indentOnly, raw, declaration, doctype, newline, margin, attributePerLine } = options;
  const entities = () => (handle === TOP && doctype !== false ? getDoctype(store).entities() : {});
  return {
    preserve: keepsLayout(store, handle, options),
    indent: indentOf(options),
    indentOnly,
    raw,
    declaration,
    doctype,
    newline,
    margin,
    attributePerLine,
    pairsEmptyElements: options.emptyElements === "pair",
    compactsEmptyElements: options.emptyElements === "compact",
    escapes: options.escape && escapesFor(options.escape, entities),
    attributeOrder: attributeSorter(options)?.(addon.attributeNames(store.id, handle)),
  };
}
