import { fileURLToPath } from "node:url";
import { wrongArgument } from "../arguments.js";

/** True for a URL of any realm, which `instanceof` would miss. */
export function isUrl(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === "[object URL]";
}

/** The text of a path that was given as a string or a file URL. */
export function pathText(value: unknown, parameter: string): string {
  if (isUrl(value) && value.protocol !== "file:") throw wrongArgument(parameter, "a file: URL", value.href);
  const text = isUrl(value) ? fileURLToPath(value.href) : value;
  if (typeof text !== "string") throw wrongArgument(parameter, "a string, a Path or a file URL", value);
  if (text.includes("\0")) {
    // Not shortened as other values are: the NUL may be anywhere in it.
    throw new TypeError(`Expected a path without a NUL for ${parameter}, but received ${JSON.stringify(text)}`);
  }
  return text;
}
