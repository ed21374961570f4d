// Gets a whole input into a form that the addon can parse.
import type { FileSource } from "../../types/addon.js";
import { wrongArgument } from "../arguments.js";
import { canBeIrregular } from "../encoding/irregular.js";
import { UTF8 } from "../encoding/labels.js";
import { addon } from "../engine/addon.js";
import { locatedError, PARSE_PREFIX, type XmlError } from "../engine/error.js";
import type { Origin } from "../engine/store.js";
import { copyBytes, joinBytes, runtime } from "../runtime/index.js";
import { Decoding, PIECE_SIZE } from "./decoding.js";
import { isGzip, refusePath } from "./foreign.js";
import { checkInputLimit, sizeOf } from "./input-limit.js";
import { type CheckedOptions, type DecodedFrom, type Source, STRING } from "./options.js";
import { type Sniffed, sniff } from "./sniff.js";
import { expectSource, type TextOrBytes } from "./source.js";

const DEFAULT_MAX_BYTES = 4 * 2 ** 30;

export interface Input<Text = string | Uint8Array | Uint8Array[] | FileSource> {
  text: Text;
  from: DecodedFrom;
  origin: Omit<Origin, "declared">;
  /** From reading its file. */
  warnings?: XmlError[];
}

/** What another thread can read. */
export type PrivateInput = Input<Uint8Array[] | FileSource>;

export function checkSize(size: number, { limits, name }: CheckedOptions): void {
  const most = limits?.maxBytes ?? DEFAULT_MAX_BYTES;
  if (size <= most) return;
  throw locatedError(
    "ERR_XML_LIMIT",
    PARSE_PREFIX,
    `the input is larger than ${most} bytes; raise limits.maxBytes`,
    name,
  );
}

/** A small gzip file can hold more than memory does. */
export function withinMemory<T>(allocate: () => T, { name }: CheckedOptions): T {
  try {
    return allocate();
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
    throw locatedError("ERR_XML_LIMIT", PARSE_PREFIX, "out of memory; `records` reads a large input in parts", name);
  }
}

/** Catches XML that was passed for a path. `instead` says how to read it. */
export function expectFilePath(value: unknown, parameter: string, instead: string): string {
  const path = runtime.files().toFsPath(value, parameter);
  if (/^\s*<[\s\S]*>\s*$/.test(path))
    throw wrongArgument(parameter, `a path (to read XML from a string, ${instead})`, value);
  return path;
}

/** For a whole input, as opposed to a chunk. */
export function checkSource(given: unknown, options: CheckedOptions): TextOrBytes {
  const source = expectSource(given, "source");
  checkInputLimit(() => sizeOf(source), options);
  refusePath(source, options);
  return source;
}

/** For a whole input that is going to be read in chunks. It applies the same limits, and copies bytes. */
export function snapshotOf(given: Source, options: CheckedOptions): TextOrBytes {
  const source = checkSource(given, options);
  // Decoding makes at most three bytes of one, so most inputs need not be measured.
  if (3 * source.length > (options.limits?.maxBytes ?? DEFAULT_MAX_BYTES)) {
    const { text } = sourceInput(source, options);
    // Input that had to be decoded was measured on the way.
    if (!Array.isArray(text)) checkSize(sizeOf(text), options);
  }
  return typeof source === "string" ? source : copyBytes(source);
}

export function sourceInput(given: Source, options: CheckedOptions): Input {
  const source = checkSource(given, options);
  if (typeof source === "string") return stringInput(source);
  return directBytes(source, options) ?? new Collector(options).push(source).end();
}

export function stringInput(source: string): Input<string> {
  const bom = source.charCodeAt(0) === 0xfeff;
  return { text: bom ? source.slice(1) : source, from: STRING, origin: { encoding: undefined, bom } };
}

/** The addon copies a string before it converts it, which is much faster in slices that fit the cache. */
export function inSlices({ text }: Input): Input["text"] | string[] {
  if (typeof text !== "string" || text.length <= PIECE_SIZE) return text;
  const slices: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE_SIZE + ((text.charCodeAt(start + PIECE_SIZE) & 0xfc00) === 0xdc00 ? 1 : 0);
    slices.push(text.slice(start, end));
  }
  return slices;
}

const utf8Input = <Text>(text: Text, { bomSize }: Sniffed): Input<Text> => ({
  text,
  from: undefined,
  origin: { encoding: UTF8, bom: bomSize > 0 },
});

/** Undefined unless the bytes are UTF-8, which needs no decoding. */
export function directBytes(bytes: Uint8Array, options: CheckedOptions): Input<Uint8Array> | undefined {
  const sniffed = sniff(bytes, options);
  if (sniffed.encoding !== UTF8) return undefined;
  return utf8Input(sniffed.bomSize > 0 ? bytes.subarray(sniffed.bomSize) : bytes, sniffed);
}

/** The same for a regular file, which the addon reads itself. */
export function directFile(fd: number, head: Uint8Array, options: CheckedOptions): PrivateInput | undefined {
  if (isGzip(head)) return undefined;
  checkInputLimit(() => runtime.files().sizeOf(fd), options);
  const sniffed = sniff(head, options);
  return sniffed.encoding === UTF8 && addon.canReadFile(fd, head)
    ? utf8Input<FileSource>([fd, sniffed.bomSize], sniffed)
    : undefined;
}

/** Decodes chunks of bytes, and keeps them as UTF-8. */
export class Collector {
  readonly #options: CheckedOptions;
  readonly #decoding: Decoding;
  readonly #pieces: Uint8Array[] = [];
  readonly #originals: Uint8Array[] = [];
  #size = 0;

  constructor(options: CheckedOptions) {
    this.#options = options;
    this.#decoding = new Decoding(options);
  }

  push(chunk: Uint8Array): this {
    this.#keep(this.#decoding.push(chunk));
    const encoding = this.#decoding.sniffed?.encoding;
    if (this.#options.preserve && (!encoding || canBeIrregular(encoding))) this.#originals.push(copyBytes(chunk));
    return this;
  }

  end(): PrivateInput {
    this.#keep(this.#decoding.end());
    const { encoding, bomSize } = this.#decoding.sniffed as Sniffed;
    const bytes = canBeIrregular(encoding) ? joinBytes(this.#originals).subarray(bomSize) : undefined;
    return { text: this.#pieces, from: this.#decoding.from, origin: { encoding, bom: bomSize > 0, bytes } };
  }

  #keep(pieces: Iterable<string | Uint8Array>): void {
    for (const piece of pieces) {
      const bytes = withinMemory(
        () => (typeof piece === "string" ? addon.encodeUtf8(piece) : copyBytes(piece)),
        this.#options,
      );
      this.#size += bytes.length;
      checkSize(this.#size, this.#options);
      this.#pieces.push(bytes);
    }
  }
}
