// Iterables as the functions that Luau's `for` takes.
import { batchesBehind } from "../batched.js";
import type { File } from "../fs/file.js";
import { lengthOfEnding } from "../fs/lines.js";
import { GIVES, HostFunction, several } from "./host-function.js";

/** Each item holds memory in both heaps until the loop gets to it. */
const BATCH_LENGTH = 256;

function* slicesOf(batches: Iterable<unknown[]>): Generator<unknown[]> {
  for (const batch of batches) {
    for (let at = 0; at < batch.length; at += BATCH_LENGTH) yield batch.slice(at, at + BATCH_LENGTH);
  }
}

/** Items that are ready cross together. Nothing is read sooner for it. */
export function iterator(type: string, iterable: Iterable<unknown>): HostFunction {
  const batches = batchesBehind(iterable);
  const source = batches ? slicesOf(batches) : iterable[Symbol.iterator]();
  const next = batches
    ? new HostFunction(type, () => source.next().value ?? [], GIVES.batch)
    : new HostFunction(type, () => source.next().value);
  next.close = () => source.return?.(undefined);
  return next;
}

function withNextLine(
  file: File,
  mustBlock: boolean,
  take: (line: Buffer, ending: Buffer) => unknown,
  atEnd?: unknown,
): unknown {
  const split = (bytes: Buffer) => {
    const end = bytes.length - lengthOfEnding(bytes);
    return bytes.length === 0 ? atEnd : take(bytes.subarray(0, end), bytes.subarray(end));
  };
  const next = file.nextLineBytes(mustBlock);
  return next instanceof Promise ? next.then(split) : split(next);
}

/** The iterators keep their file from being closed as garbage, since Luau keeps the arguments that made them. */
export const lines = (file: File, isSync: boolean): HostFunction =>
  new HostFunction("() -> string?", (_, mustBlock) => withNextLine(file, isSync || mustBlock, (line) => line));

/** `for number, line, ending in file do` */
export const iterateFile = new HostFunction("(self: File) -> any", ([file]) => {
  let number = 0;
  const take = (line: Buffer, ending: Buffer) => several(++number, line, ending);
  return new HostFunction(
    "() -> string?",
    (_, mustBlock) => withNextLine(file as File, mustBlock, take, several(undefined)),
    GIVES.several,
  );
});
