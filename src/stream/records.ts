import { expectString, wrongArgument } from "../arguments.js";
import { documentFor, newStore } from "../dom/document.js";
import type { XmlNode } from "../dom/node.js";
import { addon, wordsIn } from "../engine/addon.js";
import { nodeFor } from "../engine/handles.js";
import type { PathLike } from "../path/like.js";
import { PIECE_SIZE } from "../read/decoding.js";
import { expectFilePath } from "../read/input.js";
import { type CheckedOptions, checkParseOptions, type ParseOptions } from "../read/options.js";
import { runtime } from "../runtime/index.js";
import {
  type AsyncChunks,
  batches,
  batchesAsync,
  type Chunks,
  type Consumer,
  expectAsyncChunks,
  expectChunks,
} from "./pump.js";

/** Fewer, larger reads, because each waits for the thread pool. */
const ASYNC_CHUNK_SIZE = 4 * PIECE_SIZE;

function consumerFor(match: string, options: CheckedOptions): Consumer<XmlNode[]> {
  const isPath = expectString(match, "match").startsWith("/");
  const steps = isPath ? match.slice(1).split("/") : [match];
  if (!steps.every((step) => /^(\*|[A-Za-z_:\x80-\uFFFF][\w.:\x80-\uFFFF-]*)$/.test(step))) {
    throw wrongArgument("match", 'a name such as "item", or a path from the root such as "/feed/*/item"', match);
  }
  const facts = options.recover ? { file: options.name } : undefined;
  return {
    open: (loadOptions) => addon.openRecords(loadOptions, options.entities !== undefined, steps, isPath),
    read(stream) {
      const [progress, count] = addon.readRecords(stream, options.entities);
      const stores = new Array(count).fill(undefined).map(newStore);
      const words = wordsIn(addon.takeRecords(stream, stores));
      const roots = stores.map((store, index) => {
        store.id = words[3 * index];
        store.facts = facts;
        documentFor(store);
        return nodeFor(store, undefined, words[3 * index + 1], words[3 * index + 2]);
      });
      return [progress, roots];
    },
  };
}

function optionsFor(input: unknown, given: ParseOptions | undefined): [string | undefined, CheckedOptions] {
  const path = runtime.isPathLike(input) ? expectFilePath(input, "input", "pass [xml]") : undefined;
  return [path, { name: path, ...checkParseOptions(given) }];
}

function* flatten(lists: Iterable<XmlNode[]>): Generator<XmlNode> {
  for (const list of lists) for (let i = 0; i < list.length; i++) yield list[i];
}

async function* flattenAsync(lists: AsyncIterable<XmlNode[]>, signal?: AbortSignal): AsyncGenerator<XmlNode> {
  for await (const list of lists) {
    for (const record of list) {
      signal?.throwIfAborted();
      yield record;
    }
  }
}

/**
 * Each outermost element that `match` names, as a full node, from an input of any size. A string is a path.
 * @example for (const item of records("feed.xml", "item")) console.log(item.child("title").text())
 */
export function records(input: PathLike | Chunks, match: string, options?: ParseOptions): IterableIterator<XmlNode> {
  const [path, checked] = optionsFor(input, options);
  const chunks =
    path === undefined
      ? expectChunks(input, "a path or an iterable of chunks")
      : runtime.files().fileChunksSync(path, PIECE_SIZE);
  return flatten(batches(chunks, consumerFor(match, checked), checked));
}

/** As `records`, without waiting for the disk, and from streams too. */
export function recordsAsync(
  input: PathLike | AsyncChunks,
  match: string,
  options?: ParseOptions,
): AsyncIterableIterator<XmlNode> {
  const [path, checked] = optionsFor(input, options);
  const chunks =
    path === undefined
      ? expectAsyncChunks(input, "a path or a stream")
      : runtime.files().fileChunks(path, ASYNC_CHUNK_SIZE);
  return flattenAsync(batchesAsync(chunks, consumerFor(match, checked), checked), checked.signal);
}
