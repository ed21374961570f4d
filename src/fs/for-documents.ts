// What the XML core does with files. It gets here through runtime/, and only when it is given a path.
import * as fs from "node:fs";
import { pathToFileURL } from "node:url";
import { getSystemErrorName } from "node:util";
import { lazy } from "../lazy.js";
import { readChunks, readChunksSync } from "./chunks.js";
import { fileError, withPath } from "./errors.js";

export { isPathLike, toFsPath } from "../path/like.js";
export { fileChunks, fileChunksSync } from "./chunks.js";

export const atomic = lazy((): typeof import("./atomic.js") => require("./atomic.js"));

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
const canReadTwice = (status: fs.Stats): boolean => status.isFile() && status.size > 0;

export function withFileSync<T>(path: string, headSize: number, use: (file: OpenFile<Iterable<Uint8Array>>) => T): T {
  const fd = fs.openSync(path, "r");
  try {
    const room = canReadTwice(fs.fstatSync(fd)) ? Buffer.allocUnsafe(headSize) : undefined;
    const head = room?.subarray(0, fs.readSync(fd, room, 0, headSize, 0));
    return use({ fd, head, chunks: (size) => readChunksSync(fd, path, size) });
  } finally {
    fs.closeSync(fd);
  }
}

export async function withFile<T>(
  path: string,
  headSize: number,
  use: (file: OpenFile<AsyncIterable<Uint8Array>>) => Promise<T>,
): Promise<T> {
  const handle = await fs.promises.open(path, "r");
  try {
    const room = canReadTwice(await handle.stat()) ? Buffer.allocUnsafe(headSize) : undefined;
    const head = room?.subarray(0, (await handle.read(room, 0, headSize, 0)).bytesRead);
    return await use({ fd: handle.fd, head, chunks: (size) => readChunks(handle, path, size) });
  } finally {
    await handle.close();
  }
}

export function readWholeSync(path: string): Uint8Array {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    throw withPath(error, path);
  }
}

export const readWhole = (path: string): Promise<Uint8Array> =>
  fs.promises.readFile(path).catch((error) => Promise.reject(withPath(error, path)));
