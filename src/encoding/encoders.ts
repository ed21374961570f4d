import { createDecoder } from "./decoders.js";
import type { Encoding } from "./labels.js";
import { multiByte, singleByte, whatwg } from "./library.js";

/** Takes whole characters, and only those of the encoding's repertoire. */
export type Encoder = (text: string) => Uint8Array;

function encodeUtf32(text: string): Buffer {
  const bytes = Buffer.allocUnsafe(text.length * 4);
  let size = 0;
  for (const character of text) size = bytes.writeUInt32LE(character.codePointAt(0) as number, size);
  return bytes.subarray(0, size);
}

export function createEncoder({ name, family, bigEndian }: Encoding): Encoder {
  if (family === "utf8") return (text) => Buffer.from(text);
  if (family === "utf16")
    return (text) => (bigEndian ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, "utf16le"));
  if (family === "utf32") return (text) => (bigEndian ? encodeUtf32(text).swap32() : encodeUtf32(text));
  if (family === "multi-byte") return multiByte().createMultibyteEncoder(name.toLowerCase());
  if (family === "ascii" || name === "ISO-8859-1") return (text) => Buffer.from(text, "latin1");
  return singleByte().createSinglebyteEncoder(name.toLowerCase());
}

/** Undefined if the encoding lacks a character of `text`. */
function tryEncoding(encode: Encoder, text: string): Uint8Array | undefined {
  try {
    return encode(text);
  } catch {
    return undefined;
  }
}

/** The characters that an encoding can write and read back. */
export interface Repertoire {
  encoding: string;
  /** A bit for each of the first 65,536. */
  plane: Uint8Array;
  hasOtherPlanes: boolean;
}

const repertoires = new Map<string, Repertoire>();

/** Every character that the encoding might have. Trying those that it lacks costs an exception each. */
function candidatesOf(encoding: Encoding): Iterable<string> {
  const range = (size: number): number[] => Array.from({ length: size }, (_, index) => index);
  if (encoding.name === "gb18030") return range(0x10000).map((unit) => String.fromCharCode(unit));
  if (encoding.family !== "multi-byte")
    return range(256).map((byte) => createDecoder(encoding)(Uint8Array.of(byte), true));
  const pairs = Uint8Array.from(range(0x10000).flatMap((pair) => [pair >> 8, pair & 0xff, 0x0a, 0x0a]));
  return new Set(new (whatwg().TextDecoder)(encoding.name).decode(pairs));
}

/** For an encoding that is not one of Unicode's. */
export function repertoireOf(encoding: Encoding): Repertoire {
  let repertoire = repertoires.get(encoding.name);
  if (repertoire) return repertoire;
  repertoire = { encoding: encoding.name, plane: new Uint8Array(0x2000), hasOtherPlanes: encoding.name === "gb18030" };
  const encode = createEncoder(encoding);
  const decode = createDecoder(encoding);
  for (const character of candidatesOf(encoding)) {
    const unit = character.charCodeAt(0);
    const bytes = unit >= 0xd800 && unit <= 0xdfff ? undefined : tryEncoding(encode, character);
    if (bytes && decode(bytes, true) === character) repertoire.plane[unit >> 3] |= 1 << (unit & 7);
  }
  repertoires.set(encoding.name, repertoire);
  return repertoire;
}

/** A character whose bytes in a source are not those that the encoder would give it. */
export interface Irregular {
  /** In the source as UTF-8. */
  offset: number;
  /** Of the character as UTF-8. */
  size: number;
  bytes: Uint8Array;
}

/** Shift_JIS and its kin have two spellings for some characters, and can read some that they cannot write. */
export function findIrregular(source: Uint8Array, encoding: Encoding): Irregular[] {
  const encode = createEncoder(encoding);
  const decode = createDecoder(encoding);
  const isRegular = (text: string, bytes: Uint8Array): boolean => {
    const encoded = tryEncoding(encode, text);
    return encoded !== undefined && Buffer.compare(encoded, bytes) === 0;
  };
  const found: Irregular[] = [];
  for (let start = 0, offset = 0; start < source.length; ) {
    // A byte below 0x30 is never part of a longer character.
    let end = Math.min(start + 256, source.length);
    while (end < source.length && source[end - 1] >= 0x30) end++;
    const run = source.subarray(start, end);
    const text = decode(run, true);
    if (!isRegular(text, run)) findInRun(run, offset);
    offset += Buffer.byteLength(text);
    start = end;
  }
  return found;

  function findInRun(run: Uint8Array, offset: number): void {
    for (let start = 0, end = 1; end <= run.length; end++) {
      const text = decode(run.subarray(end - 1, end), end === run.length);
      if (text === "") continue;
      let bytes = run.subarray(start, end);
      const isOdd = !isRegular(text, bytes);
      // A few pairs of Big5 stand for two characters; the first gets the bytes.
      for (const character of text) {
        const size = Buffer.byteLength(character);
        if (isOdd) found.push({ offset, size, bytes });
        bytes = new Uint8Array(0);
        offset += size;
      }
      start = end;
    }
  }
}
