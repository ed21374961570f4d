import * as fs from "node:fs";
import { expectBoolean } from "../arguments.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { isMissing } from "./errors.js";

/** What is known of a path. Every field is absent if nothing is there. */
export interface Stat {
  /** In bytes. */
  size?: number;
  /** The last change of the content, in seconds since 1970. */
  mtime?: number;
  isFile?: boolean;
  isDirectory?: boolean;
  isSymlink?: boolean;
  /** Whether it has no write permission bit. */
  readonly?: boolean;
}

/** @internal */
export const isReadonly = (stats: fs.Stats): boolean => (stats.mode & 0o222) === 0;

/** @internal The stats of a path, or undefined if it cannot be reached for any reason. */
export function probe(path: string, followSymlinks = true): fs.Stats | undefined {
  try {
    return followSymlinks
      ? fs.statSync(path, { throwIfNoEntry: false })
      : fs.lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

const describe = (stats: fs.Stats): Stat => ({
  size: stats.size,
  mtime: stats.mtimeMs / 1000,
  isFile: stats.isFile(),
  isDirectory: stats.isDirectory(),
  isSymlink: stats.isSymbolicLink(),
  readonly: isReadonly(stats),
});

function emptyIfMissing(error: unknown): Stat {
  if (isMissing(error)) return {};
  throw error;
}

/** Describes what is at `path`, by default following a symlink. A missing path gives `{}`. */
export function stat(path: PathLike, followSymlinks = true): Stat {
  const read = expectBoolean(followSymlinks, "followSymlinks") ? fs.statSync : fs.lstatSync;
  try {
    return describe(read(toFsPath(path, "path")));
  } catch (error) {
    return emptyIfMissing(error);
  }
}

/** `stat`, without blocking. */
export async function statAsync(path: PathLike, followSymlinks = true): Promise<Stat> {
  const read = expectBoolean(followSymlinks, "followSymlinks") ? fs.promises.stat : fs.promises.lstat;
  return read(toFsPath(path, "path")).then(describe, emptyIfMissing);
}

/** Whether anything is at `path`. A symlink that leads nowhere does not count. */
export function exists(path: PathLike): boolean {
  return probe(toFsPath(path, "path")) !== undefined;
}

/** Whether `path` is, or links to, a regular file. */
export function isFile(path: PathLike): boolean {
  return probe(toFsPath(path, "path"))?.isFile() ?? false;
}

/** Whether `path` is, or links to, a directory. */
export function isDirectory(path: PathLike): boolean {
  return probe(toFsPath(path, "path"))?.isDirectory() ?? false;
}

/** Whether `path` itself is a symlink. */
export function isSymlink(path: PathLike): boolean {
  return probe(toFsPath(path, "path"), false)?.isSymbolicLink() ?? false;
}
