import { addon } from "../engine/addon.js";
import { XmlError } from "../engine/error.js";
import { type Bytes, runtime } from "../runtime/index.js";

/** Bytes that are written often, and so four at a time. */
export interface Piece {
  readonly words: Int32Array;
  readonly size: number;
}

export function pieceOf(text: string): Piece {
  const bytes = runtime.toUtf8(text);
  const words = new Int32Array((bytes.length + 3) >> 2);
  for (let at = 0; at < bytes.length; at++) words[at >> 2] |= bytes[at] << (8 * (at & 3));
  return { words, size: bytes.length };
}

export interface Escapes {
  /** By ASCII code: undefined for itself, and null where there is no way to write it. */
  readonly pieces: readonly (Piece | null | undefined)[];
  /** By ASCII code: 1 where it stands for itself. */
  readonly isPlain: Uint8Array;
  /** For the engine: each character and its spelling, and then a NUL. */
  readonly listed: string;
}

/** XML's control characters cannot be written, unless `special` has them. */
export function escapesFrom(special: Record<string, string>): Escapes {
  const pieces = Array.from({ length: 0x80 }, (_, code) => {
    const spelt = special[String.fromCharCode(code)];
    return spelt === undefined ? (code < 0x20 ? null : undefined) : pieceOf(spelt);
  });
  return {
    pieces,
    isPlain: Uint8Array.from(pieces, (piece) => Number(piece === undefined)),
    listed: Object.entries(special)
      .map(([character, spelt]) => `${character}${spelt}\0`)
      .join(""),
  };
}

/** From this length on, the engine escapes a text sooner than the loop here does. */
const LONG_TEXT = 512;
const LONGEST_ESCAPE = 6;
/** The last word of a piece may reach this far past it. */
const SLACK = 3;

/** Bytes that grow. Encoding and escaping in one loop is faster than joining strings. */
export class Utf8Buffer {
  size = 0;
  /** Beyond this, growing is an ERR_XML_LIMIT. */
  limit = runtime.longestBytes - SLACK;
  private room = 0;
  private bytes: Bytes = runtime.allocate(0);
  private data = new DataView(this.bytes.buffer);

  view(): Uint8Array {
    return this.bytes.subarray(0, this.size);
  }

  private grow(count: number): void {
    if (this.size + count > this.limit) {
      throw new XmlError("ERR_XML_LIMIT", "The XML is too long to be held whole; write it in parts with `writer`");
    }
    this.room = Math.max(this.size + count, 4096, Math.min(2 * this.room, this.limit));
    const larger = runtime.allocate(this.room + SLACK);
    larger.set(this.view());
    this.bytes = larger;
    this.data = new DataView(larger.buffer);
  }

  byte(byte: number): void {
    if (this.size === this.room) this.grow(1);
    this.bytes[this.size++] = byte;
  }

  /** Its first `count` bytes. */
  piece({ words }: Piece, count: number): void {
    if (this.size + count > this.room) this.grow(count);
    const { data, size } = this;
    for (let at = 0; at < count; at += 4) data.setInt32(size + at, words[at >> 2], true);
    this.size = size + count;
  }

  add(bytes: Uint8Array): void {
    if (this.size + bytes.length > this.room) this.grow(bytes.length);
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** False at a character that cannot be written. */
  text(text: string, escapes: Escapes): boolean {
    const { length } = text;
    if (length >= LONG_TEXT) return this.longText(text, escapes);
    if (this.size + LONGEST_ESCAPE * length > this.room) this.grow(LONGEST_ESCAPE * length);
    const { bytes, size } = this;
    const { isPlain } = escapes;
    let at = 0;
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 0x80 || isPlain[code] === 0) break;
      bytes[size + at] = code;
    }
    this.size = size + at;
    return at === length || this.restOfText(text, at, escapes);
  }

  private restOfText(text: string, from: number, { pieces }: Escapes): boolean {
    const { bytes } = this;
    let { size } = this;
    for (let at = from; at < text.length; at++) {
      let code = text.charCodeAt(at);
      if (code < 0x80) {
        const spelt = pieces[code];
        if (spelt === undefined) {
          bytes[size++] = code;
          continue;
        }
        if (spelt === null) return false;
        this.size = size;
        this.piece(spelt, spelt.size);
        size += spelt.size;
        continue;
      }
      if (code < 0x800) {
        bytes[size++] = 0xc0 | (code >> 6);
      } else {
        if (code < 0xd800 || (code >= 0xe000 && code < 0xfffe)) {
          bytes[size++] = 0xe0 | (code >> 12);
        } else {
          code = text.codePointAt(at++) as number;
          if (code < 0x10000) return false;
          bytes[size++] = 0xf0 | (code >> 18);
          bytes[size++] = 0x80 | ((code >> 12) & 0x3f);
        }
        bytes[size++] = 0x80 | ((code >> 6) & 0x3f);
      }
      bytes[size++] = 0x80 | (code & 0x3f);
    }
    this.size = size;
    return true;
  }

  private longText(text: string, { listed }: Escapes): boolean {
    const escaped = addon.escapeText(text, listed);
    if (escaped) this.add(escaped);
    return escaped !== undefined;
  }
}
