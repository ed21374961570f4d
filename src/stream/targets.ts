// Where a writer's bytes go: a function, a Node stream or a file. outlet.ts keeps the state that they share.
import { wrongArgument } from "../arguments.js";
import { copyBytes, runtime } from "../runtime/index.js";
import { writeFileInParts } from "../write/file.js";

/** What a writer needs of a Node stream. */
export interface Writable {
  write(chunk: Uint8Array): boolean;
  end(): unknown;
  destroy(): unknown;
  on(event: "drain" | "finish" | "close" | "error", listener: (error?: Error) => void): unknown;
  off(event: "drain" | "finish" | "close" | "error", listener: (error?: Error) => void): unknown;
}

/** What a target tells its owner, during a call or later. */
export interface Reports {
  hasRoom(): void;
  /** All the bytes have been written. */
  ended(): void;
  failed(error: unknown): void;
}

/** `write`, `end` and `endAsync` may throw a failure instead of reporting it. */
export interface Target {
  /** Someone may be waiting for each piece. */
  isLive: boolean;
  /** The chunk is valid for this call only. */
  write(chunk: Uint8Array): void;
  isFull(): boolean;
  /** Nobody waits for the outcome, so a later failure must also surface by itself. */
  end(): void;
  /** Someone waits for the outcome. It may follow an `end` that has not finished. */
  endAsync(): void;
  /** For a target that may be past the point of no return: the outcome of `endAsync` tells whether it gave up. */
  cancelEnd?(reason: Error): void;
  /** Called once, after any failure. */
  abort(): void;
}

/** While a promise that `take` gave is pending, the next chunks wait, so that they cannot be stored out of order. */
function functionTarget(take: (chunk: Uint8Array) => unknown, reports: Reports): Target {
  const waiting: Uint8Array[] = [];
  let isBusy = false;
  let isAborted = false;
  let ending: "unwatched" | "awaited" | undefined;
  async function takeWaiting(first: unknown): Promise<void> {
    isBusy = true;
    try {
      await first;
      while (waiting.length > 0) for (const chunk of waiting.splice(0)) if (!isAborted) await take(chunk);
    } catch (error) {
      reports.failed(error);
      if (ending === "unwatched") throw error;
      return;
    }
    isBusy = false;
    if (ending) reports.ended();
    else reports.hasRoom();
  }
  const end = (how: typeof ending): void => {
    ending = how;
    if (!isBusy) reports.ended();
  };
  return {
    isLive: true,
    write(chunk) {
      if (isBusy) return void waiting.push(copyBytes(chunk));
      const result = take(copyBytes(chunk)) as PromiseLike<unknown> | undefined;
      if (typeof result?.then === "function") takeWaiting(result);
    },
    isFull: () => isBusy,
    end: () => end("unwatched"),
    endAsync: () => end("awaited"),
    abort() {
      isAborted = true;
      waiting.length = 0;
    },
  };
}

/** What Node's own streams have besides. */
interface NodeWritable extends Writable {
  write(chunk: Uint8Array, written?: (error?: Error | null) => void): boolean;
  destroy(error?: Error): unknown;
  destroyed?: boolean;
  writableEnded?: boolean;
  writableLength?: number;
  errored?: Error | null;
  _isStdio?: boolean;
  /** The connection of an HTTP message. */
  socket?: { destroyed?: boolean } | null;
  /** The code with which an HTTP/2 stream was reset. A response has its stream in `stream`. */
  rstCode?: number;
  stream?: { rstCode?: number };
}

const PREMATURE_CLOSE = "ERR_STREAM_PREMATURE_CLOSE";

function streamTarget(stream: NodeWritable, reports: Reports): Target {
  // As with `pipe`, the process's own streams stay open. They have ended once each write has called back.
  const staysOpen = stream._isStdio === true;
  let pendingWrites = 0;
  let isFull = false;
  let isEnding = false;
  let hasFinished = false;

  const isBroken = (): boolean => Boolean(stream.destroyed || stream.errored);
  function failure(error?: Error & { code?: string }): Error {
    if (stream.errored) return stream.errored;
    if (error && error.code !== PREMATURE_CLOSE && error.code !== "ERR_STREAM_DESTROYED") return error;
    return Object.assign(new Error("The stream was closed before the writer had ended"), { code: PREMATURE_CLOSE });
  }
  function expectWritable(): void {
    if (isBroken() || stream.writableEnded) throw failure();
  }
  function onDrain(): void {
    isFull = false;
    reports.hasRoom();
  }
  function onFinish(): void {
    // An HTTP/2 response also emits "finish" when its client has gone.
    hasFinished = isEnding && !stream.writableLength && !(stream.stream ?? stream).rstCode;
  }
  function onError(error?: Error): void {
    reports.failed(failure(error));
    if (staysOpen) stopListening();
  }
  function onWritten(error?: Error | null): void {
    pendingWrites--;
    // A closed HTTP/2 response reports its error only here. HTTP/1 reports none for a write that was cut off.
    if (error || stream.socket?.destroyed) reports.failed(failure(error ?? undefined));
    else if (staysOpen && isEnding && pendingWrites === 0) succeed();
  }
  function succeed(): void {
    stopListening();
    reports.ended();
  }
  function stopListening(): void {
    stopWatching();
    stream.off("drain", onDrain);
    stream.off("finish", onFinish);
    stream.off("error", onError);
  }
  function end(): void {
    expectWritable();
    isEnding = true;
    if (!staysOpen) stream.end();
    else if (pendingWrites === 0 || stream.writableLength === 0) succeed();
  }

  expectWritable();
  stream.on("drain", onDrain);
  stream.on("finish", onFinish);
  stream.on("error", onError);
  const stopWatching = runtime.finished(stream, (error) => (error || !hasFinished ? onError(error) : succeed()));
  return {
    isLive: true,
    write(chunk) {
      expectWritable();
      pendingWrites++;
      isFull = stream.write(copyBytes(chunk), onWritten) === false;
    },
    isFull() {
      // A stream that other code has ended emits no "drain".
      if (isBroken() || stream.writableEnded) reports.failed(failure());
      return isFull;
    },
    end() {
      end();
      // From here on, an error goes to the stream's other listeners, or is uncaught.
      stream.off("error", onError);
    },
    endAsync() {
      if (!isEnding) return end();
      stream.on("error", onError);
      if (stream.errored) throw stream.errored;
    },
    abort() {
      // Without its error, a stream that has yet to emit it would not.
      if (!staysOpen) stream.destroy(stream.errored ?? undefined);
      else if (!stream.errored) stopListening();
    },
  };
}

function fileTarget(path: string, atomic: boolean | undefined, reports: Reports): Target {
  const file = writeFileInParts(path, atomic);
  return {
    isLive: false,
    write: (chunk) => file.write(chunk),
    isFull: () => false,
    end() {
      file.end();
      reports.ended();
    },
    endAsync: () => void file.endAsync().then(reports.ended, reports.failed),
    cancelEnd: (reason) => file.cancelEnd(reason),
    abort: () => file.abort(),
  };
}

export function targetFor(target: unknown, atomic: boolean | undefined, reports: Reports): Target {
  if (typeof target === "function") return functionTarget(target as () => unknown, reports);
  const methods = ["write", "end", "destroy", "on", "off"] as const;
  if (methods.every((name) => typeof (target as Partial<Writable> | undefined)?.[name] === "function")) {
    return streamTarget(target as Writable, reports);
  }
  if (!runtime.isPathLike(target)) throw wrongArgument("target", "a path, a Writable or a function", target);
  return fileTarget(runtime.files().toFsPath(target, "target"), atomic, reports);
}
