import { Path } from "./path.js";
import { isUrl, pathText } from "./text.js";

/** What every call that names a file takes: a string, a Path or a file URL. */
export type PathLike = string | Path | URL;

/** Whether `value` has one of the types of a PathLike. */
export function isPathLike(value: unknown): value is PathLike {
  return typeof value === "string" || value instanceof Path || isUrl(value);
}

/** The string that node:fs needs. Throws a TypeError for any other type, and for a NUL. */
export function toFsPath(value: unknown, parameter: string): string {
  return value instanceof Path ? value.toString() : pathText(value, parameter);
}
