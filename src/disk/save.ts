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
import { writeToDescriptor } from "./descriptor.js";
import { type Destination, findDestination } from "./destination.js";
import { overwrite } from "./overwrite.js";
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
const always = (): boolean => true;

/** Earlier async saves that cannot be waited for must not land on top of a later one. */
function overtake({ path }: Destination): void {
  const queue = queues.get(path);
  if (queue) queue.overtakes++;
}

/** Each chunk need be valid only until the next is asked for. */
export function saveSync(path: string, chunks: Iterable<Uint8Array>, manner: Manner): void {
  try {
    const destination = findDestination(path);
    runSync(write(destination, chunks, manner, always));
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
    const destination = findDestination(path);
    await enqueue(destination, async (isLatest) => runAsync(write(destination, await chunks, manner, isLatest)));
  } catch (error) {
    throw withOnlyPath(error, path);
  }
}

/** What a save in parts hands to its paused steps. */
interface Feed {
  /** Undefined at the end. */
  chunk: Uint8Array | undefined;
  isWanted(): boolean;
}

/** Apart from `PartialSave`, because steps that referred to it would keep it from being collected. */
function stepsFedBy(feed: Feed, destination: Destination, manner: Manner): Steps<void> {
  function* chunks(): Chunks {
    for (yield PAUSE; feed.chunk; yield PAUSE) yield feed.chunk;
  }
  return write(destination, chunks(), manner, () => feed.isWanted());
}

/** Makes paused steps close their descriptor and remove their hidden file. */
function unwind(steps: Steps<void>): void {
  succeeds(() => runUntilPause(steps, steps.throw(new Error("aborted"))));
}

const dropped = new FinalizationRegistry(unwind);

/** A save whose chunks come one call at a time. Among the saves to its file, it counts as called when it is ended. */
class PartialSave {
  readonly #path: string;
  readonly #destination: Destination;
  readonly #feed: Feed = { chunk: undefined, isWanted: always };
  readonly #steps: Steps<void>;
  #cancellation: Error | undefined;

  constructor(path: string, manner: Manner) {
    this.#path = path;
    this.#destination = this.#naming(() => findDestination(path));
    this.#steps = stepsFedBy(this.#feed, this.#destination, manner);
    this.#naming(() => runUntilPause(this.#steps));
    dropped.register(this, this.#steps, this);
  }

  /** The chunk need be valid only for this call. */
  write(chunk: Uint8Array): void {
    this.#feed.chunk = chunk;
    this.#naming(() => runUntilPause(this.#steps));
  }

  end(): void {
    this.#stopFeeding();
    this.#naming(() => runSync(this.#steps));
    overtake(this.#destination);
  }

  async endAsync(): Promise<void> {
    this.#stopFeeding();
    try {
      await enqueue(this.#destination, (isLatest) => {
        this.#feed.isWanted = () => {
          if (this.#cancellation) throw this.#cancellation;
          return isLatest();
        };
        return runAsync(this.#steps);
      });
    } catch (error) {
      throw withOnlyPath(error, this.#path);
    }
  }

  /** Makes a pending `endAsync` reject with `reason`, unless the file has been replaced already. */
  cancelEnd(reason: Error): void {
    this.#cancellation ??= reason;
  }

  /** Not while `endAsync` is pending. */
  abort(): void {
    this.#stopFeeding();
    unwind(this.#steps);
  }

  #stopFeeding(): void {
    this.#feed.chunk = undefined;
    dropped.unregister(this);
  }

  #naming<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      throw withOnlyPath(error, this.#path);
    }
  }
}

export type { PartialSave };

export const saveInParts = (path: string, manner: Manner): PartialSave => new PartialSave(path, manner);

/** Runs `work` after the async saves before it. `isLatest` is false once a later sync save has replaced the file. */
function enqueue(destination: Destination, work: (isLatest: () => boolean) => Promise<void>): Promise<void> {
  const queue = queues.get(destination.path) ?? { last: Promise.resolve(), overtakes: 0 };
  const { overtakes } = queue;
  const saved = queue.last.then(() => work(() => queue.overtakes === overtakes));
  const ended: Promise<unknown> = saved
    .catch(ignore)
    .then(() => queue.last === ended && queues.delete(destination.path));
  queue.last = ended;
  queues.set(destination.path, queue);
  return saved;
}

/** `isWanted` is asked at the last moment before a file changes. */
function* write(destination: Destination, chunks: Chunks, manner: Manner, isWanted: () => boolean): Steps<void> {
  const { kind, path } = destination;
  if (kind === "descriptor") return yield* writeToDescriptor(destination.fd, chunks);
  if (kind === "file")
    return yield* manner.atomic
      ? replace(path, chunks, isWanted, manner.copyAccess)
      : overwrite(path, chunks, isWanted);
  const fd = yield* open(path, constants.O_WRONLY);
  yield* thenClose(fd, writeChunks(fd, chunks));
}
