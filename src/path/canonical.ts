import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The absolute path with its links resolved as far as it exists, and its dots applied from there on. */
export function canonical(path: string): string {
  const missing: string[] = [];
  for (let existing = path || "."; ; existing = dirname(existing)) {
    try {
      return join(realpathSync.native(existing), ...missing);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT" || dirname(existing) === existing) throw error;
      missing.unshift(basename(existing));
    }
  }
}
