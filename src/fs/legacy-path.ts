import * as paths from "../path/index.js";
import type { PathLike } from "../path/like.js";

/** Eryx's older path helpers, which give strings. New code is better served by `luxml/path`. */
export const path = {
  /** Joins the parts; an absolute one replaces those before it. */
  join: (base: PathLike, ...parts: PathLike[]): string => paths.join(base, ...parts).toString(),

  /** The path without its last component; a root is its own folder. */
  dirname: (path: PathLike): string => (paths.dirname(path) ?? paths.join(path)).toString(),

  /** The last component, or `""`. */
  basename: (path: PathLike): string => paths.basename(path) ?? "",

  /** The last component without its extension, or `""`. */
  stem: (path: PathLike): string => paths.stem(path) ?? "",

  /** The last extension with its dot (`".txt"`), or `""`. */
  extension(path: PathLike): string {
    const extension = paths.extension(path);
    return extension === undefined ? "" : `.${extension}`;
  },

  /** The absolute path, with links resolved as far as it exists. */
  canonicalize: (path: PathLike): string => paths.canonicalize(path).toString(),
};
