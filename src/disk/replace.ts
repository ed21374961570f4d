// Replaces a file atomically: writes a temporary file beside it, and renames that over it.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, fileError, succeeds } from "../fs/errors.js";
import { attempt, type Chunks, close, fsync, open, pause, type Steps, thenClose, writeChunks } from "../fs/steps.js";
import { type CopyAccess, type NewFile, passOnAccess, setMode } from "./access.js";

const { O_CREAT, O_EXCL, O_SYNC, O_WRONLY } = fs.constants;
const ADVICE = "`atomic: false` overwrites the file itself";

/** On Windows, a virus scanner or an indexer that has the file open blocks a rename for a moment. */
const RENAME_PAUSES = process.platform === "win32" ? [10, 20, 40, 80, 150, 300, 400] : [];

/** A rename would get past the file's permissions, and root gets past access(). */
export function checkWritable(path: string, old: fs.Stats): void {
  if ((old.mode & 0o222) === 0) throw fileError("EACCES", "open", path, "the file is read-only");
  try {
    fs.accessSync(path, fs.constants.W_OK);
  } catch (error) {
    // Deno asks for a further permission to make this call.
    if ((error as Error).name !== "NotCapable") throw error;
  }
}

/** Node's permission model forbids fsync. Writing through to the disk comes to the same. */
export const SYNC_FLAG = "permission" in process && process.permission ? (O_SYNC ?? 0) : 0;

export function* flush(fd: number): Steps<void> {
  try {
    yield* fsync(fd);
  } catch (error) {
    if (codeOf(error) !== "ERR_ACCESS_DENIED") throw error;
  }
}

function* create(temporary: string, path: string, old: fs.Stats | undefined): Steps<NewFile> {
  try {
    return {
      path: temporary,
      fd: yield* open(temporary, O_WRONLY | O_CREAT | O_EXCL | SYNC_FLAG, old ? 0o600 : 0o666),
    };
  } catch (error) {
    const code = codeOf(error) ?? "";
    if (!old || !["EACCES", "EPERM", "EROFS", "ERR_ACCESS_DENIED"].includes(code)) throw error;
    throw fileError(
      code,
      "open",
      path,
      `an atomic save needs a new file in the folder and may not make one; ${ADVICE}`,
    );
  }
}

function whyNoRename(code: string | undefined): string | undefined {
  if (process.platform === "win32")
    return /^E(PERM|ACCES|BUSY)$/.test(code ?? "") ? "another program may have it open" : undefined;
  if (code === "EBUSY" || code === "EXDEV") return "it is a mount point";
  return code === "EPERM" || code === "EACCES" ? "its folder does not allow that" : undefined;
}

/** False if a later save has come first. */
function* rename(temporary: string, path: string, isWanted: () => boolean): Steps<boolean> {
  for (let tries = 0; ; tries++) {
    try {
      // No step may come between the check and the rename: a sync save could get in.
      if (!isWanted()) return false;
      fs.renameSync(temporary, path);
      return true;
    } catch (error) {
      const why = whyNoRename(codeOf(error));
      if (!why) throw error;
      if (tries === RENAME_PAUSES.length) {
        throw fileError(
          codeOf(error) as string,
          "rename",
          path,
          `the file cannot be replaced because ${why}; ${ADVICE}`,
        );
      }
      yield* pause(RENAME_PAUSES[tries]);
    }
  }
}

/** The hidden files of the saves that are under way, which must not stay when the process exits. */
const temporaries = new Set<string>();

function removeTemporaries(): void {
  for (const path of temporaries) succeeds(() => fs.unlinkSync(path));
}

export function* replace(path: string, chunks: Chunks, isWanted: () => boolean, copyAccess?: CopyAccess): Steps<void> {
  // Not derived from the file's name, which may already be as long as a name can be.
  const temporary = join(dirname(path), `.luxml-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  if (temporaries.add(temporary).size === 1) process.on("exit", removeTemporaries);
  try {
    yield* replaceThrough(temporary, path, chunks, isWanted, copyAccess);
  } finally {
    temporaries.delete(temporary);
    if (temporaries.size === 0) process.off("exit", removeTemporaries);
  }
}

function* replaceThrough(
  temporary: string,
  path: string,
  chunks: Chunks,
  isWanted: () => boolean,
  copyAccess?: CopyAccess,
): Steps<void> {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) checkWritable(path, old);
  const file = yield* create(temporary, path, old);
  function* fill(): Steps<void> {
    const mode = old && passOnAccess(path, old, file, copyAccess);
    yield* writeChunks(file.fd, chunks);
    if (mode !== undefined) setMode(file, mode);
    yield* flush(file.fd);
  }
  let renamed = false;
  // While the old file is open, freeing its blocks is left to the close, which need not block.
  let held: number | undefined;
  try {
    yield* thenClose(file.fd, fill());
    if (old && process.platform !== "win32") held = yield* attempt(open(path, "r"));
    renamed = yield* rename(temporary, path, isWanted);
  } finally {
    if (!renamed) succeeds(() => fs.unlinkSync(temporary));
    if (held !== undefined) yield* attempt(close(held));
  }
  if (renamed) yield* attempt(syncFolder(dirname(path)));
}

/** Makes a rename last through a power cut, where the system can. */
function* syncFolder(folder: string): Steps<void> {
  const fd = yield* open(folder, "r");
  yield* thenClose(fd, fsync(fd));
}
