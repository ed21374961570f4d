// Copies the owner, mode and access control list (ACL) to a file that replaces another, never widening access.
import * as fs from "node:fs";
import { toNamespacedPath } from "node:path";
import { codeOf, succeeds } from "../fs/errors.js";
import { copyAccessWithTools } from "./access-tools.js";

/** Copies what Node cannot: the access list and the extended attributes. False if the list may now differ. */
export type CopyAccess = (from: string, to: string, fd: number) => boolean;

export interface NewFile {
  path: string;
  fd: number;
}

const [SET_USER, SET_GROUP] = [0o4000, 0o2000];

/** Node's permission model forbids these calls on a descriptor, and allows them on a path. */
function change(byDescriptor: () => void, byPath: () => void): boolean {
  try {
    byDescriptor();
    return true;
  } catch (error) {
    return codeOf(error) === "ERR_ACCESS_DENIED" && succeeds(byPath);
  }
}

const setOwner = ({ path, fd }: NewFile, uid: number, gid: number): boolean =>
  change(
    () => fs.fchownSync(fd, uid, gid),
    () => fs.chownSync(path, uid, gid),
  );

/** Some file systems keep no mode. */
export const setMode = ({ path, fd }: NewFile, mode: number): boolean =>
  change(
    () => fs.fchmodSync(fd, mode),
    () => fs.chmodSync(path, mode),
  );

/** Gives the mode that it set. A write clears the set-id bits, so that is to be set again afterwards. */
export function passOnAccess(
  from: string,
  old: fs.Stats,
  file: NewFile,
  copyAccess: CopyAccess = copyAccessWithTools,
): number {
  // The owner comes first, as changing it clears the set-id bits too.
  if (!setOwner(file, old.uid, old.gid)) setOwner(file, -1, old.gid);
  const hasSameList = copyAccess(toNamespacedPath(from), toNamespacedPath(file.path), file.fd);
  const { uid, gid } = fs.fstatSync(file.fd);
  let mode = old.mode & 0o7777;
  if (uid !== old.uid) mode &= ~SET_USER;
  if (gid !== old.gid || !hasSameList) {
    // Who counts as the group and who as the others has changed, so each gets only what both had.
    const common = (mode >> 3) & mode & 0o7;
    mode = (mode & ~(SET_GROUP | 0o77)) | (common << 3) | common;
  }
  setMode(file, mode);
  return mode;
}
