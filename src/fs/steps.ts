import * as fs from "node:fs";

import { codeOf } from "./errors.js";

/** One operation that can wait, in its blocking and its non-blocking form. */
interface Step {
  now(): unknown;
  later(): Promise<unknown>;
}

/** Work on files that is written once, and then run by either `runSync` or `runAsync`. */
export type Steps<T> = Generator<Step, T, unknown>;

export function runSync<T>(steps: Steps<T>): T {
  let state = steps.next();
  while (!state.done) {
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

export function* step<T>(now: () => T, later: () => Promise<T>): Steps<T> {
  return (yield { now, later }) as T;
}

type Call = "open" | "close" | "read" | "write" | "fsync";

function system<T>(call: Call, ...args: unknown[]): Steps<T> {
  const later = () =>
    new Promise<T>((resolve, reject) => {
      Reflect.apply(fs[call], fs, [...args, (error: unknown, result: T) => (error ? reject(error) : resolve(result))]);
    });
  return step(() => Reflect.apply(fs[`${call}Sync`], fs, args), later);
}

export const open = (path: string, flags: string | number, mode = 0o666) => system<number>("open", path, flags, mode);
export const close = (fd: number) => system<void>("close", fd);
export const fsync = (fd: number) => system<void>("fsync", fd);

/** Node takes the length of one read or write as a 32-bit number. */
const MAX_TRANSFER = 2 ** 30;
const RETRY_MS = 1;

/** One read or write. A non-blocking descriptor that is not ready, as an inherited pipe can be, is waited for. */
function* transfer(call: "read" | "write", fd: number, bytes: Uint8Array, position: number | null): Steps<number> {
  for (;;) {
    try {
      return yield* system<number>(call, fd, bytes, 0, Math.min(bytes.length, MAX_TRANSFER), position);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      yield* step<unknown>(
        () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS),
        () => new Promise((resolve) => setTimeout(resolve, RETRY_MS)),
      );
    }
  }
}

/** Reads once, and gives the byte count. A `position` of null is the descriptor's own. */
export const readSome = (fd: number, into: Uint8Array, position: number | null) => transfer("read", fd, into, position);

/** Writes all of `bytes`, however short the single writes are. */
export function* writeAll(fd: number, bytes: Uint8Array, position: number | null): Steps<void> {
  for (let done = 0; done < bytes.length; ) {
    done += yield* transfer("write", fd, bytes.subarray(done), position === null ? null : position + done);
  }
}

/** Runs steps whose failure is of no consequence, such as cleaning up after another failure. */
export function* attempt<T>(steps: Steps<T>): Steps<T | undefined> {
  try {
    return yield* steps;
  } catch {
    return undefined;
  }
}
