// `limits.maxInputBytes`, which counts bytes as they come, before they are decoded, and strings as UTF-8.
import { locatedError, PARSE_PREFIX, type XmlError } from "../engine/error.js";
import { runtime } from "../runtime/index.js";
import type { ParseOptions } from "./options.js";
import type { TextOrBytes } from "./source.js";

export const inputLimitOf = ({ limits }: ParseOptions): number => limits?.maxInputBytes ?? Infinity;

export function inputTooLarge(options: ParseOptions): XmlError {
  const reason = `the input is larger than ${inputLimitOf(options)} bytes; raise limits.maxInputBytes`;
  return locatedError("ERR_XML_LIMIT", PARSE_PREFIX, reason, options.name);
}

export const sizeOf = (source: TextOrBytes): number =>
  typeof source === "string" ? runtime.utf8Size(source) : source.length;

/** `measure` is called only if there is a limit, since it may have to walk a string or ask the file system. */
export function checkInputLimit(measure: () => number, options: ParseOptions): void {
  const limit = inputLimitOf(options);
  if (limit !== Infinity && measure() > limit) throw inputTooLarge(options);
}

/** The start of `text` that takes at most `size` bytes as UTF-8. */
export function textWithin(text: string, size: number): string {
  const fitting = runtime.utf8Decoder()(runtime.toUtf8(text).subarray(0, size), false);
  return text.slice(0, fitting.length);
}
