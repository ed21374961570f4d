// Reads a file from start to end, whatever kind it is. Errors name the path.

import { closeSync } from "node:fs";
import { codeOf, succeeds, withPath } from "../fs/errors.js";
import { close, open, readSome, runAsync, runSync, type Steps } from "../fs/steps.js";
import { ownDescriptor } from "./destination.js";

export interface Reading {
  fd: number;
  path: string;
  /** It is one of the process's own descriptors, and stays open. */
  isBorrowed: boolean;
}

/** An iterator that is dropped half-way never runs its `finally`, so its file is closed when it is collected. */
const dropped = new FinalizationRegistry<number>((fd) => succeeds(() => closeSync(fd)));

/** /dev/stdin cannot be opened where it is a socket, as it is in a child of Node. */
export function* startReading(path: string): Steps<Reading> {
  try {
    const file = { fd: yield* open(path, "r"), path, isBorrowed: false };
    dropped.register(file, file.fd, file);
    return file;
  } catch (error) {
    const fd = ownDescriptor(path);
    if (fd === undefined || codeOf(error) !== "ENXIO") throw error;
    return { fd, path, isBorrowed: true };
  }
}

export function* endReading(file: Reading): Steps<void> {
  dropped.unregister(file);
  if (!file.isBorrowed) yield* close(file.fd);
}

/** Empty at the end. A `position` of null is the descriptor's own. */
export function* readChunk(file: Reading, buffer: Buffer, position: number | null = null): Steps<Buffer> {
  try {
    return buffer.subarray(0, yield* readSome(file.fd, buffer, position));
  } catch (error) {
    throw withPath(error, file.path);
  }
}

/** Each chunk is valid until the next is asked for. */
export function* readChunksSync(file: Reading, size: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(size);
  for (;;) {
    const chunk = runSync(readChunk(file, buffer));
    if (chunk.length === 0) return;
    yield chunk;
  }
}

export async function* readChunks(file: Reading, size: number): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(size);
  for (;;) {
    const chunk = await runAsync(readChunk(file, buffer));
    if (chunk.length === 0) return;
    yield chunk;
  }
}

/** Opens the file at the first chunk, and closes it when the loop is left. */
export function* fileChunksSync(path: string, size: number): Generator<Buffer> {
  const file = runSync(startReading(path));
  try {
    yield* readChunksSync(file, size);
  } finally {
    runSync(endReading(file));
  }
}

export async function* fileChunks(path: string, size: number): AsyncGenerator<Buffer> {
  const file = await runAsync(startReading(path));
  try {
    yield* readChunks(file, size);
  } finally {
    await runAsync(endReading(file));
  }
}

const WHOLE_CHUNK_SIZE = 1 << 20;

export function* readAll(path: string): Steps<Buffer> {
  const file = yield* startReading(path);
  try {
    const pieces: Buffer[] = [];
    const buffer = Buffer.allocUnsafeSlow(WHOLE_CHUNK_SIZE);
    do pieces.push(Buffer.from(yield* readChunk(file, buffer)));
    while (pieces[pieces.length - 1].length > 0);
    return Buffer.concat(pieces);
  } finally {
    yield* endReading(file);
  }
}
