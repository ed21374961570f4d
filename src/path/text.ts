import { fileURLToPath } from "node:url";
import { expectString, wrongArgument } from "../arguments.js";

/** True for a URL of any realm, which `instanceof` would miss. */
export function isUrl(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === "[object URL]";
}

/** Eryx's way for any object to stand for a path. */
export interface HasFsPath {
  __fspath(): string;
}

export const hasFsPath = (value: unknown): value is HasFsPath =>
  typeof value === "object" && value !== null && "__fspath" in value;

function fsPathOf(value: HasFsPath, parameter: string): string {
  // A function that was written for Luau takes the object as its argument.
  const text: unknown =
    typeof value.__fspath === "function" ? Reflect.apply(value.__fspath, value, [value]) : value.__fspath;
  return expectString(text, `${parameter}.__fspath`);
}

/** The text of a path that was given as a string, a file URL or an object with `__fspath`. */
export function pathText(given: unknown, parameter: string): string {
  const value = hasFsPath(given) ? fsPathOf(given, parameter) : given;
  if (isUrl(value) && value.protocol !== "file:") throw wrongArgument(parameter, "a file: URL", value.href);
  const text = isUrl(value) ? fileURLToPath(value.href) : value;
  if (typeof text !== "string") throw wrongArgument(parameter, "a string, a Path or a file URL", value);
  if (text.includes("\0")) {
    // Not shortened as other values are: the NUL may be anywhere in it.
    throw new TypeError(`Expected a path without a NUL for ${parameter}, but received ${JSON.stringify(text)}`);
  }
  return text;
}
