// Saving a whole document: which encoding, what the declaration says, and where the bytes go.
import type { Output, WriteOptions } from "../../types/addon.js";
import { expectEncoding, getDeclaration } from "../edit/prolog.js";
import { findIrregular } from "../encoding/irregular.js";
import { describes, type Encoding, findEncoding, isUnicode, isWide, tableOf, UTF8 } from "../encoding/labels.js";
import { hasUnportable } from "../encoding/portable.js";
import { type Repertoire, repertoiresOf } from "../encoding/repertoires.js";
import { addon } from "../engine/addon.js";
import { XmlError } from "../engine/error.js";
import { TOP } from "../engine/numbers.js";
import type { Origin, Store } from "../engine/store.js";
import { type Bytes, copyBytes, joinBytes, runtime } from "../runtime/index.js";
import { chunksOf, type Spelling } from "./chunks.js";
import { writeFile, writeFileSync } from "./file.js";
import { type SaveFileOptions, type SaveOptions, writeOptionsFor } from "./options.js";

const originFor = (store: Store, write: WriteOptions): Origin | undefined =>
  write.preserve ? store.facts?.origin : undefined;

/** The declaration that the program set may since have been removed or replaced as a node. */
function encodingStillSet(store: Store, declared: string | undefined): Encoding | undefined {
  const set = store.facts?.chosenEncoding;
  return set && declared !== undefined && findEncoding(declared)?.name === set.name ? set : undefined;
}

/** Undefined if the label is that name already, in any case. */
function registeredName(label: string | undefined): string | undefined {
  const name = label === undefined ? undefined : findEncoding(label)?.name;
  return name?.toLowerCase() === label?.toLowerCase() ? undefined : name;
}

/** Registered aliases that every parser knows, so a file that came with one keeps it. */
const WELL_KNOWN_ALIAS = /^(latin[1-5]|ascii)$/i;

export function saveString(store: Store, options: SaveOptions): string {
  const write = writeOptionsFor(store, TOP, options);
  const origin = originFor(store, write);
  const declared = getDeclaration(store)?.encoding;
  if (!origin && declared !== undefined && !/^utf-8$/i.test(declared)) write.declaredEncoding = UTF8.name;
  if (origin && encodingStillSet(store, declared)) write.declaredEncoding = registeredName(declared);
  const text = addon.writeString(store.id, TOP, write);
  return origin?.bom && !origin.encoding ? `\uFEFF${text}` : text;
}

interface Plan extends Spelling {
  write: WriteOptions;
}

/** The encoding that a preserved document keeps, unless it has lost the declaration that told readers of it. */
function ownEncoding(origin: Origin, hasDeclaration: boolean): Encoding {
  const own = origin.encoding ?? (origin.declared ? expectEncoding(origin.declared) : UTF8);
  if (origin.declared === undefined || isUnicode(own)) return own;
  if (!hasDeclaration) return UTF8;
  // A file that was read as GBK, but goes on saying GB2312, has to keep to that.
  const declared = findEncoding(origin.declared);
  return declared && tableOf(declared) === tableOf(own) ? declared : own;
}

/**
 * The addon keeps to what is writable, and `chunksOf` makes the other references. In a preserved layout the addon makes
 * them all if it can, since it alone knows which white space a split CDATA section would turn into text.
 */
function repertoireFor(store: Store, encoding: Encoding, write: WriteOptions): Repertoire {
  const { writable, portable } = repertoiresOf(encoding);
  if (!write.preserve || !hasUnportable(encoding)) return writable;
  try {
    addon.close(addon.writeOutput(store.id, TOP, { ...write, repertoire: portable })[0]);
    return portable;
  } catch (error) {
    if (error instanceof XmlError && error.code === "ERR_XML_ENCODING") return writable;
    throw error;
  }
}

function plan(store: Store, options: SaveOptions): Plan {
  const write = writeOptionsFor(store, TOP, options);
  const origin = originFor(store, write);
  const declaration = getDeclaration(store);
  const declared = declaration?.encoding;
  const stillSet = encodingStillSet(store, declared);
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
  const cameWithIt = !stillSet && (origin ? declared === origin.declared : WELL_KNOWN_ALIAS.test(declared ?? ""));
  if (!cameWithIt) write.declaredEncoding ??= registeredName(declared);
  const source = origin?.encoding && tableOf(origin.encoding) === tableOf(encoding) ? origin.bytes : undefined;
  const irregular = source ? findIrregular(source, encoding) : [];
  write.watchedOffsets = irregular.map(({ offset }) => offset);
  write.repertoire = isUnicode(encoding) ? undefined : repertoireFor(store, encoding, write);
  return { write, encoding, bom, irregular, isSourceEncoding: isOwn };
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
