// Inflates the chunks of a file if its first bytes say gzip, and passes them on as they are if not.
import { locatedError, PARSE_PREFIX, type XmlError } from "../engine/error.js";
import { copyBytes, joinBytes, runtime } from "../runtime/index.js";
import type { Files } from "../runtime/runtime.js";
import { isGzip } from "./foreign.js";
import { checkSize, withinMemory } from "./input.js";
import { checkInputLimit } from "./input-limit.js";
import type { CheckedOptions } from "./options.js";

const SIGNATURE_SIZE = 3;
/** One chunk of a file can inflate to a thousand times its size. */
const PIECES_PER_TURN = 16;

/** Takes the warning about data after the gzip data. Without one, the process gets the warning. */
export type Warn = (warning: XmlError) => void;

class Inflating {
  readonly #name: string | undefined;
  readonly #warn: Warn;
  #head: Uint8Array | undefined = new Uint8Array(0);
  #inflater: ReturnType<Files["createInflater"]> | undefined;

  constructor({ name }: CheckedOptions, warn: Warn = runtime.warn) {
    this.#name = name;
    this.#warn = warn;
  }

  /** Without a chunk, the input has ended. Each piece is valid until the next is asked for. */
  *push(chunk?: Uint8Array): Generator<Uint8Array> {
    let bytes = chunk ?? new Uint8Array(0);
    if (this.#head) {
      if (this.#head.length > 0 || bytes.length < SIGNATURE_SIZE) bytes = joinBytes([this.#head, bytes]);
      this.#head = chunk && bytes.length < SIGNATURE_SIZE ? bytes : undefined;
      if (this.#head) return;
      if (isGzip(bytes)) this.#inflater = runtime.files().createInflater();
    }
    try {
      yield* this.#inflater?.push(bytes, chunk === undefined) ?? [bytes];
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code?.startsWith("Z_")) throw error;
      const reason = code === "Z_BUF_ERROR" ? "the gzip data is cut short" : `the gzip data is damaged: ${message}`;
      throw locatedError("ERR_XML_SYNTAX", PARSE_PREFIX, reason, this.#name);
    }
    if (!chunk && this.#inflater?.hasTrailingData)
      this.#warn(locatedError("ERR_XML_SYNTAX", "", "other data follows the gzip data, and was ignored", this.#name));
  }

  close(): void {
    this.#inflater?.close();
  }
}

export function* inflated(chunks: Iterable<Uint8Array>, options: CheckedOptions, warn?: Warn): Generator<Uint8Array> {
  const inflating = new Inflating(options, warn);
  try {
    for (const chunk of chunks) yield* inflating.push(chunk);
    yield* inflating.push();
  } finally {
    inflating.close();
  }
}

export async function* inflatedAsync(
  chunks: AsyncIterable<Uint8Array>,
  options: CheckedOptions,
  warn?: Warn,
): AsyncGenerator<Uint8Array> {
  const inflating = new Inflating(options, warn);
  try {
    for await (const chunk of chunks) {
      let count = 0;
      for (const piece of inflating.push(chunk)) {
        yield piece;
        if (++count % PIECES_PER_TURN === 0) await runtime.nextTurn();
      }
    }
    yield* inflating.push();
  } finally {
    inflating.close();
  }
}

/** Copies the pieces of one input, and stops at its limits. */
function keeperFor(options: CheckedOptions): (piece: Uint8Array) => Uint8Array {
  let size = 0;
  return (piece) => {
    size += piece.length;
    checkInputLimit(() => size, options);
    checkSize(size, options);
    return withinMemory(() => copyBytes(piece), options);
  };
}

export function joinInflated(chunks: Iterable<Uint8Array>, options: CheckedOptions, warn?: Warn): Uint8Array {
  const pieces = Array.from(inflated(chunks, options, warn), keeperFor(options));
  return withinMemory(() => joinBytes(pieces), options);
}

export async function joinInflatedAsync(
  chunks: AsyncIterable<Uint8Array>,
  options: CheckedOptions,
  warn?: Warn,
): Promise<Uint8Array> {
  const keep = keeperFor(options);
  const pieces: Uint8Array[] = [];
  for await (const piece of inflatedAsync(chunks, options, warn)) {
    options.signal?.throwIfAborted();
    pieces.push(keep(piece));
  }
  return withinMemory(() => joinBytes(pieces), options);
}

export const inflatedWhole = (bytes: Uint8Array, options: CheckedOptions, warn?: Warn): Uint8Array =>
  isGzip(bytes) ? joinInflated([bytes], options, warn) : bytes;
