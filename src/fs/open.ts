import { fstatSync } from "node:fs";
import { wrongArgument } from "../arguments.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { Cursor } from "./cursor.js";
import { fileError, withPath } from "./errors.js";
import { File } from "./file.js";
import { attempt, close, open as openDescriptor, runAsync, runSync, type Steps } from "./steps.js";

/** `r` reads, `w` empties or creates, `a` appends or creates; `+` adds the other direction. `b` is ignored. */
export type OpenMode = `${"r" | "w" | "a"}${"" | "+" | "b" | "+b" | "b+"}`;

function* openFile(pathLike: unknown, givenMode: unknown): Steps<File> {
  const path = toFsPath(pathLike, "path");
  const mode = typeof givenMode === "string" ? givenMode.replace("b", "") : "";
  if (!/^[rwa]\+?$/.test(mode)) {
    throw wrongArgument(`the mode of '${path}'`, '"r", "w", "a", "r+", "w+" or "a+"', givenMode);
  }
  const fd = yield* openDescriptor(path, mode);
  try {
    const stats = fstatSync(fd);
    if (stats.isDirectory()) throw fileError("EISDIR", "open", path);
    const cursor = new Cursor(fd, path, stats.isFile() || stats.isBlockDevice(), mode.startsWith("a"));
    if (mode === "a") cursor.position = stats.size;
    return new File(cursor, path, mode);
  } catch (error) {
    yield* attempt(close(fd));
    throw withPath(error, path);
  }
}

/**
 * Opens a file, by default for reading.
 *
 * @example
 * await using file = await fs.open("log.txt", "a");
 * await file.write("started\n");
 */
export function open(path: PathLike, mode: OpenMode = "r"): Promise<File> {
  return runAsync(openFile(path, mode));
}

/** `open`, blocking. */
export function openSync(path: PathLike, mode: OpenMode = "r"): File {
  return runSync(openFile(path, mode));
}
