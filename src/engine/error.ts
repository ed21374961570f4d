import type { FaultPlace } from "../../types/addon.js";
import { runtime } from "../runtime/index.js";
import { type ERROR_CODES, Topic } from "./numbers.js";

export type XmlErrorCode = (typeof ERROR_CODES)[number];

/** Every failure that is not a wrong argument or a file error. */
export class XmlError extends Error {
  readonly code: XmlErrorCode;
  /** The path that was loaded, or the `name` option. */
  declare readonly file?: string;
  /** From 1. */
  declare readonly line?: number;
  /** From 1, in characters. */
  declare readonly column?: number;
  /** From 0, in bytes of the text as UTF-8. */
  declare readonly offset?: number;
  /** Where in a document or an object the fault is, such as `/order/line[2]/@price`. */
  declare readonly path?: string;
  /** For XPath 3.1, the code that the standard gives this error, such as "XPTY0004". */
  declare readonly standardCode?: string;

  /** @internal */
  constructor(code: XmlErrorCode, message: string) {
    super(message);
    this.code = code;
  }

  /** What `JSON.stringify` writes: the fields and the message, which it leaves out of other errors. */
  toJSON(): Pick<XmlError, "message" | "code" | "file" | "line" | "column" | "offset" | "path" | "standardCode"> {
    return { ...this, message: this.message };
  }

  static {
    Object.defineProperty(XmlError.prototype, "name", { value: "XmlError", writable: true, configurable: true });
  }
}

export const PARSE_PREFIX = "XML parse error: ";
export const PREFIXES: Record<number, string> = {
  [Topic.other]: "",
  [Topic.parse]: PARSE_PREFIX,
  [Topic.query]: "XPath error: ",
  [Topic.schema]: "XML schema error: ",
};

const reasons = new WeakMap<XmlError, string>();

/** The message without its prefix, its place and its excerpt. */
export const reasonOf = (error: XmlError): string => reasons.get(error) ?? error.message;

/** Two lines: the text around a place, and a caret under it. */
function excerpt(before: string, after: string): string {
  const printable = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, " ");
  const wide = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{1F300}-\u{3FFFD}]/gu;
  const width = [...before.replace(/\p{M}/gu, "").replace(wide, "  ")].length;
  return `\n  ${printable(before + after)}\n  ${" ".repeat(width)}^`;
}

export function locatedError(
  code: XmlErrorCode,
  prefix: string,
  reason: string,
  file?: string,
  place?: FaultPlace,
): XmlError {
  const where = [file, place && `line ${place[0]}, column ${place[1]}`].filter(Boolean).join(", ");
  const shown = place && (place[3] || place[4]) ? excerpt(place[3], place[4]) : "";
  const error = new XmlError(code, `${prefix}${reason}${where && ` (${where})`}${shown}`);
  reasons.set(error, reason);
  return Object.assign(error, file && { file }, place && { line: place[0], column: place[1], offset: place[2] });
}

/** A parse error at `index` of `text`, which starts at the start of the input. */
export function errorInText(code: XmlErrorCode, reason: string, text: string, index: number, file?: string): XmlError {
  const lines = text.slice(0, index).split(/\r\n?|\n/);
  const before = [...(lines.at(-1) as string)];
  const offset = runtime.utf8Size(text.slice(0, index));
  const after = text.slice(index, index + 40).split(/[\r\n]/)[0];
  const place: FaultPlace = [lines.length, before.length + 1, offset, before.slice(-40).join(""), after];
  return locatedError(code, PARSE_PREFIX, reason, file, place);
}

/** A fault that a schema found. Its message starts with `where`, as a compiler's does. */
export function invalidAt(where: string, reason: string, path: string): XmlError {
  const error = errorAtPath("ERR_XML_INVALID", `${where}: ${reason}`, path);
  reasons.set(error, reason);
  return error;
}

export const errorAtPath = (code: XmlErrorCode, message: string, path: string): XmlError =>
  Object.assign(new XmlError(code, message), { path });

export const editError = (message: string): XmlError => new XmlError("ERR_XML_EDIT", message);
