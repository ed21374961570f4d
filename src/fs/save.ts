// Saves bytes to whatever a path names.
import { constants } from "node:fs";
import type { CopyAccess } from "./access.js";
import { type Destination, findDestination } from "./destination.js";
import { withOnlyPath } from "./errors.js";
import { overwrite, writeToDescriptor } from "./overwrite.js";
import { replace } from "./replace.js";
import { open, runAsync, runSync, type Steps, thenClose, writeChunks } from "./steps.js";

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

/** Each chunk need be valid only until the next is asked for. */
export function saveSync(path: string, chunks: Iterable<Uint8Array>, manner: Manner): void {
  try {
    const destination = findDestination(path);
    runSync(write(destination, chunks, manner, () => true));
    // Earlier async saves cannot be waited for here, so they must not land on top of this one.
    const queue = queues.get(destination.path);
    if (queue) queue.overtakes++;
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

function* write(
  destination: Destination,
  chunks: Iterable<Uint8Array>,
  manner: Manner,
  isLatest: () => boolean,
): Steps<void> {
  const { kind, path } = destination;
  if (kind === "descriptor") return yield* writeToDescriptor(destination.fd, chunks);
  if (kind === "file")
    return yield* manner.atomic
      ? replace(path, chunks, isLatest, manner.copyAccess)
      : overwrite(path, chunks, isLatest);
  const fd = yield* open(path, constants.O_WRONLY);
  yield* thenClose(fd, writeChunks(fd, chunks));
}
