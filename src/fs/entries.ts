import * as fs from "node:fs";
import { expectOneOf, wrongArgument } from "../arguments.js";
import { parseNative } from "../path/index.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { isDots } from "../path/parts.js";
import { isMissing } from "./errors.js";
import { probe } from "./stat.js";

/** Makes a folder and its missing parents. True if it made one, false if the folder was there. */
export function mkdir(path: PathLike): boolean {
  return fs.mkdirSync(toFsPath(path, "path"), { recursive: true }) !== undefined;
}

/** `mkdir`, without blocking. */
export async function mkdirAsync(path: PathLike): Promise<boolean> {
  return (await fs.promises.mkdir(toFsPath(path, "path"), { recursive: true })) !== undefined;
}

/** The path without a trailing separator, since "link/" and "link/." mean what the link leads to. */
function removable(pathLike: PathLike): string {
  const path = parseNative(toFsPath(pathLike, "path"));
  const name = path.name();
  if (name === undefined || isDots(name)) throw wrongArgument("path", "a path that ends in a name", path.raw());
  return path.hasTrailingSeparator() ? path.toString().replace(/[\\/]$/, "") : path.toString();
}

/** Removes a file, a link, or a folder with all in it, never through a symlink. True if nothing is there afterwards. */
export function remove(path: PathLike): boolean {
  const target = removable(path);
  try {
    if (fs.lstatSync(target).isDirectory()) fs.rmSync(target, { recursive: true, force: true });
    else fs.unlinkSync(target);
    return true;
  } catch (error) {
    return isMissing(error);
  }
}

/** `remove`, without blocking. */
export async function removeAsync(path: PathLike): Promise<boolean> {
  return fs.promises.rm(removable(path), { recursive: true, force: true }).then(() => true, isMissing);
}

/** Moves a file or folder within one file system, replacing a file at `to`. */
export function rename(from: PathLike, to: PathLike): void {
  fs.renameSync(toFsPath(from, "from"), toFsPath(to, "to"));
}

/** `rename`, without blocking. */
export async function renameAsync(from: PathLike, to: PathLike): Promise<void> {
  await fs.promises.rename(toFsPath(from, "from"), toFsPath(to, "to"));
}

const FOLDER_COPY = { recursive: true, verbatimSymlinks: true };

/** Copies a file, or a folder with all in it, replacing files at `to`. Links inside a folder are copied as links. */
export function copy(from: PathLike, to: PathLike): void {
  const [source, target] = [toFsPath(from, "from"), toFsPath(to, "to")];
  if (probe(source)?.isDirectory()) fs.cpSync(fs.realpathSync.native(source), target, FOLDER_COPY);
  else fs.copyFileSync(source, target);
}

/** `copy`, without blocking. */
export async function copyAsync(from: PathLike, to: PathLike): Promise<void> {
  const [source, target] = [toFsPath(from, "from"), toFsPath(to, "to")];
  if (probe(source)?.isDirectory()) await fs.promises.cp(fs.realpathSync.native(source), target, FOLDER_COPY);
  else await fs.promises.copyFile(source, target);
}

/** Makes `link` lead to `target`, which need not exist. Only Windows looks at `type`. */
export function symlink(target: PathLike, link: PathLike, type?: "file" | "dir" | "directory" | "junction"): void {
  if (type !== undefined) expectOneOf(type, "type", ["file", "dir", "directory", "junction"]);
  fs.symlinkSync(toFsPath(target, "target"), toFsPath(link, "link"), type === "directory" ? "dir" : type);
}

/** The target of a symlink, as it was written. */
export function readlink(path: PathLike): string {
  return fs.readlinkSync(toFsPath(path, "path"));
}
