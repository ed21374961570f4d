import { copyBytes, inThisRealm, joinBytes, runtime } from "../runtime/index.js";
import { type Encoding, tableOf } from "./labels.js";
import { library } from "./library.js";

/**
 * Decodes bytes that come in pieces. What is not valid becomes a lone surrogate, never U+FFFD: the scanner refuses
 * or replaces that when it gets there, and so gives the place.
 */
export type Decoder = (bytes: Uint8Array, isLast: boolean) => string;

const INVALID = "\uDC00";

/** Turns UTF-16 into the other order of bytes, in place. */
export function swapPairs(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at += 2) {
    const first = bytes[at];
    bytes[at] = bytes[at + 1];
    bytes[at + 1] = first;
  }
  return bytes;
}

/** Holds back the bytes of a unit that is cut. */
function byUnits(size: number, decode: (units: Uint8Array) => string): Decoder {
  let carry: Uint8Array = new Uint8Array(0);
  return (bytes, isLast) => {
    const all = joinBytes([carry, bytes]);
    const whole = all.length - (all.length % size);
    carry = all.subarray(whole);
    const text = decode(all.subarray(0, whole));
    // A surrogate at the end is a fault already, and the mark must not pair with it.
    return isLast && carry.length > 0 && !/[\uD800-\uDBFF]$/.test(text) ? text + INVALID : text;
  };
}

function decodeUtf32(units: Uint8Array, bigEndian: boolean): string {
  const points = new DataView(units.buffer, units.byteOffset, units.length);
  const pairs = new DataView(new ArrayBuffer(units.length));
  let size = 0;
  const put = (unit: number): void => {
    pairs.setUint16(size, unit, true);
    size += 2;
  };
  for (let at = 0; at < units.length; at += 4) {
    const found = points.getUint32(at, !bigEndian);
    const point = found > 0x10ffff || (found >= 0xd800 && found <= 0xdfff) ? INVALID.charCodeAt(0) : found;
    if (point > 0xffff) put(0xd7c0 + (point >> 10));
    put(point > 0xffff ? 0xdc00 | (point & 0x3ff) : point);
  }
  return runtime.fromUtf16(new Uint8Array(pairs.buffer, 0, size));
}

/** GB18030 spells U+FFFD 84 31 A4 37. A 36 for each 37 spells other characters, with faults in the same places. */
function withoutReplacementCharacters(bytes: Uint8Array): Uint8Array {
  const copy = copyBytes(bytes);
  for (let at = 0; at < copy.length; at++) if (copy[at] === 0x37) copy[at] = 0x36;
  return copy;
}

function multiByteDecoder(name: string): Decoder {
  const { TextDecoder } = library().whatwg;
  const decoder = new TextDecoder(name);
  // Only these can spell U+FFFD itself, so a second decoder has to tell it from a fault.
  const judge = /^gb/i.test(name) ? new TextDecoder(name) : undefined;
  return (bytes, isLast) => {
    const options = { stream: !isLast };
    const text = decoder.decode(inThisRealm(bytes), options);
    const judged = judge?.decode(inThisRealm(withoutReplacementCharacters(bytes)), options) ?? text;
    return text.replace(/\uFFFD/g, (own, at) => (judged[at] === own ? INVALID : own));
  };
}

/** The library builds its strings a character at a time, so it is asked only what each byte means. */
function singleByteDecoder(table: string): Decoder {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = library().singleByte.createSinglebyteDecoder(table, true)(everyByte);
  const units = new Uint16Array(256);
  runtime.writeUtf16(characters.replaceAll("\uFFFD", INVALID), new Uint8Array(units.buffer));
  return (bytes) => {
    const decoded = new Uint16Array(bytes.length);
    for (let at = 0; at < bytes.length; at++) decoded[at] = units[bytes[at]];
    return runtime.fromUtf16(new Uint8Array(decoded.buffer));
  };
}

/** For any encoding but UTF-8, which the scanner reads itself. */
export function createDecoder(encoding: Encoding): Decoder {
  const { name, family, bigEndian = false } = encoding;
  if (family === "utf16") return byUnits(2, (units) => runtime.fromUtf16(bigEndian ? swapPairs(units) : units));
  if (family === "utf32") return byUnits(4, (units) => decodeUtf32(units, bigEndian));
  if (family === "multi-byte") return multiByteDecoder(tableOf(encoding));
  if (family === "ascii") return (bytes) => runtime.fromLatin1(bytes).replace(/[\x80-\xFF]/g, INVALID);
  if (name === "ISO-8859-1") return runtime.fromLatin1;
  return singleByteDecoder(tableOf(encoding));
}
