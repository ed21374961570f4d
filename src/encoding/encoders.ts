import { runtime } from "../runtime/index.js";
import { createDecoder, swapPairs } from "./decoders.js";
import type { Encoding } from "./labels.js";
import { library } from "./library.js";

/** Takes whole characters, and only those of the encoding's repertoire. */
export type Encoder = (text: string) => Uint8Array;

function encodeUtf16(text: string, bigEndian: boolean): Uint8Array {
  const bytes = runtime.allocate(text.length * 2);
  runtime.writeUtf16(text, bytes);
  return bigEndian ? swapPairs(bytes) : bytes;
}

function encodeUtf32(text: string, bigEndian: boolean): Uint8Array {
  const points = new DataView(new ArrayBuffer(text.length * 4));
  let size = 0;
  for (const character of text) {
    points.setUint32(size, character.codePointAt(0) as number, !bigEndian);
    size += 4;
  }
  return new Uint8Array(points.buffer, 0, size);
}

function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function createEncoder({ name, family, bigEndian = false }: Encoding): Encoder {
  if (family === "utf8") return runtime.toUtf8;
  if (family === "utf16") return (text) => encodeUtf16(text, bigEndian);
  if (family === "utf32") return (text) => encodeUtf32(text, bigEndian);
  if (family === "multi-byte") return library().multiByte.createMultibyteEncoder(name.toLowerCase());
  if (family === "ascii" || name === "ISO-8859-1") return encodeLatin1;
  return library().singleByte.createSinglebyteEncoder(name.toLowerCase());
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
  return new Set(new (library().whatwg.TextDecoder)(encoding.name).decode(pairs));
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
    return encoded?.length === bytes.length && encoded.every((byte, at) => byte === bytes[at]);
  };
  const found: Irregular[] = [];
  for (let start = 0, offset = 0; start < source.length; ) {
    // A byte below 0x30 is never part of a longer character.
    let end = Math.min(start + 256, source.length);
    while (end < source.length && source[end - 1] >= 0x30) end++;
    const run = source.subarray(start, end);
    const text = decode(run, true);
    if (!isRegular(text, run)) findInRun(run, offset);
    offset += runtime.utf8Size(text);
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
        const size = runtime.utf8Size(character);
        if (isOdd) found.push({ offset, size, bytes });
        bytes = new Uint8Array(0);
        offset += size;
      }
      start = end;
    }
  }
}
