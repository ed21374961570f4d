// Turns the UTF-8 that the addon wrote into the bytes of a save.
import type { Output } from "../../types/addon.js";
import { createEncoder } from "../encoding/encoders.js";
import type { Irregular } from "../encoding/irregular.js";
import { type Encoding, UTF8 } from "../encoding/labels.js";
import { hasUnportable } from "../encoding/portable.js";
import { indexOfLacking, repertoiresOf } from "../encoding/repertoires.js";
import { addon } from "../engine/addon.js";
import { joinBytes, runtime } from "../runtime/index.js";
import { type Context, ContextReader } from "./contexts.js";

const CHUNK_BYTES = 1 << 20;
/** Smaller, because these are encoded on the main thread. */
const ENCODED_CHUNK_BYTES = 1 << 17;

export interface Spelling {
  encoding: Encoding;
  bom: boolean;
  /** The watched characters of a preserved source. */
  irregular: Irregular[];
  /** If so, they keep their bytes everywhere; if not, only where no reference can stand. */
  isSourceEncoding: boolean;
}

function* bytesBetween([resource]: Output, start: number, end: number, buffer: Uint8Array): Generator<Uint8Array> {
  for (let at = start; at < end; at += buffer.length) {
    const chunk = buffer.subarray(0, Math.min(buffer.length, end - at));
    addon.readOutput(resource, at, chunk);
    yield chunk;
  }
}

function textReader(output: Output): (start: number, end: number) => Generator<string> {
  const decode = runtime.utf8Decoder();
  const buffer = runtime.allocate(Math.min(output[1], ENCODED_CHUNK_BYTES));
  return function* (start, end) {
    for (const chunk of bytesBetween(output, start, end, buffer)) yield decode(chunk, false);
  };
}

/**
 * The addon has one repertoire for all of the markup, and makes no references of ASCII. So what is writable but not
 * portable becomes a reference here, except where none can stand: there its bytes lose nothing.
 */
function referenceFor(character: string, context: Context): string | undefined {
  if (context === "literal") return undefined;
  const reference = `&#${character.codePointAt(0)};`;
  return context === "cdata" ? `]]>${reference}<![CDATA[` : reference;
}

/** `position` is that of `text` in what `contexts` reads. */
function withReferences(text: string, encoding: Encoding, contexts: ContextReader, position: number): string {
  if (!hasUnportable(encoding)) return text;
  const { portable } = repertoiresOf(encoding);
  let [done, start] = ["", 0];
  for (let at = indexOfLacking(portable, text, 0); at >= 0; at = indexOfLacking(portable, text, start)) {
    done += text.slice(start, at) + (referenceFor(text[at], contexts.at(position + at)) ?? text[at]);
    start = at + 1;
  }
  return done + text.slice(start);
}

/** For the pieces of a writer, each of which starts and ends outside any value or section. */
export function pieceEncoder(encoding: Encoding): (utf8: Uint8Array) => Uint8Array {
  const encode = createEncoder(encoding);
  return (utf8) => {
    const text = runtime.utf8Decoder()(utf8, true);
    return encode(withReferences(text, encoding, new ContextReader([text].values()), 0));
  };
}

function* encodedPieces(output: Output, { encoding, irregular, isSourceEncoding }: Spelling): Generator<Uint8Array> {
  const [, size, sightings] = output;
  const encode = createEncoder(encoding);
  const textsBetween = textReader(output);
  const contexts = new ContextReader(textReader(output)(0, size));
  let position = 0;

  function* between(start: number, end: number): Generator<Uint8Array> {
    for (const text of textsBetween(start, end)) {
      yield encode(withReferences(text, encoding, contexts, position));
      position += text.length;
    }
  }

  let at = 0;
  for (const [offset, index] of sightings) {
    yield* between(at, offset);
    const { character, bytes } = irregular[index];
    const reference = isSourceEncoding ? undefined : referenceFor(character, contexts.at(position));
    yield reference === undefined ? bytes : encode(reference);
    position += character.length;
    at = offset + runtime.utf8Size(character);
  }
  yield* between(at, size);
}

/** Each watched character is a piece, and would otherwise be a write to the file. */
function* gathered(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  let held: Uint8Array[] = [];
  let size = 0;
  for (const piece of pieces) {
    held.push(piece);
    size += piece.length;
    if (size < ENCODED_CHUNK_BYTES / 4) continue;
    yield held.length === 1 ? piece : joinBytes(held);
    [held, size] = [[], 0];
  }
  if (size > 0) yield joinBytes(held);
}

/** Each chunk is valid until the next is asked for. */
export function* chunksOf(output: Output, spelling: Spelling): Generator<Uint8Array> {
  if (spelling.bom) yield createEncoder(spelling.encoding)("\uFEFF");
  if (spelling.encoding !== UTF8) yield* gathered(encodedPieces(output, spelling));
  else yield* bytesBetween(output, 0, output[1], runtime.allocate(Math.min(output[1], CHUNK_BYTES)));
}
