export type { PathLike } from "../path/like.js";
export {
  copy,
  copyAsync,
  mkdir,
  mkdirAsync,
  readlink,
  remove,
  removeAsync,
  rename,
  renameAsync,
  symlink,
} from "./entries.js";
export type { File, Whence } from "./file.js";
export { path } from "./legacy-path.js";
export { listDir, listDirAsync, type WalkEntry, type WalkOptions, walk } from "./listing.js";
export { type OpenMode, open, openSync } from "./open.js";
export {
  chgrp,
  chmod,
  chown,
  getReadonly,
  hasPermission,
  type Permission,
  type PermissionOptions,
  setReadonly,
} from "./permissions.js";
export { exists, isDirectory, isFile, isSymlink, type Stat, stat, statAsync } from "./stat.js";
