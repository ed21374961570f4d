import type { Match } from "../../types/addon.js";
import { expectString, wrongArgument } from "../arguments.js";
import { itemsOf } from "../batched.js";
import { readMatch } from "../convert/match.js";
import { documentFor, newStore } from "../dom/document.js";
import type { XmlNode } from "../dom/node.js";
import { addon, wordsIn } from "../engine/addon.js";
import { nodeFor } from "../engine/handles.js";
import type { Facts, Lineage } from "../engine/store.js";
import { setOwn, TapeReader } from "../engine/tape.js";
import type { PathLike } from "../path/like.js";
import { PIECE_SIZE } from "../read/decoding.js";
import { inflated, inflatedAsync } from "../read/gzip.js";
import { expectFilePath } from "../read/input.js";
import { type CheckedOptions, checkParseOptions, type ParseOptions } from "../read/options.js";
import { resolverFor } from "../read/resolving.js";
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

function readMatches(match: unknown): Match[] {
  const expected = 'a name such as "item", or a path from the root such as "/feed/*/item"';
  if (Array.isArray(match) && match.length === 0) throw wrongArgument("match", "at least one name or path", match);
  return Array.from(Array.isArray(match) ? match : [match], (text) => {
    const read = readMatch(expectString(text, "match"));
    if (!read) throw wrongArgument("match", expected, text);
    return read;
  });
}

/** Follows what native/read/ancestors.h wrote. `links` has one for each depth. */
function changeLineage(links: Lineage[], tape: TapeReader): void {
  links.length = tape.word();
  for (let count = tape.word(); count > 0; count--) {
    const name = tape.text();
    const attrs: Record<string, string> = {};
    for (let left = tape.word(); left > 0; left--) setOwn(attrs, tape.text(), tape.text());
    links.push({ nearest: Object.freeze({ name, attrs: Object.freeze(attrs) }), outer: links.at(-1) });
  }
}

function consumerFor(match: unknown, options: CheckedOptions): Consumer<XmlNode[]> {
  const matches = readMatches(match);
  const resolver = resolverFor(options);
  const links: Lineage[] = [];
  let facts: Facts = { file: options.name };
  return {
    open: (loadOptions) => addon.openRecords(loadOptions, resolver !== undefined, matches),
    read(stream) {
      const [progress, count, ancestorChanges] = addon.readRecords(stream, resolver);
      const changes = ancestorChanges && new TapeReader(ancestorChanges);
      let changesAt = changes?.word();
      const stores = new Array(count).fill(undefined).map(newStore);
      const words = wordsIn(addon.takeRecords(stream, stores));
      const roots = stores.map((store, index) => {
        if (changes && index === changesAt) {
          changeLineage(links, changes);
          facts = { file: options.name, lineage: links.at(-1) };
          changesAt = changes.hasMore() ? changes.word() : undefined;
        }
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

async function* flattenAsync(lists: AsyncIterable<XmlNode[]>, signal?: AbortSignal): AsyncGenerator<XmlNode> {
  for await (const list of lists) {
    for (const record of list) {
      signal?.throwIfAborted();
      yield record;
    }
  }
}

/**
 * Each outermost element that `match` names, as a full node, from an input of any size. A string is a path, and
 * the file may be gzipped. A match is a name or a path from the root, whose steps may be `*`, `*:local` or `{uri}local`.
 * @example for (const item of records("feed.xml", "item")) console.log(item.child("title").text())
 */
export function records(
  input: PathLike | Chunks,
  match: string | readonly string[],
  options?: ParseOptions,
): IterableIterator<XmlNode> {
  const [path, checked] = optionsFor(input, options);
  const chunks =
    path === undefined
      ? expectChunks(input, "a path or an iterable of chunks")
      : inflated(runtime.files().fileChunksSync(path, PIECE_SIZE), checked);
  return itemsOf(batches(chunks, consumerFor(match, checked), checked));
}

/** As `records`, without waiting for the disk, and from streams too. */
export function recordsAsync(
  input: PathLike | AsyncChunks,
  match: string | readonly string[],
  options?: ParseOptions,
): AsyncIterableIterator<XmlNode> {
  const [path, checked] = optionsFor(input, options);
  const chunks =
    path === undefined
      ? expectAsyncChunks(input, "a path or a stream")
      : inflatedAsync(runtime.files().fileChunks(path, ASYNC_CHUNK_SIZE), checked);
  return flattenAsync(batchesAsync(chunks, consumerFor(match, checked), checked), checked.signal);
}
