// Overwrites an existing file in place, where it cannot or should not be replaced by a rename.
import * as fs from "node:fs";
import { succeeds } from "../fs/errors.js";
import { type Chunks, runSync, type Steps, thenClose, writeChunks } from "../fs/steps.js";
import { checkWritable, flush, SYNC_FLAG } from "./replace.js";

const { O_CREAT, O_WRONLY } = fs.constants;

/** What lies past the old end is written first, so that a full disk is met while the old content is whole. */
function* fill(fd: number, pieces: Uint8Array[]): Steps<void> {
  const oldSize = fs.fstatSync(fd).size;
  const [within, beyond]: Uint8Array[][] = [[], []];
  let size = 0;
  for (const piece of pieces) {
    const cut = Math.max(oldSize - size, 0);
    within.push(piece.subarray(0, cut));
    beyond.push(piece.subarray(cut));
    size += piece.length;
  }
  try {
    yield* writeChunks(fd, beyond, oldSize);
  } catch (error) {
    succeeds(() => fs.ftruncateSync(fd, oldSize));
    throw error;
  }
  yield* writeChunks(fd, within, 0);
  fs.ftruncateSync(fd, size);
}

export function* overwrite(path: string, chunks: Chunks, isWanted: () => boolean): Steps<void> {
  const pieces: Uint8Array[] = [];
  for (const chunk of chunks) {
    if ("later" in chunk) yield chunk;
    else pieces.push(new Uint8Array(chunk));
  }
  // From this check to the last byte in one go, even in an async save: a sync one that got in between would be mixed with it.
  if (!isWanted()) return;
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) checkWritable(path, old);
  const fd = fs.openSync(path, O_WRONLY | O_CREAT | SYNC_FLAG);
  function* write(): Steps<void> {
    runSync(fill(fd, pieces));
    yield* flush(fd);
  }
  yield* thenClose(fd, write());
}
