/** Rejects with the signal's reason as soon as it aborts. A result that comes later goes to `discard`. */
export function abortable<T>(
  work: Promise<T>,
  signal: AbortSignal | undefined,
  discard?: (late: T) => void,
): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener("abort", onAbort);
    work
      .then((result) => (signal.aborted ? discard?.(result) : resolve(result)), reject)
      .finally(() => signal.removeEventListener("abort", onAbort));
  });
}

/** Not `instanceof`: a test environment may lack the class, or have another. */
export const isWebStream = (value: unknown): value is ReadableStream =>
  typeof (value as ReadableStream | undefined)?.getReader === "function";

/** A web stream's own iterator cannot cancel it while a read waits, and Safari's streams have none; its reader can. */
function iteratorOf<T>(source: AsyncIterable<T> | Iterable<T>): AsyncIterator<T> | Iterator<T> {
  if (!isWebStream(source)) {
    return Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<T>>,
    async return() {
      await reader.cancel().finally(() => reader.releaseLock());
      return { done: true, value: undefined };
    },
  };
}

/** Stops waiting for a chunk once the signal aborts, and closes the source. */
export async function* abortableChunks<T>(
  source: AsyncIterable<T> | Iterable<T>,
  signal: AbortSignal | undefined,
): AsyncGenerator<T> {
  const chunks = iteratorOf(source);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await abortable(Promise.resolve(chunks.next()), signal);
      if (next.done) return;
      yield next.value;
    }
  } finally {
    const closed = Promise.resolve(chunks.return?.());
    if (signal?.aborted) {
      // The iterator closes only after the read that it is waiting for, which may never end.
      closed.catch(() => {});
      (source as { destroy?: () => void }).destroy?.();
    } else {
      await closed;
    }
  }
}
