import type { Answer, Question, Resolver } from "../../types/addon.js";
import { type DocumentStore, documentFor, newStore, type XmlDocument } from "../dom/document.js";
import { getDeclaration } from "../edit/prolog.js";
import { addon } from "../engine/addon.js";
import type { XmlError } from "../engine/error.js";
import type { PathLike } from "../path/like.js";
import { copyBytes, runtime } from "../runtime/index.js";
import { abortable } from "./abort.js";
import { PIECE_SIZE } from "./decoding.js";
import { inflated, inflatedAsync } from "./gzip.js";
import {
  Collector,
  checkSource,
  directBytes,
  directFile,
  expectFilePath,
  type Input,
  inSlices,
  type PrivateInput,
  sourceInput,
  stringInput,
} from "./input.js";
import { type CheckedOptions, checkParseOptions, loadOptionsFor, type ParseOptions, type Source } from "./options.js";
import { resolverFor } from "./resolving.js";
import { HEAD_BYTES } from "./sniff.js";

function finish(
  store: DocumentStore,
  { origin, warnings }: Input,
  options: CheckedOptions,
  resolver: Resolver | undefined,
): XmlDocument {
  if (options.preserve || options.name !== undefined) store.facts = { file: options.name, warnings };
  if (store.facts && options.preserve) {
    // After a replaced character, the bytes of the source no longer line up with its text.
    const bytes =
      options.replaceInvalid && origin.bytes && addon.faults(store.id, "").length > 0 ? undefined : origin.bytes;
    store.facts.origin = { ...origin, bytes, declared: getDeclaration(store)?.encoding };
    const whole = {
      ...options,
      preserve: false,
      strict: false,
      whitespace: "all",
      comments: true,
      processingInstructions: true,
    } as const;
    store.facts.readWhole = (text) => parseInput(stringInput(text), whole, resolver);
  }
  return documentFor(store);
}

export function parseInput(input: Input, options: CheckedOptions, resolver = resolverFor(options)): DocumentStore {
  const store = newStore();
  store.id = addon.parse(store, inSlices(input), loadOptionsFor(options, input.from), resolver);
  finish(store, input, options, resolver);
  return store;
}

/** Each file of a DTD makes the other thread start again, so one with very many is read on this thread. */
const MOST_ROUNDS = 64;

async function parseInBackground(input: PrivateInput, options: CheckedOptions): Promise<XmlDocument> {
  const store = newStore();
  const resolver = resolverFor(options);
  const known: [Question, Answer][] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    options.signal?.throwIfAborted();
    const result = await new Promise<number | Question[]>((resolve, reject) => {
      addon.parseInBackground(
        store,
        input.text,
        loadOptionsFor(options, input.from),
        resolver && known,
        (error, value) => (error ? reject(error) : resolve(value)),
      );
    });
    if (typeof result === "number") {
      store.id = result;
      return finish(store, input, options, resolver);
    }
    for (const question of result) known.push([question, resolver?.(question)]);
  }
  store.id = addon.parse(store, input.text, loadOptionsFor(options, input.from), resolver);
  return finish(store, input, options, resolver);
}

const dispose = (late: XmlDocument): void => late.dispose();

/**
 * Parses XML from a string or from bytes.
 * @example parse('<a id="1">hi</a>').root().attr("id") // "1"
 */
export function parse(source: Source, options?: ParseOptions): XmlDocument {
  const checked = checkParseOptions(options);
  return parseInput(sourceInput(source, checked), checked).document as XmlDocument;
}

/** As `parse`, on another thread. The source is copied at the call. */
export async function parseAsync(source: Source, options?: ParseOptions): Promise<XmlDocument> {
  const checked = checkParseOptions(options);
  const given = checkSource(source, checked);
  checked.signal?.throwIfAborted();
  const parsing = async (): Promise<XmlDocument> => {
    if (typeof given === "string") {
      const input = stringInput(given);
      return parseInBackground({ ...input, text: [addon.encodeUtf8(input.text)] }, checked);
    }
    const bytes = copyBytes(given);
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
    await runtime.nextTurn();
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

function collectFile(chunks: Iterable<Uint8Array>, options: CheckedOptions): Input {
  const warnings: XmlError[] = [];
  const collector = new Collector(options);
  for (const chunk of inflated(chunks, options, (warning) => warnings.push(warning))) collector.push(chunk);
  return { ...collector.end(), warnings };
}

async function collectFileAsync(chunks: AsyncIterable<Uint8Array>, options: CheckedOptions): Promise<PrivateInput> {
  const warnings: XmlError[] = [];
  const plain = inflatedAsync(chunks, options, (warning) => warnings.push(warning));
  return { ...(await collect(plain, options)), warnings };
}

/**
 * Reads and parses a file, which may be gzipped.
 * @example load("pom.xml", { preserve: true })
 */
export function load(path: PathLike, options?: ParseOptions): XmlDocument {
  const file = expectFilePath(path, "path", "use parse");
  const checked = { name: file, ...checkParseOptions(options) };
  return runtime.files().withFileSync(file, HEAD_BYTES, ({ fd, head, chunks }) => {
    const input = (head && directFile(fd, head, checked)) ?? collectFile(chunks(PIECE_SIZE), checked);
    return parseInput(input, checked).document as XmlDocument;
  });
}

/** As `load`, on another thread. */
export async function loadAsync(path: PathLike, options?: ParseOptions): Promise<XmlDocument> {
  const file = expectFilePath(path, "path", "use parse");
  const checked = { name: file, ...checkParseOptions(options) };
  checked.signal?.throwIfAborted();
  const loading = runtime.files().withFile(file, HEAD_BYTES, async ({ fd, head, chunks }) => {
    const direct = head && directFile(fd, head, checked);
    return parseInBackground(direct ?? (await collectFileAsync(chunks(PIECE_SIZE), checked)), checked);
  });
  return abortable(loading, checked.signal, dispose);
}
