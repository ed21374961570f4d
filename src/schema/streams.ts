// Validates input that comes in chunks.
import type { Resolver, Resource, ValidationRequest, Verdict } from "../../types/addon.js";
import { addon, engine } from "../engine/addon.js";
import { abortableChunks, isWebStream } from "../read/abort.js";
import { Decoding } from "../read/decoding.js";
import { type CheckedOptions, loadOptionsFor } from "../read/options.js";
import { resolverFor } from "../read/resolving.js";
import type { TextOrBytes } from "../read/source.js";
import { copyBytes, joinBytes, runtime } from "../runtime/index.js";
import type { AsyncChunks, Chunks } from "../stream/pump.js";
import type { CompiledSchema } from "./compiled.js";

/** Each batch is one trip to another thread. */
const BATCH_BYTES = 1 << 18;
/** A smaller batch is checked on this thread, in less time than the trip would take. */
const LEAST_TRIP_BYTES = 1 << 13;

export interface Checked extends CheckedOptions {
  request: ValidationRequest;
}

class Validation {
  readonly #decoding: Decoding;
  readonly #resolver: Resolver | undefined;
  #resource: Resource | undefined;
  #pieces: Uint8Array[] = [];
  #size = 0;
  #bytesSinceTurn = 0;

  constructor(
    private readonly schema: CompiledSchema,
    private readonly options: Checked,
  ) {
    this.#decoding = new Decoding(options);
    this.#resolver = resolverFor(options);
  }

  /** UTF-8. Nothing is kept for the next chunk, which a slow stream may be long in giving. */
  *push(chunk: unknown): Generator<Uint8Array> {
    try {
      for (const piece of this.#decoding.push(chunk)) if (this.#keep(piece) >= BATCH_BYTES) yield this.#take();
    } finally {
      // Also before the error for a limit, so that an earlier fault is the one reported.
      if (this.#size > 0) yield this.#take();
    }
  }

  /** The rest, and then undefined for the end. */
  *end(): Generator<Uint8Array | undefined> {
    for (const piece of this.#decoding.end()) this.#keep(piece);
    yield* [this.#take(), undefined];
  }

  feed(batch: Uint8Array | undefined): Verdict | undefined {
    return addon.feedValidation(this.#open(), batch, this.#resolver);
  }

  async feedAsync(batch: Uint8Array | undefined): Promise<Verdict | undefined> {
    // WebAssembly has no other thread, and the caller's functions run only on this one.
    const staysHere = this.#resolver || engine === "wasm" || (batch && batch.length < LEAST_TRIP_BYTES);
    this.#bytesSinceTurn += batch?.length ?? 0;
    if (!batch || this.#bytesSinceTurn >= BATCH_BYTES) {
      this.#bytesSinceTurn = 0;
      if (staysHere) await runtime.nextTurn();
    }
    this.options.signal?.throwIfAborted();
    if (staysHere) return this.feed(batch);
    return new Promise((resolve, reject) => {
      addon.feedValidation(this.#open(), batch, undefined, (error, verdict) =>
        error ? reject(error) : resolve(verdict),
      );
    });
  }

  close(): void {
    if (this.#resource) addon.close(this.#resource);
  }

  /** Late, because its messages name the encoding. */
  #open(): Resource {
    const { schema, options } = this;
    this.#resource ??= addon.openValidation(
      schema.resource,
      loadOptionsFor(options, this.#decoding.from),
      options.request,
      this.#resolver,
    );
    return this.#resource;
  }

  #keep(piece: TextOrBytes): number {
    const bytes = typeof piece === "string" ? addon.encodeUtf8(piece) : copyBytes(piece);
    this.#pieces.push(bytes);
    this.#size += bytes.length;
    return this.#size;
  }

  #take(): Uint8Array {
    this.#size = 0;
    const pieces = this.#pieces.splice(0);
    return pieces.length === 1 ? pieces[0] : joinBytes(pieces);
  }
}

export function validateChunks(schema: CompiledSchema, chunks: Chunks, options: Checked): Verdict {
  const validation = new Validation(schema, options);
  try {
    for (const chunk of chunks) for (const batch of validation.push(chunk)) validation.feed(batch);
    return Array.from(validation.end(), (batch) => validation.feed(batch)).at(-1) as Verdict;
  } finally {
    validation.close();
  }
}

export async function validateStream(
  schema: CompiledSchema,
  chunks: AsyncChunks | Chunks,
  options: Checked,
): Promise<Verdict> {
  const validation = new Validation(schema, options);
  try {
    for await (const chunk of options.signal || isWebStream(chunks)
      ? abortableChunks(chunks, options.signal)
      : chunks) {
      for (const batch of validation.push(chunk)) await validation.feedAsync(batch);
    }
    let verdict: Verdict | undefined;
    for (const batch of validation.end()) verdict = await validation.feedAsync(batch);
    return verdict as Verdict;
  } finally {
    validation.close();
  }
}
