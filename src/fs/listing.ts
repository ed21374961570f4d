import * as fs from "node:fs";
import { expectBoolean, expectOptions } from "../arguments.js";
import { parseNative } from "../path/index.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { isMissing } from "./errors.js";
import { probe } from "./stat.js";

/** How `walk` descends. */
export interface WalkOptions {
  /** Also visit what is below each folder. Default: false. */
  recursive?: boolean;
  /** Descend into symlinks to folders, except those that lead back up. Default: false. */
  followSymlinks?: boolean;
}

/** A file, folder or link that `walk` found. */
export interface WalkEntry {
  name: string;
  /** The folder that holds it. */
  directory: string;
  /** `directory` and `name`, joined. */
  path: string;
}

function emptyIfMissing(error: unknown): string[] {
  if (isMissing(error)) return [];
  throw error;
}

/** The names in a folder, sorted; `[]` if `path` is no folder. */
export function listDir(path: PathLike): string[] {
  try {
    return fs.readdirSync(toFsPath(path, "path")).sort();
  } catch (error) {
    return emptyIfMissing(error);
  }
}

/** `listDir`, without blocking. */
export async function listDirAsync(path: PathLike): Promise<string[]> {
  return fs.promises.readdir(toFsPath(path, "path")).then((names) => names.sort(), emptyIfMissing);
}

/** The entries of a folder in sorted order, each folder before what it holds. Folders are read as they are reached. */
export function walk(root: PathLike, options?: WalkOptions): Iterable<WalkEntry> {
  const checks = { recursive: expectBoolean, followSymlinks: expectBoolean };
  return entries(toFsPath(root, "root"), expectOptions(options, "options", checks));
}

function enter(directory: string) {
  const stats = fs.statSync(directory, { bigint: true });
  return { directory, identity: `${stats.dev}:${stats.ino}`, names: listDir(directory).reverse() };
}

function* entries(root: string, { recursive = false, followSymlinks = false }: WalkOptions): Generator<WalkEntry> {
  const open = listDir(root).length > 0 ? [enter(root)] : [];
  for (let folder = open.at(-1); folder; folder = open.at(-1)) {
    const name = folder.names.pop();
    if (name === undefined) {
      open.pop();
      continue;
    }
    const path = parseNative(folder.directory).joinComponent(name).toString();
    yield { name, directory: folder.directory, path };
    if (!recursive || !probe(path, followSymlinks)?.isDirectory()) continue;
    const below = enter(path);
    if (!followSymlinks || open.every(({ identity }) => identity !== below.identity)) open.push(below);
  }
}
