import { canonical } from "./canonical.js";
import { hostPlatform } from "./grammar.js";
import { type PathLike, toFsPath } from "./like.js";
import { Path, parsePath } from "./path.js";

export type { Prefix } from "./grammar.js";
export type { PathLike };
export { Path, parseNative as new, parseNt as newNt, parseUnix as newUnix };

/** Parses a path in the grammar of this machine. */
export function parseNative(input: PathLike): Path {
  return parsePath(input, hostPlatform, "input");
}

/** Parses a Windows path, on any machine. */
export function parseNt(input: PathLike): Path {
  return parsePath(input, "nt", "input");
}

/** Parses a Unix path, on any machine. */
export function parseUnix(input: PathLike): Path {
  return parsePath(input, "unix", "input");
}

/** Whether `value` is a Path. */
export function isPath(value: unknown): value is Path {
  return value instanceof Path;
}

const toPath = (value: PathLike, parameter: string): Path =>
  isPath(value) ? value : parsePath(value, hostPlatform, parameter);

/** Joins each of `parts` to `base` in turn, as `Path.join` does. */
export function join(base: PathLike, ...parts: PathLike[]): Path {
  return parts.reduce<Path>((left, right) => left.join(right), toPath(base, "base"));
}

/** The path without its last component. */
export function dirname(path: PathLike): Path | undefined {
  return toPath(path, "path").parent();
}

/** The last component. */
export function basename(path: PathLike): string | undefined {
  return toPath(path, "path").name();
}

/** The last component without its last extension. */
export function stem(path: PathLike): string | undefined {
  return toPath(path, "path").stem();
}

/** The last extension, without its dot. */
export function extension(path: PathLike): string | undefined {
  return toPath(path, "path").extension();
}

/** The absolute path, with links resolved as far as it exists. The one call here that reads the file system. */
export function canonicalize(path: PathLike): Path {
  return parseNative(canonical(toFsPath(path, "path")));
}
