import { isBytes, wrongArgument } from "../arguments.js";
import { createDecoder, type Decoder } from "../encoding/decoders.js";
import { UTF8 } from "../encoding/labels.js";
import { joinBytes } from "../runtime/index.js";
import { type DecodedFrom, type ParseOptions, type Source, STRING } from "./options.js";
import { isEnoughToSniff, type Sniffed, sniff } from "./sniff.js";

/** Large chunks are cut to this size, which bounds both memory and the time spent in one go. */
export const PIECE_SIZE = 1 << 16;

const NO_BYTES = new Uint8Array(0);

/** Turns the chunks of one input into pieces for the scanner: strings of whole characters, or UTF-8. */
export class Decoding {
  /** Known once there has been a piece. */
  from: DecodedFrom;
  sniffed: Sniffed | undefined;
  readonly #options: ParseOptions;
  #head: Uint8Array | undefined = NO_BYTES;
  #decode: Decoder | undefined;
  #halfCharacter = "";

  constructor(options: ParseOptions) {
    this.#options = options;
  }

  /** A piece may share memory with `chunk`. */
  *push(chunk: unknown): Generator<Source> {
    if (typeof chunk !== "string" && !isBytes(chunk)) throw wrongArgument("a chunk", "a string or bytes", chunk);
    for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
      if (typeof chunk === "string") yield* this.#pushText(chunk.slice(at, at + PIECE_SIZE));
      else yield* this.#pushBytes(chunk.subarray(at, at + PIECE_SIZE), false);
    }
  }

  *end(): Generator<Source> {
    yield* this.#pushBytes(NO_BYTES, true);
    if (this.#halfCharacter) yield this.#halfCharacter;
  }

  *#pushText(text: string): Generator<Source> {
    const isFirst = this.#head?.length === 0;
    if (isFirst) {
      this.from = STRING;
      this.#head = undefined;
    }
    if (this.#head) yield* this.#pushBytes(NO_BYTES, true);
    yield this.#wholeCharacters(isFirst && text[0] === "\uFEFF" ? text.slice(1) : text);
  }

  *#pushBytes(chunk: Uint8Array, isLast: boolean): Generator<Source> {
    let bytes = chunk;
    if (this.#head) {
      this.#head = joinBytes([this.#head, chunk]);
      if (!isLast && !isEnoughToSniff(this.#head)) return;
      this.sniffed = sniff(this.#head, this.#options);
      bytes = this.#head.subarray(this.sniffed.bomSize);
      this.#head = undefined;
      if (this.sniffed.encoding !== UTF8) {
        this.from = this.sniffed.encoding.name;
        this.#decode = createDecoder(this.sniffed.encoding);
      }
    }
    yield this.#decode ? this.#wholeCharacters(this.#decode(bytes, isLast)) : bytes;
  }

  #wholeCharacters(piece: string): string {
    const text = this.#halfCharacter + piece;
    const isCut = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.#halfCharacter = isCut ? text.slice(-1) : "";
    return isCut ? text.slice(0, -1) : text;
  }
}
