import { constants } from "node:buffer";
import { fstatSync, ftruncateSync } from "node:fs";
import { fileError } from "./errors.js";
import { LINE_FEED } from "./lines.js";
import { readSome, type Steps, writeAll } from "./steps.js";
import { firstInvalidByte, splitCharacter } from "./utf8.js";

const PIECE = 64 * 1024;
const NOTHING = Buffer.alloc(0);

/** A byte position in an open file, with the reads and writes that move it. A read that fails leaves it alone. */
export class Cursor {
  position = 0;
  readonly fd: number;
  /** False for pipes and terminals, where the position only counts the bytes that have passed. */
  readonly seekable: boolean;
  readonly #path: string;
  readonly #appends: boolean;
  /** Bytes that were taken from a pipe but not handed out. */
  #unread: Buffer = NOTHING;
  /** In a file that is seekable, what was read past the last line, and where that is. */
  #ahead = { position: 0, bytes: NOTHING as Buffer };

  constructor(fd: number, path: string, seekable: boolean, appends: boolean) {
    this.fd = fd;
    this.seekable = seekable;
    this.#path = path;
    this.#appends = appends;
  }

  size(): number {
    return fstatSync(this.fd).size;
  }

  /** Reads `size` bytes, or fewer at the end. */
  *readBytes(size: number): Steps<Buffer> {
    return this.#take(yield* this.#peek(size, size, constants.MAX_LENGTH));
  }

  /** Reads what is there, waiting only for the first byte. */
  *readChunk(): Steps<Buffer> {
    return this.#take(yield* this.#peek(1, PIECE, PIECE));
  }

  /** Reads whole UTF-8 characters, of about `size` bytes. */
  *readText(size: number): Steps<string> {
    let bytes = yield* this.#peek(size, size, constants.MAX_STRING_LENGTH);
    const split = bytes.length === size ? splitCharacter(bytes) : undefined;
    if (split?.start === 0) bytes = yield* this.#peek(size + split.missing, size + split.missing, PIECE);
    else if (split) bytes = bytes.subarray(0, split.start);
    return this.#take(this.#expectUtf8(bytes)).toString();
  }

  /** Whether `readLine` has no need to read. */
  get hasLine(): boolean {
    return this.#readAhead().includes(LINE_FEED);
  }

  /** Reads a line with its ending; nothing at the end of the file. */
  *readLine(mustBeUtf8: boolean): Steps<Buffer> {
    let bytes = this.#readAhead();
    let end = bytes.indexOf(LINE_FEED);
    for (let seen = -1; end < 0 && bytes.length > seen; end = bytes.indexOf(LINE_FEED, seen)) {
      seen = bytes.length;
      bytes = yield* this.#peek(seen + 1, 2 * seen + PIECE, constants.MAX_STRING_LENGTH);
    }
    const line = end < 0 ? bytes : bytes.subarray(0, end + 1);
    if (mustBeUtf8) this.#expectUtf8(line);
    this.position += line.length;
    if (this.seekable) this.#ahead = { position: this.position, bytes: bytes.subarray(line.length) };
    else this.#unread = this.#unread.subarray(line.length);
    return line;
  }

  truncate(size: number): void {
    this.#ahead.bytes = NOTHING;
    ftruncateSync(this.fd, size);
  }

  #readAhead(): Buffer {
    if (!this.seekable) return this.#unread;
    return this.#ahead.position === this.position ? this.#ahead.bytes : NOTHING;
  }

  #expectUtf8(bytes: Buffer): Buffer {
    const invalid = firstInvalidByte(bytes);
    if (invalid === undefined) return bytes;
    const cause = `invalid UTF-8 at byte ${this.position + invalid} (use readBuffer for other data)`;
    throw fileError("EILSEQ", "read", this.#path, cause);
  }

  *write(bytes: Uint8Array): Steps<number> {
    const { length } = bytes;
    this.#ahead.bytes = NOTHING;
    yield* writeAll(this.fd, bytes, this.seekable && !this.#appends ? this.position : null);
    this.position = this.seekable && this.#appends && length > 0 ? this.size() : this.position + length;
    return length;
  }

  #take(bytes: Buffer): Buffer {
    this.position += bytes.length;
    this.#unread = this.#unread.length > bytes.length ? Buffer.from(this.#unread.subarray(bytes.length)) : NOTHING;
    return bytes;
  }

  /** The next bytes, from `least` (unless the file ends) to `most`, without moving. */
  *#peek(least: number, most: number, limit: number): Steps<Buffer> {
    const pieces = this.#unread.length > 0 ? [this.#unread] : [];
    let length = this.#unread.length;
    // Only a hint: a file can grow, and those of /proc claim to be empty.
    const expected = this.seekable && most > PIECE ? Math.min(most, this.size() - this.position) : 0;
    try {
      while (length < least) {
        if (Math.max(expected, length) > limit) throw this.#tooLarge(limit);
        const piece = Buffer.allocUnsafeSlow(Math.min(most - length, Math.max(expected - length, PIECE)));
        const count = yield* readSome(this.fd, piece, this.seekable ? this.position + length : null);
        if (count === 0) break;
        // A short piece is copied, so that no result shares memory that was never written.
        pieces.push(count === piece.length ? piece : Buffer.from(piece.subarray(0, count)));
        length += count;
      }
    } finally {
      if (!this.seekable) this.#unread = joined(pieces);
    }
    return (this.seekable ? joined(pieces) : this.#unread).subarray(0, most);
  }

  #tooLarge(limit: number): Error {
    const cause = `more than ${limit} bytes cannot be read at once (give read or readBuffer a size)`;
    return fileError("EFBIG", "read", this.#path, cause);
  }
}

const joined = (pieces: Buffer[]): Buffer => (pieces.length === 1 ? pieces[0] : Buffer.concat(pieces));
