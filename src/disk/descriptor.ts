// Writes to one of the process's own descriptors, such as /dev/stdout.
import * as fs from "node:fs";
import { type Chunks, readSome, runSync, type Steps, writeChunks } from "../fs/steps.js";

/** Where a descriptor will write next. Only Linux tells, and only where /proc can be read. */
function positionOf(fd: number): number | undefined {
  try {
    const match = /^pos:\s*(\d+)/.exec(fs.readFileSync(`/proc/self/fdinfo/${fd}`, "latin1"));
    return match ? Number(match[1]) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Where `output` ends in the file, or undefined if the descriptor cannot be read. It takes the last place that holds
 * those bytes, so a cut there never takes any of the output, or of what is before it.
 */
function findEndOf(output: Uint8Array[], fd: number, size: number): number | undefined {
  try {
    const content = Buffer.alloc(size);
    for (let at = 0, count = 1; at < size && count > 0; at += count)
      count = runSync(readSome(fd, content.subarray(at), at));
    const bytes = Buffer.concat(output);
    const start = content.lastIndexOf(bytes);
    return start < 0 ? undefined : start + bytes.length;
  } catch {
    return undefined;
  }
}

/** At the descriptor's own position. If that was inside a file, as after `3<>file`, the old tail goes. */
export function* writeToDescriptor(fd: number, chunks: Chunks): Steps<void> {
  const before = fs.fstatSync(fd);
  const isInside = (): boolean => before.isFile() && before.size > 0 && fs.fstatSync(fd).size === before.size;
  // Kept only where the position cannot be asked for, and only until the file grows.
  let output: Uint8Array[] | undefined = isInside() && positionOf(fd) === undefined ? [] : undefined;
  function* remembered(): Chunks {
    for (const chunk of chunks) {
      if (output && !isInside()) output = undefined;
      if (!("later" in chunk)) output?.push(new Uint8Array(chunk));
      yield chunk;
    }
  }
  const written = yield* writeChunks(fd, remembered());
  if (written === 0 || !isInside()) return;
  const end = output ? findEndOf(output, fd, before.size) : positionOf(fd);
  // Some sandboxes give 0 for every position.
  if (end !== undefined && end >= written) fs.ftruncateSync(fd, end);
}
