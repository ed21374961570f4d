// What --dry-run prints: a diff for a person to read, or for `git apply` and `patch`.
import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { colourDiff, hasColour } from "./colour.js";
import { unifiedDiff } from "./diff.js";
import type { Input } from "./inputs.js";
import { print, printBytes } from "./output.js";
import { textOf } from "./reading.js";
import { isTerminal } from "./terminal.js";

/** A pipe has no real path. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/**
 * The way from the working directory, after "./": `git apply` and `patch -p1` drop the first step, and `patch -p0`
 * does not. They refuse links and "..", so those are resolved; a file outside keeps its "..", and is refused.
 */
function nameInDiff({ path, name }: Input): string {
  if (path === undefined) return name;
  const way = relative(realPathOf("."), realPathOf(path));
  // On Windows, there is no way to another drive.
  return (isAbsolute(way) ? way : `./${way}`).replaceAll(sep, "/");
}

export async function printDiff(input: Input, before: Buffer, after: Buffer, encoding?: string): Promise<void> {
  const diffOf = (read: (bytes: Buffer) => string): string => unifiedDiff(nameInDiff(input), read(before), read(after));
  if (isTerminal(1) || hasColour(1)) return print(colourDiff(diffOf((bytes) => textOf(bytes, encoding))));
  // A patch has to hold the file's own bytes. Latin-1 carries each of them unchanged, and the names are quoted in ASCII.
  const patch = diffOf((bytes) => bytes.toString("latin1"));
  await printBytes(Buffer.from(patch, "latin1"));
}
