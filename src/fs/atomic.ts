import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { type Destination, findDestination } from "./destination.js";
import { fileError, withOnlyPath } from "./errors.js";
import { attempt, close, fsync, open, runAsync, runSync, type Steps, writeAll } from "./steps.js";

/** The async saves to one destination that have not ended. */
interface Queue {
  last: Promise<unknown>;
  /** How many sync saves have replaced the file since this queue began. */
  overtakes: number;
}

const queues = new Map<string, Queue>();
const ignore = (): void => {};

/** Writes `chunks` to `path`, so that a failure or a kill leaves the old file whole. */
export function writeAtomicSync(path: string, chunks: Iterable<Uint8Array>): void {
  try {
    const destination = findDestination(path);
    runSync(write(destination, chunks, () => true));
    // Earlier async saves cannot be waited for here, so they must not land on top of this one.
    const queue = queues.get(destination.path);
    if (queue) queue.overtakes++;
  } catch (error) {
    throw withOnlyPath(error, path);
  }
}

/** As `writeAtomicSync`, without blocking. Saves to one file take effect in the order called. */
export async function writeAtomic(path: string, chunks: Promise<Iterable<Uint8Array>>): Promise<void> {
  // It may reject before its turn comes, or its turn may never come.
  chunks.catch(ignore);
  try {
    await enqueue(findDestination(path), chunks);
  } catch (error) {
    throw withOnlyPath(error, path);
  }
}

function enqueue(destination: Destination, chunks: Promise<Iterable<Uint8Array>>): Promise<void> {
  const queue = queues.get(destination.path) ?? { last: Promise.resolve(), overtakes: 0 };
  const { overtakes } = queue;
  const saved = queue.last.then(async () =>
    runAsync(write(destination, await chunks, () => queue.overtakes === overtakes)),
  );
  const ended: Promise<unknown> = saved
    .catch(ignore)
    .then(() => queue.last === ended && queues.delete(destination.path));
  queue.last = ended;
  queues.set(destination.path, queue);
  return saved;
}

function* write(destination: Destination, chunks: Iterable<Uint8Array>, isLatest: () => boolean): Steps<void> {
  if (destination.kind === "file") return yield* replace(destination.path, chunks, isLatest);
  if (destination.kind === "descriptor") return yield* writeChunks(destination.fd, chunks);
  const fd = yield* open(destination.path, fs.constants.O_WRONLY);
  yield* thenClose(fd, writeChunks(fd, chunks));
}

function* writeChunks(fd: number, chunks: Iterable<Uint8Array>): Steps<void> {
  for (const chunk of chunks) yield* writeAll(fd, chunk, null);
}

function* thenClose(fd: number, steps: Steps<void>): Steps<void> {
  try {
    yield* steps;
  } catch (error) {
    yield* attempt(close(fd));
    throw error;
  }
  yield* close(fd);
}

function* replace(path: string, chunks: Iterable<Uint8Array>, isLatest: () => boolean): Steps<void> {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) {
    // A rename would get past the file's permissions, and root gets past access().
    if ((old.mode & 0o222) === 0) throw fileError("EACCES", "open", path, "the file is read-only");
    fs.accessSync(path, fs.constants.W_OK);
  }
  // Not derived from the file's name, which may already be as long as a name can be.
  const temporary = join(dirname(path), `.luxml-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const fd = yield* open(temporary, "wx", old ? 0o600 : 0o666);
  let renamed = false;
  // While the old file is open, freeing its blocks is left to the close, which need not block.
  let held: number | undefined;
  try {
    yield* thenClose(fd, fill(fd, chunks, old));
    if (old && process.platform !== "win32") held = yield* attempt(open(path, "r"));
    // No step may come between the check and the rename: a sync save could get in.
    if (!isLatest()) return;
    fs.renameSync(temporary, path);
    renamed = true;
  } finally {
    if (!renamed) succeeds(() => fs.unlinkSync(temporary));
    if (held !== undefined) yield* attempt(close(held));
  }
  yield* attempt(syncFolder(dirname(path)));
}

function* fill(fd: number, chunks: Iterable<Uint8Array>, old: fs.Stats | undefined): Steps<void> {
  yield* writeChunks(fd, chunks);
  if (old) {
    // The owner comes first, as changing it clears the set-id bits. Some file systems keep neither.
    if (!succeeds(() => fs.fchownSync(fd, old.uid, old.gid))) succeeds(() => fs.fchownSync(fd, -1, old.gid));
    succeeds(() => fs.fchmodSync(fd, old.mode & 0o7777));
  }
  yield* fsync(fd);
}

/** Makes a rename last through a power cut, where the system can. */
function* syncFolder(folder: string): Steps<void> {
  const fd = yield* open(folder, "r");
  yield* thenClose(fd, fsync(fd));
}

function succeeds(call: () => void): boolean {
  try {
    call();
    return true;
  } catch {
    return false;
  }
}
