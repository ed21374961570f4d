import { type Bytes, runtime } from "../runtime/index.js";

/** What to write for each ASCII character: undefined for itself, and null where there is no way to. */
export type Escapes = readonly (Uint8Array | null | undefined)[];

/** Room is made for this many characters at a time, at their longest. */
const RUN = 4096;
const LONGEST_ESCAPE = 6;

/** XML's control characters cannot be written, unless `special` has them. */
export const escapesFrom = (special: Record<string, string>): Escapes =>
  Array.from({ length: 0x80 }, (_, code) => {
    const spelt = special[String.fromCharCode(code)];
    return spelt === undefined ? (code < 0x20 ? null : undefined) : runtime.toUtf8(spelt);
  });

/** Bytes that grow. Encoding and escaping in one loop is faster than joining strings. */
export class Utf8Buffer {
  size = 0;
  isAscii = true;
  private bytes: Bytes = runtime.allocate(1024);

  view(): Uint8Array {
    return this.bytes.subarray(0, this.size);
  }

  private reserve(count: number): Uint8Array {
    if (this.size + count > this.bytes.length) {
      const larger = runtime.allocate(
        Math.max(this.size + count, Math.min(2 * this.bytes.length, runtime.longestBytes)),
      );
      larger.set(this.view());
      this.bytes = larger;
    }
    return this.bytes;
  }

  byte(byte: number): void {
    this.reserve(1)[this.size++] = byte;
  }

  /** The first `count` bytes of a piece that is short as a rule. */
  add(piece: Uint8Array, count: number): void {
    const bytes = this.reserve(count);
    const { size } = this;
    if (count > 64) bytes.set(piece.subarray(0, count), size);
    else for (let at = 0; at < count; at++) bytes[size + at] = piece[at];
    this.size = size + count;
  }

  /** False at a character that cannot be written. */
  text(text: string, escapes: Escapes): boolean {
    for (let at = 0; at < text.length; ) {
      const end = Math.min(at + RUN, text.length);
      const bytes = this.reserve(LONGEST_ESCAPE * (end - at));
      let { size } = this;
      while (at < end) {
        let code = text.charCodeAt(at++);
        if (code < 0x80) {
          const spelt = escapes[code];
          if (spelt === undefined) bytes[size++] = code;
          else if (spelt === null) return false;
          else for (let i = 0; i < spelt.length; i++) bytes[size++] = spelt[i];
          continue;
        }
        this.isAscii = false;
        if (code < 0x800) {
          bytes[size++] = 0xc0 | (code >> 6);
        } else {
          if (code < 0xd800 || (code >= 0xe000 && code < 0xfffe)) {
            bytes[size++] = 0xe0 | (code >> 12);
          } else {
            code = text.codePointAt(at++ - 1) as number;
            if (code < 0x10000) return false;
            bytes[size++] = 0xf0 | (code >> 18);
            bytes[size++] = 0x80 | ((code >> 12) & 0x3f);
          }
          bytes[size++] = 0x80 | ((code >> 6) & 0x3f);
        }
        bytes[size++] = 0x80 | (code & 0x3f);
      }
      this.size = size;
    }
    return true;
  }
}
