import { createDecoder, type Decoder } from "../encoding/decoders.js";
import { UTF8 } from "../encoding/labels.js";
import { joinBytes } from "../runtime/index.js";
import { inputLimitOf, inputTooLarge, sizeOf, textWithin } from "./input-limit.js";
import { type DecodedFrom, type ParseOptions, STRING } from "./options.js";
import { isEnoughToSniff, type Sniffed, sniff } from "./sniff.js";
import { expectSource, type TextOrBytes } from "./source.js";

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
  /** What is left of `limits.maxInputBytes`. */
  #room: number;

  constructor(options: ParseOptions) {
    this.#options = options;
    this.#room = inputLimitOf(options);
  }

  /** A piece may share memory with `given`. All that is within the limit is passed on before the error for it. */
  *push(given: unknown): Generator<TextOrBytes> {
    const chunk = expectSource(given, "a chunk");
    for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
      if (typeof chunk === "string") yield* this.#pushText(chunk.slice(at, at + PIECE_SIZE));
      else yield* this.#pushBytes(this.#within(chunk.subarray(at, at + PIECE_SIZE)), false);
      if (this.#room < 0) throw inputTooLarge(this.#options);
    }
  }

  *end(): Generator<TextOrBytes> {
    yield* this.#pushBytes(NO_BYTES, true);
    if (this.#halfCharacter) yield this.#halfCharacter;
  }

  /** Counts a piece, and gives as much of it as the limit allows. */
  #within<Piece extends TextOrBytes>(piece: Piece): Piece {
    const room = this.#room;
    if (room !== Infinity) this.#room -= sizeOf(piece);
    if (this.#room >= 0) return piece;
    return (typeof piece === "string" ? textWithin(piece, room) : piece.subarray(0, room)) as Piece;
  }

  *#pushText(text: string): Generator<TextOrBytes> {
    const isFirst = this.#head?.length === 0;
    if (isFirst) {
      this.from = STRING;
      this.#head = undefined;
    }
    if (this.#head) yield* this.#pushBytes(NO_BYTES, true);
    const whole = this.#within(this.#wholeCharacters(text));
    yield isFirst && whole[0] === "\uFEFF" ? whole.slice(1) : whole;
  }

  *#pushBytes(chunk: Uint8Array, isLast: boolean): Generator<TextOrBytes> {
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
