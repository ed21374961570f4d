// Drives a native scanner over chunks, for events and for records.
import type { LoadOptions, Resource } from "../../types/addon.js";
import { wrongArgument } from "../arguments.js";
import { addon } from "../engine/addon.js";
import { Progress } from "../engine/numbers.js";
import { abortableChunks, isWebStream } from "../read/abort.js";
import { Decoding } from "../read/decoding.js";
import { type CheckedOptions, loadOptionsFor, type Source } from "../read/options.js";
import { isSource, type TextOrBytes } from "../read/source.js";
import { runtime } from "../runtime/index.js";

export type Chunks = Iterable<Source>;
/** For example a Node or web stream, or a file of luxml/fs. */
export type AsyncChunks = AsyncIterable<Source>;

/** A source that never waits would otherwise keep timers, and so an abort, from ever running. */
const STEPS_PER_TURN = 64;

export interface Consumer<Batch> {
  open(options: LoadOptions): Resource;
  read(stream: Resource): [progress: number, batch: Batch];
}

class Pump<Batch> {
  readonly #consumer: Consumer<Batch>;
  readonly #options: CheckedOptions;
  readonly #decoding: Decoding;
  #stream: Resource | undefined;

  constructor(consumer: Consumer<Batch>, options: CheckedOptions) {
    this.#consumer = consumer;
    this.#options = options;
    this.#decoding = new Decoding(options);
  }

  *push(chunk: unknown): Generator<Batch> {
    for (const piece of this.#decoding.push(chunk)) yield* this.#feed(piece);
  }

  *end(): Generator<Batch> {
    for (const piece of this.#decoding.end()) yield* this.#feed(piece);
    yield* this.#feed(undefined);
  }

  close(): void {
    if (this.#stream) addon.close(this.#stream);
  }

  *#feed(piece: TextOrBytes | undefined): Generator<Batch> {
    // Opened late, because its messages name the encoding.
    this.#stream ??= this.#consumer.open(loadOptionsFor(this.#options, this.#decoding.from));
    for (let hasMore = addon.feed(this.#stream, piece); hasMore; ) {
      const [progress, batch] = this.#consumer.read(this.#stream);
      hasMore = progress === Progress.hasMore;
      yield batch;
    }
  }
}

/**
 * Backpressure: a chunk is read only when everything before it has been consumed. Leaving the loop closes the source.
 */
export function* batches<Batch>(chunks: Chunks, consumer: Consumer<Batch>, options: CheckedOptions): Generator<Batch> {
  const pump = new Pump(consumer, options);
  try {
    for (const chunk of chunks) yield* pump.push(chunk);
    yield* pump.end();
  } finally {
    pump.close();
  }
}

export async function* batchesAsync<Batch>(
  chunks: AsyncChunks | Chunks,
  consumer: Consumer<Batch>,
  options: CheckedOptions,
): AsyncGenerator<Batch> {
  const { signal } = options;
  const pump = new Pump(consumer, options);
  let steps = 0;
  try {
    for await (const chunk of signal || (isWebStream(chunks) && !has(chunks, Symbol.asyncIterator))
      ? abortableChunks(chunks, signal)
      : chunks) {
      if (++steps % STEPS_PER_TURN === 0) await runtime.nextTurn();
      for (const batch of pump.push(chunk)) {
        yield batch;
        if (++steps % STEPS_PER_TURN === 0) await runtime.nextTurn();
        signal?.throwIfAborted();
      }
    }
    yield* pump.end();
  } finally {
    pump.close();
  }
}

const has = (value: unknown, method: symbol): boolean =>
  typeof (value as Record<symbol, unknown>)?.[method] === "function";

/** A string or bytes are one chunk. */
export function expectChunks(input: unknown, expected: string): Chunks {
  if (isSource(input)) return [input];
  if (has(input, Symbol.iterator)) return input as Chunks;
  throw wrongArgument(
    "input",
    has(input, Symbol.asyncIterator) ? `${expected} (a stream needs the async call)` : expected,
    input,
  );
}

export function expectAsyncChunks(input: unknown, expected: string): AsyncChunks | Chunks {
  return has(input, Symbol.asyncIterator) || isWebStream(input)
    ? (input as AsyncChunks)
    : expectChunks(input, expected);
}
