import * as fs from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Entries } from "../../types/addon.js";
import { isBytes, wrongArgument } from "../arguments.js";
import { asBuffer } from "../encoding/decoders.js";
import { readChunks, readChunksSync } from "../fs/chunks.js";
import type { PathLike } from "../path/like.js";
import { abortable } from "./abort.js";
import { addon } from "./addon.js";
import { PIECE_SIZE } from "./decoding.js";
import { documentFor, newStore, type XmlDocument } from "./document.js";
import { errorInText } from "./error.js";
import type { Store } from "./handles.js";
import {
  Collector,
  directBytes,
  directFile,
  expectFilePath,
  type Input,
  type PrivateInput,
  slicesOf,
  stringInput,
} from "./input.js";
import {
  type CheckedOptions,
  checkParseOptions,
  loadOptionsFor,
  type ParseOptions,
  type Source,
} from "./parse-options.js";
import { getDeclaration } from "./prolog.js";
import { HEAD_BYTES } from "./sniff.js";

const LONGEST_PATH = 4096;
const LESS_THAN = 0x3c;

function finish(store: Store, { origin }: Input, options: CheckedOptions): XmlDocument {
  if (options.preserve || options.recover) {
    store.facts = { file: options.name };
    if (options.preserve) store.facts.origin = { ...origin, declared: getDeclaration(store)?.encoding };
  }
  return documentFor(store);
}

export function parseInput(input: Input, options: CheckedOptions): Store {
  const store = newStore();
  const text = typeof input.text === "string" && input.text.length > PIECE_SIZE ? slicesOf(input.text) : input.text;
  store.id = addon.parse(store, text, loadOptionsFor(options, input.from), options.entities);
  finish(store, input, options);
  return store;
}

async function parseInBackground(input: PrivateInput, options: CheckedOptions): Promise<XmlDocument> {
  const store = newStore();
  const { entities } = options;
  const known: Entries<string | undefined> = [];
  for (;;) {
    options.signal?.throwIfAborted();
    const result = await new Promise<number | string[]>((resolve, reject) => {
      addon.parseInBackground(
        store,
        input.text,
        loadOptionsFor(options, input.from),
        entities && known,
        (error, value) => (error ? reject(error) : resolve(value)),
      );
    });
    if (typeof result === "number") {
      store.id = result;
      return finish(store, input, options);
    }
    for (const name of result) known.push([name, entities?.(name)]);
  }
}

function checkSource(source: unknown, options: CheckedOptions): void {
  const isString = typeof source === "string";
  if (!isString && !isBytes(source)) throw wrongArgument("source", "a string or bytes", source);
  if (source.length > LONGEST_PATH || options.recover) return;
  if (isString ? source.includes("<") : source.includes(LESS_THAN)) return;
  // Luau's strings come as bytes.
  const text = isString ? source : asBuffer(source).toString();
  if (!/^[^\s{[\p{C}\uFFFD][^\p{C}\uFFFD]*$/u.test(text)) return;
  const reason = "found text, expected the root element; to read a file by its path, use load";
  throw errorInText("ERR_XML_SYNTAX", reason, text, 0, options.name);
}

const dispose = (late: XmlDocument): void => late.dispose();

/**
 * Parses XML from a string or from bytes.
 * @example parse('<a id="1">hi</a>').root().attr("id") // "1"
 */
export function parse(source: Source, options?: ParseOptions): XmlDocument {
  const checked = checkParseOptions(options);
  checkSource(source, checked);
  const input =
    typeof source === "string"
      ? stringInput(source)
      : (directBytes(source, checked) ?? new Collector(checked).push(source).end());
  return parseInput(input, checked).document as XmlDocument;
}

/** As `parse`, on another thread. The source is copied at the call. */
export async function parseAsync(source: Source, options?: ParseOptions): Promise<XmlDocument> {
  const checked = checkParseOptions(options);
  checkSource(source, checked);
  checked.signal?.throwIfAborted();
  const parsing = async (): Promise<XmlDocument> => {
    if (typeof source === "string") {
      const input = stringInput(source);
      return parseInBackground({ ...input, text: [addon.encodeUtf8(input.text)] }, checked);
    }
    const bytes = Buffer.from(source);
    const direct = directBytes(bytes, checked);
    return parseInBackground(
      direct ? { ...direct, text: [direct.text] } : await collect(inTurns(bytes), checked),
      checked,
    );
  };
  return abortable(parsing(), checked.signal, dispose);
}

/** Lets the event loop run between the pieces. */
async function* inTurns(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
    yield bytes.subarray(at, at + PIECE_SIZE);
    await nextTurn();
  }
}

async function collect(chunks: AsyncIterable<Uint8Array>, options: CheckedOptions): Promise<PrivateInput> {
  const collector = new Collector(options);
  for await (const chunk of chunks) {
    options.signal?.throwIfAborted();
    collector.push(chunk);
  }
  return collector.end();
}

/** A pipe cannot be read twice, and a file of /proc has no size. */
const canReadDirectly = (status: fs.Stats): boolean => status.isFile() && status.size > 0;

/** Reads and parses a file. */
export function load(path: PathLike, options?: ParseOptions): XmlDocument {
  const file = expectFilePath(path, "path", "use parse");
  const checked = { name: file, ...checkParseOptions(options) };
  const fd = fs.openSync(file, "r");
  try {
    let input: Input | undefined;
    if (canReadDirectly(fs.fstatSync(fd))) {
      const head = Buffer.allocUnsafe(HEAD_BYTES);
      input = directFile(fd, head.subarray(0, fs.readSync(fd, head, 0, HEAD_BYTES, 0)), checked);
    }
    if (!input) {
      const collector = new Collector(checked);
      for (const chunk of readChunksSync(fd, file, PIECE_SIZE)) collector.push(chunk);
      input = collector.end();
    }
    return parseInput(input, checked).document as XmlDocument;
  } finally {
    fs.closeSync(fd);
  }
}

/** As `load`, on another thread. */
export async function loadAsync(path: PathLike, options?: ParseOptions): Promise<XmlDocument> {
  const file = expectFilePath(path, "path", "use parse");
  const checked = { name: file, ...checkParseOptions(options) };
  checked.signal?.throwIfAborted();
  const loading = async (): Promise<XmlDocument> => {
    const handle = await fs.promises.open(file, "r");
    try {
      let input: PrivateInput | undefined;
      if (canReadDirectly(await handle.stat())) {
        const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(HEAD_BYTES), 0, HEAD_BYTES, 0);
        input = directFile(handle.fd, buffer.subarray(0, bytesRead), checked);
      }
      return await parseInBackground(input ?? (await collect(readChunks(handle, file, PIECE_SIZE), checked)), checked);
    } finally {
      await handle.close();
    }
  };
  return abortable(loading(), checked.signal, dispose);
}
