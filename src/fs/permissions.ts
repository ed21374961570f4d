import * as fs from "node:fs";
import { dirname } from "node:path";
import { type Check, describe, expectBoolean, expectOptions, wrongArgument } from "../arguments.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { fileError, succeeds } from "./errors.js";
import { isReadonly, probe } from "./stat.js";

/** What `hasPermission` can ask about. */
export type Permission = "read" | "write" | "execute" | "delete" | "readAcl" | "writeAcl" | "writeOwner";

/** Whom `hasPermission` asks about. */
export interface PermissionOptions {
  /** A user id. Default: this process's. */
  principal?: number;
  /** The ids of that user's groups. Default: this process's if it is that user, else none. */
  groups?: readonly number[];
  /** False asks about a link itself. Default: true. */
  followSymlinks?: boolean;
}

const { R_OK, W_OK, X_OK } = fs.constants;
const STICKY = 0o1000;

// Windows has no user ids, and reports every file as owned by 0.
const ownUser = (): number => process.geteuid?.() ?? 0;

interface Asker {
  user: number;
  canAccess(path: string, stats: fs.Stats, mode: number): boolean;
}

/** The system's own answer, which counts ACLs and the folders on the way too. */
const thisProcess = (): Asker => ({
  user: ownUser(),
  canAccess: (path, stats, mode) => stats.isSymbolicLink() || succeeds(() => fs.accessSync(path, mode)),
});

function someoneElse(user: number, groups: readonly number[]): Asker {
  const canAccess = (_: string, stats: fs.Stats, mode: number): boolean => {
    if (user === 0) return !(mode & X_OK) || stats.isDirectory() || (stats.mode & 0o111) !== 0;
    const shift = user === stats.uid ? 6 : groups.includes(stats.gid) ? 3 : 0;
    return ((stats.mode >> shift) & mode) === mode;
  };
  return { user, canAccess };
}

const controls = ({ user }: Asker, stats: fs.Stats): boolean => user === 0 || user === stats.uid;

function canDelete(asker: Asker, path: string, entry: fs.Stats): boolean {
  const folder = probe(dirname(path));
  if (!folder || !asker.canAccess(dirname(path), folder, W_OK | X_OK)) return false;
  return (folder.mode & STICKY) === 0 || controls(asker, entry) || controls(asker, folder);
}

const PERMISSIONS: Record<Permission, (asker: Asker, path: string, stats: fs.Stats) => boolean> = {
  read: (asker, path, stats) => asker.canAccess(path, stats, R_OK),
  write: (asker, path, stats) => asker.canAccess(path, stats, W_OK),
  execute: (asker, path, stats) => asker.canAccess(path, stats, X_OK),
  delete: canDelete,
  readAcl: () => true,
  writeAcl: (asker, _, stats) => controls(asker, stats),
  writeOwner: ({ user }) => user === 0,
};

const expectId = (value: unknown, parameter: string): number =>
  expectUpTo(value as number, parameter, "a numeric id", 2 ** 32 - 2);

const CHECKS: Record<keyof PermissionOptions, Check> = {
  principal: expectId,
  groups(value, parameter) {
    if (!Array.isArray(value)) throw wrongArgument(parameter, "an array of group ids", value);
    return Array.from(value, (id, index) => expectId(id, `${parameter}[${index}]`));
  },
  followSymlinks: expectBoolean,
};

function askerFor({ principal, groups }: PermissionOptions, path: string): Asker {
  if (principal === undefined && groups === undefined) return thisProcess();
  if (!process.getgroups) throw fileError("ENOTSUP", "access", path, "Windows has no user ids to ask about");
  const user = principal ?? ownUser();
  return someoneElse(user, groups ?? (user === ownUser() ? process.getgroups() : []));
}

/**
 * Whether this process, or the user in `options`, may do that to `path`. False if nothing is there. For another user
 * the answer goes by the owner and the permission bits of the entry, and of its folder for "delete".
 */
export function hasPermission(path: PathLike, permission: Permission, options?: PermissionOptions): boolean {
  if (typeof permission !== "string" || !Object.hasOwn(PERMISSIONS, permission)) {
    const known = Object.keys(PERMISSIONS).join(", ");
    throw new TypeError(
      `Expected one of ${known} for permission, but received the unknown permission token ${describe(permission)}`,
    );
  }
  const target = toFsPath(path, "path");
  const checked: PermissionOptions = expectOptions(options, "options", CHECKS);
  const asker = askerFor(checked, target);
  const stats = probe(target, permission !== "delete" && checked.followSymlinks !== false);
  return stats !== undefined && PERMISSIONS[permission](asker, target, stats);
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
