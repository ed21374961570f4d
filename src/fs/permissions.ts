import * as fs from "node:fs";
import { dirname } from "node:path";
import { describe, expectBoolean, wrongArgument } from "../arguments.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { isReadonly, probe } from "./stat.js";

/** What `hasPermission` can ask about. */
export type Permission = "read" | "write" | "execute" | "delete" | "readAcl" | "writeAcl" | "writeOwner";

const { R_OK, W_OK, X_OK } = fs.constants;
const STICKY = 0o1000;

function canAccess(path: string, mode: number): boolean {
  try {
    fs.accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

// Windows has no user ids, and reports every file as owned by 0.
const user = (): number => process.geteuid?.() ?? 0;

const controls = (stats: fs.Stats | undefined): boolean =>
  stats !== undefined && (user() === 0 || user() === stats.uid);

function canDelete(path: string): boolean {
  const [entry, folder] = [probe(path, false), probe(dirname(path))];
  if (!entry || !folder || !canAccess(dirname(path), W_OK | X_OK)) return false;
  return (folder.mode & STICKY) === 0 || controls(entry) || controls(folder);
}

const PERMISSIONS: Record<Permission, (path: string) => boolean> = {
  read: (path) => canAccess(path, R_OK),
  write: (path) => canAccess(path, W_OK),
  execute: (path) => canAccess(path, X_OK),
  delete: canDelete,
  readAcl: (path) => probe(path) !== undefined,
  writeAcl: (path) => controls(probe(path)),
  writeOwner: (path) => probe(path) !== undefined && user() === 0,
};

/** Whether this process may do that to `path`. False if nothing is there. */
export function hasPermission(path: PathLike, permission: Permission): boolean {
  if (typeof permission !== "string" || !Object.hasOwn(PERMISSIONS, permission)) {
    const known = Object.keys(PERMISSIONS).join(", ");
    throw new TypeError(
      `Expected one of ${known} for permission, but received the unknown permission token ${describe(permission)}`,
    );
  }
  return PERMISSIONS[permission](toFsPath(path, "path"));
}

function expectUpTo(value: number, parameter: string, expected: string, max: number): number {
  if (!Number.isInteger(value) || value < 0 || value > max) throw wrongArgument(parameter, expected, value);
  return value;
}

/** Sets the permission bits, such as `0o644`. */
export function chmod(path: PathLike, mode: number): void {
  fs.chmodSync(toFsPath(path, "path"), expectUpTo(mode, "mode", "permission bits from 0 to 0o7777", 0o7777));
}

/** Sets the owner, and keeps the group. */
export function chown(path: PathLike, uid: number): void {
  fs.chownSync(toFsPath(path, "path"), expectUpTo(uid, "uid", "a user id", 2 ** 32 - 2), -1);
}

/** Sets the group, and keeps the owner. */
export function chgrp(path: PathLike, gid: number): void {
  fs.chownSync(toFsPath(path, "path"), -1, expectUpTo(gid, "gid", "a group id", 2 ** 32 - 2));
}

/** Whether `path` has no write permission bit. */
export function getReadonly(path: PathLike): boolean {
  return isReadonly(fs.statSync(toFsPath(path, "path")));
}

/** True clears every write permission bit; false sets the owner's. */
export function setReadonly(path: PathLike, value: boolean): void {
  const target = toFsPath(path, "path");
  expectBoolean(value, "value");
  const mode = fs.statSync(target).mode & 0o7777;
  fs.chmodSync(target, value ? mode & ~0o222 : mode | 0o200);
}
