import { createDecoder, type Decoder } from "./decoders.js";
import { createEncoder, tryEncoding } from "./encoders.js";
import { type Encoding, tableOf } from "./labels.js";
import { library } from "./library.js";
import { portabilityIn } from "./portable.js";

/** A set of characters. */
export interface Repertoire {
  encoding: string;
  /** A bit for each of the first 65,536. */
  plane: Uint8Array;
  hasOtherPlanes: boolean;
}

export interface Repertoires {
  /** What we can write and read back. */
  writable: Repertoire;
  /** The part of that which other parsers read back too. */
  portable: Repertoire;
}

const known = new Map<string, Repertoires>();

/** Every character that the encoding might have. Trying those that it lacks costs an exception each. */
function candidatesOf(encoding: Encoding, decode: Decoder): Iterable<string> {
  const range = (size: number): number[] => Array.from({ length: size }, (_, index) => index);
  if (encoding.name === "gb18030") return range(0x10000).map((unit) => String.fromCharCode(unit));
  if (encoding.family !== "multi-byte") return range(256).map((byte) => decode(Uint8Array.of(byte), true));
  const pairs = Uint8Array.from(range(0x10000).flatMap((pair) => [pair >> 8, pair & 0xff, 0x0a, 0x0a]));
  return new Set(new (library().whatwg.TextDecoder)(tableOf(encoding)).decode(pairs));
}

function findRepertoires(encoding: Encoding): Repertoires {
  const { name } = encoding;
  const empty = (): Repertoire => ({
    encoding: name,
    plane: new Uint8Array(0x2000),
    hasOtherPlanes: name === "gb18030",
  });
  const [writable, portable] = [empty(), empty()];
  const encode = createEncoder(encoding);
  const decode = createDecoder(encoding);
  const isPortable = portabilityIn(encoding);
  for (const character of candidatesOf(encoding, decode)) {
    const unit = character.charCodeAt(0);
    const bytes = unit >= 0xd800 && unit <= 0xdfff ? undefined : tryEncoding(encode, character);
    if (!bytes || decode(bytes, true) !== character) continue;
    writable.plane[unit >> 3] |= 1 << (unit & 7);
    if (isPortable(unit, bytes)) portable.plane[unit >> 3] |= 1 << (unit & 7);
  }
  return { writable, portable };
}

/** For an encoding that is not one of Unicode's. */
export function repertoiresOf(encoding: Encoding): Repertoires {
  const repertoires = known.get(encoding.name) ?? findRepertoires(encoding);
  known.set(encoding.name, repertoires);
  return repertoires;
}

/** The index of the first character from `start` on that the repertoire lacks, or -1. */
export function indexOfLacking({ plane, hasOtherPlanes }: Repertoire, text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if ((plane[unit >> 3] & (1 << (unit & 7))) === 0 && !(hasOtherPlanes && (unit & 0xf800) === 0xd800)) return at;
  }
  return -1;
}
