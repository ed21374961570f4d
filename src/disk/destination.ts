import { lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileError, isMissing } from "../fs/errors.js";

/** Where a save goes. */
export type Destination =
  /** A regular file, which may not exist yet. `path` holds no link. */
  | { kind: "file"; path: string }
  /** A device or a pipe. */
  | { kind: "stream"; path: string }
  /** One of this process's own descriptors, such as /dev/stdout. */
  | { kind: "descriptor"; path: string; fd: number };

const MAX_LINKS = 40;

// Windows applies ".." to the text. Elsewhere it applies to where a link leads, so the text must stay as it is.
const under = (folder: string, path: string): string =>
  sep === "\\" ? resolve(folder, path) : isAbsolute(path) ? path : `${folder}/${path}`;

const STANDARD_STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

/** The number of the descriptor of this process that `path` names, if it names one. */
export function ownDescriptor(path: string): number | undefined {
  if (STANDARD_STREAMS.includes(path)) return STANDARD_STREAMS.indexOf(path);
  const match = /^\/(?:dev|proc\/(self|\d+))\/fd\/(\d{1,9})$/.exec(path);
  return match && [undefined, "self", String(process.pid)].includes(match[1]) ? Number(match[2]) : undefined;
}

/** Some of Windows' drives, such as those in memory, refuse the system's own call. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (sep === "/" || isMissing(error)) throw error;
    return realpathSync(path);
  }
}

/** Follows links by hand, because realpath refuses one whose target does not exist yet. It stops at a descriptor. */
function followLinks(start: string): string {
  let path = start;
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (ownDescriptor(path) !== undefined) return path;
    if (path.endsWith(sep)) throw fileError("EISDIR", "open", path);
    const folder = realPath(dirname(path));
    path = join(folder, basename(path));
    if (ownDescriptor(path) !== undefined || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    path = under(folder, readlinkSync(path));
  }
  throw fileError("ELOOP", "open", start);
}

/** Such as \\.\nul or \\.\pipe\name, which are in no folder. */
const isWindowsDevice = (path: string): boolean => sep === "\\" && /^[\\/]{2}[.?][\\/](pipe[\\/]|\w+\$?$)/i.test(path);

/** Finds what `path` means now, whatever becomes of the working directory later. */
export function findDestination(path: string): Destination {
  if (path === "") throw fileError("ENOENT", "open", path);
  if (isWindowsDevice(path)) return { kind: "stream", path };
  const absolute = isAbsolute(path) ? path : under(process.cwd(), path);
  // Windows would drop this from a relative path.
  if (sep === "\\" && /[\\/]$/.test(path)) throw fileError("EISDIR", "open", path);
  const target = followLinks(absolute);
  // Opening these anew fails on a socket, and would replace the file that the shell redirected them to.
  const fd = ownDescriptor(target);
  if (fd !== undefined) return { kind: "descriptor", path: target, fd };
  const stats = statSync(absolute, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw fileError("EISDIR", "open", path);
  if (stats && !stats.isFile()) return { kind: "stream", path: absolute };
  // Where names ignore case, this is the spelling that the file has.
  return { kind: "file", path: stats ? realPath(target) : target };
}
