// What the XML core does with files. It gets here through runtime/, and only when it is given a path.
import * as fs from "node:fs";
import { pathToFileURL } from "node:url";
import { getSystemErrorName } from "node:util";
import { fileError, succeeds } from "../fs/errors.js";
import { runAsync, runSync, type Steps } from "../fs/steps.js";
import { lazy } from "../lazy.js";
import { endReading, type Reading, readAll, readChunk, readChunks, readChunksSync, startReading } from "./chunks.js";

export { isPathLike, toFsPath } from "../path/like.js";
export { fileChunks, fileChunksSync } from "./chunks.js";

export const saving = lazy((): typeof import("./save.js") => require("./save.js"));

export const confined = lazy((): typeof import("./confined.js") => require("./confined.js"));

const inflate = lazy((): typeof import("./inflate.js") => require("./inflate.js"));
export const createInflater = (): import("./inflate.js").Inflater => inflate().createInflater();

export const isFile = (path: string): boolean => succeeds(() => fs.statSync(path)) && fs.statSync(path).isFile();
export const urlOf = (path: string): string => pathToFileURL(path).href;

/** For a read that failed in the engine. */
export const readError = (errno: number, path: string): Error => fileError(getSystemErrorName(errno), "read", path);

export const sizeOf = (fd: number): number => fs.fstatSync(fd).size;
export const readAt = (fd: number, into: Uint8Array, offset: number): number =>
  fs.readSync(fd, into, 0, into.length, offset);

export interface OpenFile<Chunks> {
  fd: number;
  /** Its first bytes, if it can be read again from any offset. */
  head: Uint8Array | undefined;
  chunks(size: number): Chunks;
}

/** A pipe cannot be read twice, and a file of /proc has no size. */
function* headOf(file: Reading, size: number): Steps<Uint8Array | undefined> {
  const status = fs.fstatSync(file.fd);
  return status.isFile() && status.size > 0 ? yield* readChunk(file, Buffer.allocUnsafe(size), 0) : undefined;
}

export function withFileSync<T>(path: string, headSize: number, use: (file: OpenFile<Iterable<Uint8Array>>) => T): T {
  const file = runSync(startReading(path));
  try {
    return use({ fd: file.fd, head: runSync(headOf(file, headSize)), chunks: (size) => readChunksSync(file, size) });
  } finally {
    runSync(endReading(file));
  }
}

export async function withFile<T>(
  path: string,
  headSize: number,
  use: (file: OpenFile<AsyncIterable<Uint8Array>>) => Promise<T>,
): Promise<T> {
  const file = await runAsync(startReading(path));
  try {
    return await use({
      fd: file.fd,
      head: await runAsync(headOf(file, headSize)),
      chunks: (size) => readChunks(file, size),
    });
  } finally {
    await runAsync(endReading(file));
  }
}

export const readWholeSync = (path: string): Uint8Array => runSync(readAll(path));
