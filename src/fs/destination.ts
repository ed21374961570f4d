import { readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { codeOf, fileError } from "./errors.js";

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

function ownDescriptor(path: string): number | undefined {
  if (path === "/dev/stdout") return 1;
  if (path === "/dev/stderr") return 2;
  const match = /^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(path);
  return match ? Number(match[1]) : undefined;
}

/** Follows links by hand, because realpath refuses one whose target does not exist yet. */
function followLinks(start: string): string {
  let path = start;
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (path.endsWith(sep)) throw fileError("EISDIR", "open", path);
    const folder = realpathSync.native(dirname(path));
    path = join(folder, basename(path));
    try {
      path = under(folder, readlinkSync(path));
    } catch (error) {
      if (codeOf(error) === "EINVAL" || codeOf(error) === "ENOENT") return path;
      throw error;
    }
  }
  throw fileError("ELOOP", "open", start);
}

/** Finds what `path` means now, whatever becomes of the working directory later. */
export function findDestination(path: string): Destination {
  if (path === "") throw fileError("ENOENT", "open", path);
  const absolute = isAbsolute(path) ? path : under(process.cwd(), path);
  // Opening these anew fails on a socket, and would replace the file that the shell redirected them to.
  const fd = ownDescriptor(absolute);
  if (fd !== undefined) return { kind: "descriptor", path: absolute, fd };
  const stats = statSync(absolute, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw fileError("EISDIR", "open", path);
  return stats && !stats.isFile() ? { kind: "stream", path: absolute } : { kind: "file", path: followLinks(absolute) };
}
