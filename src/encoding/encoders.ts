import { runtime } from "../runtime/index.js";
import { swapPairs } from "./decoders.js";
import { type Encoding, tableOf } from "./labels.js";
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

export function createEncoder(encoding: Encoding): Encoder {
  const { name, family, bigEndian = false } = encoding;
  if (family === "utf8") return runtime.toUtf8;
  if (family === "utf16") return (text) => encodeUtf16(text, bigEndian);
  if (family === "utf32") return (text) => encodeUtf32(text, bigEndian);
  if (family === "multi-byte") return library().multiByte.createMultibyteEncoder(tableOf(encoding));
  if (family === "ascii" || name === "ISO-8859-1") return encodeLatin1;
  return library().singleByte.createSinglebyteEncoder(tableOf(encoding));
}

/** Undefined if the encoding lacks a character of `text`. */
export function tryEncoding(encode: Encoder, text: string): Uint8Array | undefined {
  try {
    return encode(text);
  } catch {
    return undefined;
  }
}
