// Finds the characters of a source that a save would not spell as the source does.
import { runtime } from "../runtime/index.js";
import { createDecoder } from "./decoders.js";
import { createEncoder, tryEncoding } from "./encoders.js";
import type { Encoding } from "./labels.js";
import { hasUnportable } from "./portable.js";
import { indexOfLacking, repertoiresOf } from "./repertoires.js";

export interface Irregular {
  /** In the source as UTF-8. */
  offset: number;
  character: string;
  bytes: Uint8Array;
}

const SINGLE_BYTE_RUN = 1 << 16;
/** Short, because a run with a second spelling in it is read again byte by byte. */
const MULTI_BYTE_RUN = 256;

export const canBeIrregular = (encoding: Encoding): boolean =>
  encoding.family === "multi-byte" || hasUnportable(encoding);

/** Cuts between characters. */
function* runsOf(source: Uint8Array, { family }: Encoding): Generator<Uint8Array> {
  for (let start = 0, end = 0; start < source.length; start = end) {
    end = Math.min(start + (family === "multi-byte" ? MULTI_BYTE_RUN : SINGLE_BYTE_RUN), source.length);
    // A byte below 0x30 is never part of a longer character.
    while (family === "multi-byte" && end < source.length && source[end - 1] >= 0x30) end++;
    yield source.subarray(start, end);
  }
}

/** Those that would become references, and those of Shift_JIS and its kin that have a second spelling. */
export function findIrregular(source: Uint8Array, encoding: Encoding): Irregular[] {
  const encode = createEncoder(encoding);
  const decode = createDecoder(encoding);
  const { portable } = repertoiresOf(encoding);
  const found: Irregular[] = [];

  function encodesAs(text: string, bytes: Uint8Array): boolean {
    const encoded = tryEncoding(encode, text);
    return encoded?.length === bytes.length && encoded.every((byte, at) => byte === bytes[at]);
  }

  function findUnportable(text: string, offset: number): void {
    for (let start = 0, at = indexOfLacking(portable, text, 0); at >= 0; at = indexOfLacking(portable, text, at + 1)) {
      offset += runtime.utf8Size(text.slice(start, at));
      found.push({ offset, character: text[at], bytes: encode(text[at]) });
      start = at;
    }
  }

  function findByteByByte(run: Uint8Array, offset: number): void {
    for (let start = 0, end = 1; end <= run.length; end++) {
      const text = decode(run.subarray(end - 1, end), end === run.length);
      if (text === "") continue;
      let bytes = run.subarray(start, end);
      const isOdd = indexOfLacking(portable, text, 0) >= 0 || !encodesAs(text, bytes);
      // A few pairs of Big5 stand for two characters; the first gets the bytes.
      for (const character of text) {
        if (isOdd) found.push({ offset, character, bytes });
        bytes = new Uint8Array(0);
        offset += runtime.utf8Size(character);
      }
      start = end;
    }
  }

  let offset = 0;
  for (const run of runsOf(source, encoding)) {
    const text = decode(run, true);
    if (encoding.family !== "multi-byte" || encodesAs(text, run)) findUnportable(text, offset);
    else findByteByByte(run, offset);
    offset += runtime.utf8Size(text);
  }
  return found;
}
