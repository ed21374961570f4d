// Saving a whole document: which encoding, what the declaration says, and where the bytes go.
import type { Output, WriteOptions } from "../../types/addon.js";
import { expectEncoding, getDeclaration } from "../edit/prolog.js";
import { createEncoder, findIrregular, type Irregular, repertoireOf } from "../encoding/encoders.js";
import { describes, type Encoding, findEncoding, isUnicode, isWide, UTF8 } from "../encoding/labels.js";
import { addon } from "../engine/addon.js";
import { XmlError } from "../engine/error.js";
import { TOP } from "../engine/numbers.js";
import type { Origin, Store } from "../engine/store.js";
import { type Bytes, copyBytes, joinBytes, runtime } from "../runtime/index.js";
import { writeFile, writeFileSync } from "./file.js";
import { keepsLayout, type SaveFileOptions, type SaveOptions, writeOptionsFor } from "./options.js";

const CHUNK_BYTES = 1 << 20;
/** Smaller, because these are encoded on the main thread. */
const ENCODED_CHUNK_BYTES = 1 << 17;

const originFor = (store: Store, options: SaveOptions): Origin | undefined =>
  keepsLayout(options) ? store.facts?.origin : undefined;

export function saveString(store: Store, options: SaveOptions): string {
  const write = writeOptionsFor(store, TOP, options);
  const origin = originFor(store, options);
  const declared = origin ? undefined : getDeclaration(store)?.encoding;
  write.preserve = origin !== undefined;
  if (declared !== undefined && !/^utf-8$/i.test(declared)) write.declaredEncoding = UTF8.name;
  const text = addon.writeString(store.id, TOP, write);
  return origin?.bom && !origin.encoding ? `\uFEFF${text}` : text;
}

interface Plan {
  write: WriteOptions;
  encoding: Encoding;
  bom: boolean;
  irregular: Irregular[];
}

/** The encoding that a preserved document keeps, unless it has lost the declaration that told readers of it. */
function ownEncoding(origin: Origin, hasDeclaration: boolean): Encoding {
  const own = origin.encoding ?? (origin.declared ? expectEncoding(origin.declared) : UTF8);
  return hasDeclaration || origin.declared === undefined || isUnicode(own) ? own : UTF8;
}

function plan(store: Store, options: SaveOptions): Plan {
  const write = writeOptionsFor(store, TOP, options);
  const origin = originFor(store, options);
  const declaration = getDeclaration(store);
  const declared = declaration?.encoding;
  // The declaration that the program set may since have been removed or replaced as a node.
  const set = store.facts?.chosenEncoding;
  const stillSet = set && declared !== undefined && findEncoding(declared)?.name === set.name ? set : undefined;
  const chosen = options.encoding === undefined ? stillSet : expectEncoding(options.encoding);
  const own = origin && (chosen ? origin.encoding : ownEncoding(origin, declaration !== undefined));
  const isOwn = own !== undefined && (!chosen || describes(chosen, own));
  const encoding = isOwn ? own : (chosen ?? UTF8);

  const isAsItWas = isOwn && !chosen && declared === origin?.declared;
  const goesWithoutSaying = encoding === UTF8 && (origin !== undefined || !chosen);
  const isSaid = declared === undefined ? goesWithoutSaying : describes(findEncoding(declared), encoding);
  if (!isAsItWas && !isSaid) write.declaredEncoding = (chosen ?? encoding).name;

  if (options.bom && !isUnicode(encoding))
    throw new TypeError(`options.bom is set, but ${encoding.name} has no byte-order mark`);
  const hadBom = origin?.bom === true && isUnicode(encoding) && (isOwn || !origin.encoding);
  const bom = options.bom ?? (hadBom || (isWide(encoding) && !(isOwn && origin?.encoding)));
  // Readers take bytes with neither a mark nor a declaration for UTF-8.
  if (write.declaredEncoding && !bom && encoding !== UTF8) write.declaration ??= true;
  const irregular = isOwn && origin?.bytes ? findIrregular(origin.bytes, encoding) : [];
  write.preserve = origin !== undefined;
  write.repertoire = isUnicode(encoding) ? undefined : repertoireOf(encoding);
  write.watchedOffsets = irregular.map(({ offset }) => offset);
  return { write, encoding, bom, irregular };
}

/** Each chunk is valid until the next is asked for. */
function* chunksOf([output, size, sightings]: Output, { encoding, bom, irregular }: Plan): Generator<Uint8Array> {
  const encode = createEncoder(encoding);
  const decode = runtime.utf8Decoder();
  const buffer = runtime.allocate(Math.min(size, encoding === UTF8 ? CHUNK_BYTES : ENCODED_CHUNK_BYTES));
  function* range(start: number, end: number): Generator<Uint8Array> {
    for (let at = start; at < end; at += buffer.length) {
      const chunk = buffer.subarray(0, Math.min(buffer.length, end - at));
      addon.readOutput(output, at, chunk);
      yield encoding === UTF8 ? chunk : encode(decode(chunk, false));
    }
  }
  if (bom) yield encode("\uFEFF");
  let at = 0;
  for (const [offset, index] of sightings) {
    yield* range(at, offset);
    yield irregular[index].bytes;
    at = offset + irregular[index].size;
  }
  yield* range(at, size);
}

function withOutput<T>(store: Store, planned: Plan, use: (output: Output) => T): T {
  const output = addon.writeOutput(store.id, TOP, planned.write);
  try {
    return use(output);
  } finally {
    addon.close(output[0]);
  }
}

function checkBufferSize(size: number): number {
  if (size <= runtime.longestBytes) return size;
  throw new XmlError("ERR_XML_LIMIT", "The document is too long for a Buffer; use saveFile");
}

export function saveBuffer(store: Store, options: SaveOptions): Bytes {
  const planned = plan(store, options);
  return withOutput(store, planned, (output) => {
    if (planned.encoding !== UTF8 || planned.bom) {
      const chunks = Array.from(chunksOf(output, planned), copyBytes);
      checkBufferSize(chunks.reduce((size, chunk) => size + chunk.length, 0));
      return joinBytes(chunks);
    }
    const buffer = runtime.allocate(checkBufferSize(output[1]));
    addon.readOutput(output[0], 0, buffer);
    return buffer;
  });
}

export function saveFile(store: Store, path: string, { atomic, ...options }: SaveFileOptions): void {
  const planned = plan(store, options);
  withOutput(store, planned, (output) => writeFileSync(path, chunksOf(output, planned), atomic));
}

export async function saveFileAsync(
  store: Store,
  path: string,
  { atomic, ...options }: SaveFileOptions,
): Promise<void> {
  const planned = plan(store, options);
  const written = new Promise<Output>((resolve, reject) => {
    addon.writeInBackground(store.id, planned.write, (error, output) => (error ? reject(error) : resolve(output)));
  });
  try {
    await writeFile(
      path,
      written.then((output) => chunksOf(output, planned)),
      atomic,
    );
  } finally {
    written.then(
      (output) => addon.close(output[0]),
      () => {},
    );
  }
}
