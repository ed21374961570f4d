// Inflates gzip (RFC 1952) piece by piece, without the event loop. node:zlib has no public call for that, so this drives
// a stream's handle as its own sync calls do. Where there is no such handle, all is inflated at the end.
//
// Only the compressed data goes to zlib; headers and checksums are read here. Node's gunzip takes whatever follows a
// member for another member, and when that fails, it loses the last output of the good one.
import * as zlib from "node:zlib";
import { lazy } from "../lazy.js";

const PIECE_SIZE = 1 << 16;
/** The handle takes 32-bit lengths. */
const LONGEST_INPUT = 1 << 30;
/** With the method, which is always deflate. */
const SIGNATURE = [0x1f, 0x8b, 0x08];
const HeaderFlag = { checksum: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };

export interface Inflater {
  /** Each piece is valid until the next is asked for. It throws errors with zlib's codes. */
  push(chunk: Uint8Array, isLast: boolean): Iterable<Uint8Array>;
  /** Whether anything but zeros follows the last member. */
  readonly hasTrailingData: boolean;
  close(): void;
}

interface Internals {
  _handle: {
    writeSync(flush: number, ...inputAndOutput: [Uint8Array, number, number, Uint8Array, number, number]): void;
  };
  /** After a write: the room that is left in the output, and the input that is left. */
  _writeState: Uint32Array;
}

/** It yields output, or undefined to wait for the next chunk. */
type Reading<Result> = Generator<Uint8Array | undefined, Result>;

const damaged = (reason: string): Error => Object.assign(new Error(reason), { code: "Z_DATA_ERROR" });
const cutShort = (): Error => Object.assign(new Error("unexpected end of file"), { code: "Z_BUF_ERROR" });

const crcTable = lazy(() =>
  Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  }),
);

/** node:zlib has its own from Node 20.15 on. */
function crc32(bytes: Uint8Array, before: number): number {
  if (zlib.crc32) return zlib.crc32(bytes, before);
  const table = crcTable();
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

class MemberReader implements Inflater {
  hasTrailingData = false;
  readonly #output = Buffer.allocUnsafeSlow(PIECE_SIZE);
  readonly #reading = this.#members();
  #chunk: Uint8Array = new Uint8Array(0);
  #at = 0;
  #isLast = false;

  constructor(private readonly stream: zlib.InflateRaw & Internals) {}

  *push(chunk: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    [this.#chunk, this.#at, this.#isLast] = [chunk, 0, isLast];
    for (let piece = this.#reading.next().value; piece; piece = this.#reading.next().value) yield piece;
  }

  close(): void {
    this.stream.destroy();
  }

  *#members(): Reading<undefined> {
    while (yield* this.#reachMember()) {
      yield* this.#header();
      const { crc, size } = yield* this.#data();
      if ((yield* this.#number(4)) !== crc) throw damaged("incorrect data check");
      if ((yield* this.#number(4)) !== size % 2 ** 32) throw damaged("incorrect length check");
      this.stream.reset();
    }
  }

  /** Reads the next signature, or else to the end. A member after other data is an error, lest it be lost unnoticed. */
  *#reachMember(): Reading<boolean> {
    let matched = 0;
    let passed = 0;
    while (yield* this.#hasInput()) {
      while (this.#at < this.#chunk.length && matched < SIGNATURE.length) {
        const byte = this.#chunk[this.#at++];
        matched = byte === SIGNATURE[matched] ? matched + 1 : Number(byte === SIGNATURE[0]);
        if (++passed === SIGNATURE.length && matched === passed) {
          this.hasTrailingData = false;
          return true;
        }
        this.hasTrailingData ||= byte !== 0;
      }
      if (matched === SIGNATURE.length) throw damaged("other data stands between two of its members");
    }
    if (matched > 0 && matched === passed) throw cutShort();
    return false;
  }

  *#header(): Reading<void> {
    const flags = yield* this.#number(1);
    if (flags & HeaderFlag.reserved) throw damaged("unknown header flags set");
    // The time, the level of compression and the operating system.
    yield* this.#number(6);
    if (flags & HeaderFlag.extra) for (let left = yield* this.#number(2); left > 0; left--) yield* this.#number(1);
    if (flags & HeaderFlag.name) while ((yield* this.#number(1)) !== 0);
    if (flags & HeaderFlag.comment) while ((yield* this.#number(1)) !== 0);
    if (flags & HeaderFlag.checksum) yield* this.#number(2);
  }

  *#data(): Reading<{ crc: number; size: number }> {
    const { stream } = this;
    let [crc, size] = [0, 0];
    for (let room = PIECE_SIZE, left = 0; room === 0 || left === 0; ) {
      // After a write that filled the output, zlib may have more to give without any input.
      if (room > 0 && !(yield* this.#hasInput())) throw cutShort();
      const given = Math.min(this.#chunk.length - this.#at, LONGEST_INPUT);
      stream._handle.writeSync(zlib.constants.Z_SYNC_FLUSH, this.#chunk, this.#at, given, this.#output, 0, PIECE_SIZE);
      if (stream.errored) throw stream.errored;
      [room, left] = stream._writeState;
      this.#at += given - left;
      if (room === PIECE_SIZE) continue;
      const piece = this.#output.subarray(0, PIECE_SIZE - room);
      crc = crc32(piece, crc);
      size += piece.length;
      yield piece;
    }
    return { crc, size };
  }

  /** Little-endian. */
  *#number(size: number): Reading<number> {
    let value = 0;
    for (let place = 0; place < size; place++) {
      if (!(yield* this.#hasInput())) throw cutShort();
      value += this.#chunk[this.#at++] * 256 ** place;
    }
    return value;
  }

  *#hasInput(): Reading<boolean> {
    while (this.#at === this.#chunk.length && !this.#isLast) yield undefined;
    return this.#at < this.#chunk.length;
  }
}

function atTheEnd(): Inflater {
  const chunks: Buffer[] = [];
  return {
    push(chunk, isLast) {
      chunks.push(Buffer.from(chunk));
      return isLast ? [zlib.gunzipSync(Buffer.concat(chunks))] : [];
    },
    hasTrailingData: false,
    close() {},
  };
}

export function createInflater(): Inflater {
  const stream = zlib.createInflateRaw().on("error", () => {}) as zlib.InflateRaw & Internals;
  if (typeof stream._handle?.writeSync === "function" && stream._writeState) return new MemberReader(stream);
  stream.destroy();
  return atTheEnd();
}
