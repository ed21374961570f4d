// Reads a file from start to end, whatever kind it is. Errors name the path.
import * as fs from "node:fs";
import { withPath } from "./errors.js";

/** Each chunk is valid until the next is asked for. */
export function* readChunksSync(fd: number, path: string, size: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(size);
  for (;;) {
    let count: number;
    try {
      count = fs.readSync(fd, buffer);
    } catch (error) {
      throw withPath(error, path);
    }
    if (count === 0) return;
    yield buffer.subarray(0, count);
  }
}

/** Each chunk is valid until the next is asked for. */
export async function* readChunks(file: fs.promises.FileHandle, path: string, size: number): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(size);
  for (;;) {
    const { bytesRead } = await file
      .read(buffer, 0, size, null)
      .catch((error) => Promise.reject(withPath(error, path)));
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}

/** Opens the file at the first chunk, and closes it when the loop is left. */
export function* fileChunksSync(path: string, size: number): Generator<Buffer> {
  const fd = fs.openSync(path, "r");
  try {
    yield* readChunksSync(fd, path, size);
  } finally {
    fs.closeSync(fd);
  }
}

export async function* fileChunks(path: string, size: number): AsyncGenerator<Buffer> {
  const file = await fs.promises.open(path, "r");
  try {
    yield* readChunks(file, path, size);
  } finally {
    await file.close();
  }
}
