// Inflates the chunks of a file if its first bytes say gzip, and passes them on as they are if not.
import { locatedError, PARSE_PREFIX } from "../engine/error.js";
import { copyBytes, joinBytes, runtime } from "../runtime/index.js";
import { isGzip } from "./foreign.js";
import { checkSize, withinMemory } from "./input.js";
import type { CheckedOptions } from "./options.js";

const SIGNATURE_SIZE = 3;
/** One chunk of a file can inflate to a thousand times its size. */
const PIECES_PER_TURN = 16;

class Inflating {
  readonly #name: string | undefined;
  #head: Uint8Array | undefined = new Uint8Array(0);
  #inflater: { push(chunk: Uint8Array, isLast: boolean): Iterable<Uint8Array>; close(): void } | undefined;

  constructor({ name }: CheckedOptions) {
    this.#name = name;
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
  }

  close(): void {
    this.#inflater?.close();
  }
}

export function* inflated(chunks: Iterable<Uint8Array>, options: CheckedOptions): Generator<Uint8Array> {
  const inflating = new Inflating(options);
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
): AsyncGenerator<Uint8Array> {
  const inflating = new Inflating(options);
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

export function inflatedWhole(bytes: Uint8Array, options: CheckedOptions): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  let size = 0;
  const keep = (piece: Uint8Array): Uint8Array => {
    size += piece.length;
    checkSize(size, options);
    return copyBytes(piece);
  };
  return withinMemory(() => joinBytes(Array.from(inflated([bytes], options), keep)), options);
}
