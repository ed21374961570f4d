// Saves bytes to whatever a path names.
import { constants } from "node:fs";
import { succeeds, withOnlyPath } from "../fs/errors.js";
import {
  type Chunks,
  open,
  PAUSE,
  runAsync,
  runSync,
  runUntilPause,
  type Steps,
  thenClose,
  writeChunks,
} from "../fs/steps.js";
import type { CopyAccess } from "./access.js";
import { type Destination, findDestination } from "./destination.js";
import { overwrite, writeToDescriptor } from "./overwrite.js";
import { replace } from "./replace.js";

export interface Manner {
  /** Whether a failure or a kill has to leave the old file whole. */
  atomic: boolean;
  copyAccess: CopyAccess | undefined;
}

/** The async saves to one destination that have not ended. */
interface Queue {
  last: Promise<unknown>;
  /** How many sync saves have replaced the file since this queue began. */
  overtakes: number;
}

const queues = new Map<string, Queue>();
const ignore = (): void => {};

/** Earlier async saves that cannot be waited for must not land on top of a later one. */
function overtake({ path }: Destination): true {
  const queue = queues.get(path);
  if (queue) queue.overtakes++;
  return true;
}

/** Each chunk need be valid only until the next is asked for. */
export function saveSync(path: string, chunks: Iterable<Uint8Array>, manner: Manner): void {
  try {
    const destination = findDestination(path);
    runSync(write(destination, chunks, manner, () => true));
    overtake(destination);
  } catch (error) {
    throw withOnlyPath(error, path);
  }
}

/** As `saveSync`, without blocking. Saves to one file take effect in the order called. */
export async function save(path: string, chunks: Promise<Iterable<Uint8Array>>, manner: Manner): Promise<void> {
  // It may reject before its turn comes, or its turn may never come.
  chunks.catch(ignore);
  try {
    await enqueue(findDestination(path), chunks, manner);
  } catch (error) {
    throw withOnlyPath(error, path);
  }
}

export interface PartialSave {
  /** The chunk need be valid only for this call. */
  write(chunk: Uint8Array): void;
  end(): void;
  endAsync(): Promise<void>;
  abort(): void;
}

/** How to abort each save that is under way, so that none leaves its temporary file when the process ends. */
const unfinished = new Set<() => void>();

function abortAll(): void {
  for (const abort of unfinished) abort();
}

/** A save whose chunks come one call at a time. */
export function saveInParts(path: string, manner: Manner): PartialSave {
  const naming = <T>(call: () => T): T => {
    try {
      return call();
    } catch (error) {
      throw withOnlyPath(error, path);
    }
  };
  let next: Uint8Array | undefined;
  function* chunks(): Chunks {
    for (yield PAUSE; next; yield PAUSE) yield next;
  }
  const destination = naming(() => findDestination(path));
  const steps = write(destination, chunks(), manner, () => overtake(destination));
  naming(() => runUntilPause(steps));

  const forget = (): void => {
    next = undefined;
    if (unfinished.delete(abort) && unfinished.size === 0) process.off("exit", abortAll);
  };
  function abort(): void {
    forget();
    succeeds(() => runUntilPause(steps, steps.throw(new Error("aborted"))));
  }
  if (unfinished.add(abort).size === 1) process.on("exit", abortAll);
  return {
    write(chunk) {
      next = chunk;
      naming(() => runUntilPause(steps));
    },
    end() {
      forget();
      naming(() => runSync(steps));
    },
    async endAsync() {
      forget();
      await runAsync(steps).catch((error) => Promise.reject(withOnlyPath(error, path)));
    },
    abort,
  };
}

function enqueue(destination: Destination, chunks: Promise<Iterable<Uint8Array>>, manner: Manner): Promise<void> {
  const queue = queues.get(destination.path) ?? { last: Promise.resolve(), overtakes: 0 };
  const { overtakes } = queue;
  const saved = queue.last.then(async () =>
    runAsync(write(destination, await chunks, manner, () => queue.overtakes === overtakes)),
  );
  const ended: Promise<unknown> = saved
    .catch(ignore)
    .then(() => queue.last === ended && queues.delete(destination.path));
  queue.last = ended;
  queues.set(destination.path, queue);
  return saved;
}

function* write(destination: Destination, chunks: Chunks, manner: Manner, isLatest: () => boolean): Steps<void> {
  const { kind, path } = destination;
  if (kind === "descriptor") return yield* writeToDescriptor(destination.fd, chunks);
  if (kind === "file")
    return yield* manner.atomic
      ? replace(path, chunks, isLatest, manner.copyAccess)
      : overwrite(path, chunks, isLatest);
  const fd = yield* open(path, constants.O_WRONLY);
  yield* thenClose(fd, writeChunks(fd, chunks));
}
