import type { WriteOptions } from "../../types/addon.js";
import { type Check, expectBoolean, expectOneOf, expectOptions, expectString, wrongArgument } from "../arguments.js";
import { addon } from "../engine/addon.js";
import type { Store } from "../engine/store.js";

export interface SaveOptions {
  /** White space for each level. Default: a tab. */
  indent?: string;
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
  /** `<a />` or `<a></a>`. Default: "self-close". */
  emptyElements?: "self-close" | "pair";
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

export type SaveFlag = "raw" | "no_declaration";

const checkSpace: Check = (value, parameter) => {
  if (typeof value !== "string" || /[^ \t\r\n]/.test(value)) throw wrongArgument(parameter, "white space", value);
};

const CHECKS: Record<keyof SaveOptions, Check> = {
  indent: checkSpace,
  raw: expectBoolean,
  declaration: expectBoolean,
  doctype: expectBoolean,
  newline: (value, parameter) => expectOneOf(value, parameter, ["\n", "\r\n"]),
  encoding: expectString,
  bom: expectBoolean,
  emptyElements: (value, parameter) => expectOneOf(value, parameter, ["self-close", "pair"]),
  sortAttributes: (value, parameter) => {
    if (typeof value !== "boolean" && typeof value !== "function") {
      throw wrongArgument(parameter, "a boolean or a function", value);
    }
  },
  margin: checkSpace,
  attributePerLine: expectBoolean,
};

export const checkSaveOptions = (options: SaveOptions | undefined): SaveOptions =>
  expectOptions(options, "options", CHECKS);

export const checkSaveFileOptions = (options: SaveFileOptions | undefined): SaveFileOptions =>
  expectOptions(options, "options", { ...CHECKS, atomic: expectBoolean });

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
  if (flags === undefined) return first === undefined ? {} : { indent: first };
  const isRaw = expectOneOf(flags, "flags", ["raw", "no_declaration"]) === "raw";
  return { indent: first ?? "\t", ...(isRaw ? { raw: true } : { declaration: false }) };
}

const LEAVE_THE_LAYOUT = ["encoding", "bom", "newline", "declaration", "doctype"];

/** Whether a save with these options gives a preserved source back. */
export const keepsLayout = (options: SaveOptions): boolean =>
  Object.keys(options).every((key) => LEAVE_THE_LAYOUT.includes(key));

/** All but what depends on the encoding. */
export function writeOptionsFor(store: Store, handle: number, options: SaveOptions): WriteOptions {
  const { indent, raw, declaration, doctype, newline, margin, attributePerLine, sortAttributes } = options;
  const attributeOrder = sortAttributes
    ? addon.attributeNames(store.id, handle).sort(sortAttributes === true ? undefined : sortAttributes)
    : undefined;
  const pairsEmptyElements = options.emptyElements === "pair";
  return { indent, raw, declaration, doctype, newline, margin, attributePerLine, pairsEmptyElements, attributeOrder };
}
