// Where a writer's bytes go.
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

/** Any call may throw a failure that has come since the last. */
export interface Target {
  /** Someone may be waiting for each piece. */
  isLive: boolean;
  /** The chunk is valid for this call only. */
  write(chunk: Uint8Array): void;
  /** Undefined if there is room. */
  whenReady(): Promise<void> | undefined;
  end(): void;
  endAsync(): Promise<void>;
  abort(): void;
}

/** While a promise that `take` gave is pending, the next chunks wait, so that they cannot be stored out of order. */
function functionTarget(take: (chunk: Uint8Array) => unknown): Target {
  let waiting: Uint8Array[] = [];
  let busy: Promise<void> | undefined;
  let failure: { error: unknown } | undefined;
  let hasEnded = false;
  let wake = (): void => {};
  const check = (): void => {
    if (failure) throw failure.error;
  };
  async function takeWaiting(first: unknown): Promise<void> {
    try {
      await first;
      while (waiting.length > 0) for (const chunk of waiting.splice(0)) if (!failure) await take(chunk);
    } catch (error) {
      // After `end`, nobody is left to be told.
      if (hasEnded) throw error;
      failure ??= { error };
    } finally {
      busy = undefined;
      wake();
    }
  }
  const settled = async (): Promise<void> => {
    await busy;
    check();
  };
  return {
    isLive: true,
    write(chunk) {
      check();
      if (busy) return void waiting.push(copyBytes(chunk));
      const result = take(copyBytes(chunk)) as PromiseLike<unknown> | undefined;
      if (typeof result?.then !== "function") return;
      busy = new Promise((resume) => {
        wake = resume;
      });
      takeWaiting(result);
    },
    whenReady: () => (busy || failure ? settled() : undefined),
    end() {
      check();
      hasEnded = true;
    },
    endAsync: settled,
    abort() {
      failure ??= { error: new Error("The writer was aborted") };
      waiting = [];
      wake();
    },
  };
}

function streamTarget(stream: Writable): Target {
  const state = stream as Writable & {
    destroyed?: boolean;
    writableEnded?: boolean;
    errored?: Error;
    _isStdio?: boolean;
  };
  let failure: Error | undefined;
  let isFull = false;
  let hasFinished = false;
  let waiting: (() => void)[] = [];
  const wake = (): void => {
    for (const resume of waiting) resume();
    waiting = [];
  };
  const closedEarly = (): Error => state.errored ?? new Error("The stream was closed before the writer had ended");
  const listeners = {
    drain() {
      isFull = false;
    },
    finish() {
      hasFinished = true;
    },
    close() {
      if (!hasFinished) failure ??= closedEarly();
    },
    error(error?: Error) {
      failure ??= error;
    },
  };
  const events = Object.keys(listeners) as (keyof typeof listeners)[];
  const listen = (method: "on" | "off"): void => {
    for (const event of events) for (const listener of [listeners[event], wake]) stream[method](event, listener);
  };
  const until = async (isDone: () => boolean): Promise<void> => {
    while (!failure && !isDone()) await new Promise<void>((resume) => waiting.push(resume));
    if (failure) throw failure;
  };
  const check = (): void => {
    if (state.destroyed || state.writableEnded) failure ??= closedEarly();
    if (failure) throw failure;
  };
  check();
  listen("on");
  return {
    isLive: true,
    write(chunk) {
      check();
      isFull = stream.write(copyBytes(chunk)) === false;
    },
    whenReady: () => (isFull || failure ? until(() => !isFull) : undefined),
    // As with `pipe`, the process's own streams stay open.
    end() {
      check();
      listen("off");
      isFull = false;
      wake();
      if (!state._isStdio) stream.end();
    },
    async endAsync() {
      check();
      if (!state._isStdio) stream.end();
      await until(() => (state._isStdio ? !isFull : hasFinished));
      listen("off");
      isFull = false;
      wake();
    },
    abort() {
      failure ??= new Error("The writer was aborted");
      wake();
      if (state._isStdio) listen("off");
      else stream.destroy();
    },
  };
}

export function targetFor(target: unknown, atomic: boolean | undefined): Target {
  if (typeof target === "function") return functionTarget(target as () => unknown);
  const methods = ["write", "end", "destroy", "on", "off"] as const;
  if (methods.every((name) => typeof (target as Partial<Writable> | undefined)?.[name] === "function")) {
    return streamTarget(target as Writable);
  }
  if (!runtime.isPathLike(target)) throw wrongArgument("target", "a path, a Writable or a function", target);
  const file = writeFileInParts(runtime.files().toFsPath(target, "target"), atomic);
  return { ...file, isLive: false, whenReady: () => undefined };
}
