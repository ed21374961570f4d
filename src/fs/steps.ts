import * as fs from "node:fs";

import { codeOf } from "./errors.js";

/** One operation that can wait, in its blocking and its non-blocking form. */
interface Step {
  now(): unknown;
  later(): Promise<unknown>;
}

/** Work on files that is written once, and then run by either `runSync` or `runAsync`. */
export type Steps<T> = Generator<Step, T, unknown>;

/** Among chunks, it says that more will come later. `runUntilPause` returns there. */
export const PAUSE: Step = { now() {}, async later() {} };

export type Chunks = Iterable<Uint8Array | typeof PAUSE>;

/** Goes on from `first`, if that is given. */
export function runUntilPause<T>(steps: Steps<T>, first = steps.next()): T | undefined {
  let state = first;
  while (!state.done) {
    if (state.value === PAUSE) return undefined;
    let result: unknown;
    try {
      result = state.value.now();
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(result);
  }
  return state.value;
}

export const runSync = <T>(steps: Steps<T>): T => runUntilPause(steps) as T;

export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let state = steps.next();
  while (!state.done) {
    let result: unknown;
    try {
      result = await state.value.later();
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(result);
  }
  return state.value;
}

function* step<T>(now: () => T, later: () => Promise<T>): Steps<T> {
  return (yield { now, later }) as T;
}

type Callback<T> = (error: Error | null, result: T) => void;

/** The step for a pair of node:fs functions. */
function system<T>(now: () => T, later: (done: Callback<T>) => void): Steps<T> {
  return step(
    now,
    () => new Promise((resolve, reject) => later((error, result) => (error ? reject(error) : resolve(result)))),
  );
}

export const open = (path: string, flags: string | number, mode = 0o666): Steps<number> =>
  system(
    () => fs.openSync(path, flags, mode),
    (done) => fs.open(path, flags, mode, done),
  );

export const close = (fd: number): Steps<void> =>
  system<void>(
    () => fs.closeSync(fd),
    (done) => fs.close(fd, done),
  );

export const fsync = (fd: number): Steps<void> =>
  system<void>(
    () => fs.fsyncSync(fd),
    (done) => fs.fsync(fd, done),
  );

export const pause = (milliseconds: number): Steps<unknown> =>
  step<unknown>(
    () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
    () => new Promise((resolve) => setTimeout(resolve, milliseconds)),
  );

/** Node takes the length of one read or write as a 32-bit number. */
const MAX_TRANSFER = 2 ** 30;
const RETRY_MS = 1;

/** A non-blocking descriptor that is not ready, as an inherited pipe can be, is waited for. */
function* whenReady(now: () => number, later: (done: Callback<number>) => void): Steps<number> {
  for (;;) {
    try {
      return yield* system(now, later);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      yield* pause(RETRY_MS);
    }
  }
}

/** Reads once, and gives the byte count. A `position` of null is the descriptor's own. */
export function readSome(fd: number, into: Uint8Array, position: number | null): Steps<number> {
  const length = Math.min(into.length, MAX_TRANSFER);
  return whenReady(
    () => fs.readSync(fd, into, 0, length, position),
    (done) => fs.read(fd, into, 0, length, position, done),
  );
}

/** Writes once, and gives the byte count. */
function writeSome(fd: number, bytes: Uint8Array, position: number | null): Steps<number> {
  const length = Math.min(bytes.length, MAX_TRANSFER);
  return whenReady(
    () => fs.writeSync(fd, bytes, 0, length, position),
    (done) => fs.write(fd, bytes, 0, length, position, done),
  );
}

/** Writes all of `bytes`, however short the single writes are. */
export function* writeAll(fd: number, bytes: Uint8Array, position: number | null): Steps<void> {
  for (let done = 0; done < bytes.length; ) {
    done += yield* writeSome(fd, bytes.subarray(done), position === null ? null : position + done);
  }
}

/** Gives the byte count. Without a `position`, it is the descriptor's own. */
export function* writeChunks(fd: number, chunks: Chunks, position?: number): Steps<number> {
  let written = 0;
  for (const chunk of chunks) {
    if ("later" in chunk) {
      yield chunk;
      continue;
    }
    yield* writeAll(fd, chunk, position === undefined ? null : position + written);
    written += chunk.length;
  }
  return written;
}

export function* thenClose(fd: number, steps: Steps<unknown>): Steps<void> {
  try {
    yield* steps;
  } catch (error) {
    yield* attempt(close(fd));
    throw error;
  }
  yield* close(fd);
}

/** Runs steps whose failure is of no consequence, such as cleaning up after another failure. */
export function* attempt<T>(steps: Steps<T>): Steps<T | undefined> {
  try {
    return yield* steps;
  } catch {
    return undefined;
  }
}
