import { lazy } from "../lazy.js";
import type { Path } from "./path.js";
import { type HasFsPath, hasFsPath, isUrl, pathText } from "./text.js";

/** What every call that names a file takes: a string, a Path, a file URL or an object with `__fspath`. */
export type PathLike = string | Path | URL | HasFsPath;

const paths = lazy((): typeof import("./path.js") => require("./path.js"));
const isPath = (value: unknown): value is Path => typeof value === "object" && value instanceof paths().Path;

/** Whether `value` has one of the types of a PathLike. */
export function isPathLike(value: unknown): value is PathLike {
  return typeof value === "string" || isPath(value) || isUrl(value) || hasFsPath(value);
}

/** The string that node:fs needs. Throws a TypeError for any other type, and for a NUL. */
export function toFsPath(value: unknown, parameter: string): string {
  return isPath(value) ? value.toString() : pathText(value, parameter);
}
