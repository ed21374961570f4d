import { isUtf8 } from "node:buffer";
import { wrongArgument } from "../arguments.js";
import type { Conversion } from "./conversions.js";
import { TAG, type Tokens } from "./wire.js";

/** Where in a call a value is, and so how to read it. */
export interface Slot {
  name: string;
  conversion: Conversion;
}

/** The values that are not carried by a message, only named in it. */
export interface References {
  object(id: number): unknown;
  /** A function that calls the Luau one, whose results are read for `slot` at `depth`. */
  callback(id: number, slot: Slot, depth: number): unknown;
}

interface OpenTable {
  tag: number;
  length: number;
  items: unknown[];
}

/** A module was given as an argument, as a colon after its name does. */
export class ModuleGiven extends Error {}

const isTable = (tag: number): boolean => tag === TAG.list || tag === TAG.map || tag === TAG.orderedMap;

/** Reads one Luau value. */
export function decode(tokens: Tokens, slot: Slot, references: References, baseDepth = 0): unknown {
  let tag = tokens.next();
  if (tag === TAG.module) {
    if (!slot.conversion.isLenient) throw new ModuleGiven(`Cannot pass a module as ${slot.name}`);
    tag = tokens.next();
  }
  if (!isTable(tag)) return decodeLeaf(tag, tokens, slot, references, baseDepth);
  for (const open: OpenTable[] = []; ; tag = tokens.next()) {
    if (isTable(tag) && tokens.word > 0) {
      open.push({ tag, length: tokens.word * (tag === TAG.list ? 1 : 2), items: [] });
      continue;
    }
    let value = decodeLeaf(tag, tokens, slot, references, baseDepth + open.length);
    for (let table = open.at(-1); table && table.items.push(value) === table.length; table = open.at(-1)) {
      value = finishTable(open.pop() as OpenTable, slot);
    }
    if (open.length === 0) return value;
  }
}

function decodeLeaf(tag: number, tokens: Tokens, slot: Slot, references: References, depth: number): unknown {
  const { bytesFrom = Infinity, listsFrom = Infinity, isLenient } = slot.conversion;
  switch (tag) {
    case TAG.object:
      return references.object(tokens.word);
    case TAG.string:
      if (depth >= bytesFrom) return Buffer.from(tokens.bytes());
      return tokens.shortText() ?? textOf(tokens.bytes(), slot);
    case TAG.nil:
      return undefined;
    case TAG.number:
      return tokens.number();
    case TAG.boolean:
      return tokens.word === 1;
    case TAG.list:
      return depth >= listsFrom ? [] : {};
    case TAG.buffer:
      return readPieces(tokens);
    case TAG.longString:
      return depth >= bytesFrom ? readPieces(tokens) : textOf(readPieces(tokens), slot);
    case TAG.function:
      return isLenient ? undefined : references.callback(tokens.word, slot, depth + 1);
    default: {
      tokens.next();
      const what = tokens.bytes().toString();
      if (isLenient) return undefined;
      throw new TypeError(`Cannot pass ${what} as ${slot.name}`);
    }
  }
}

function textOf(bytes: Buffer, { name, conversion }: Slot): string | Buffer {
  if (isUtf8(bytes)) return bytes.toString();
  if (conversion.allowsBytes) return Buffer.from(bytes);
  throw wrongArgument(name, "valid UTF-8", bytes.toString("latin1").replace(/[\x80-\xff]/g, "\ufffd"));
}

function readPieces(tokens: Tokens): Buffer {
  const bytes = Buffer.alloc(tokens.word);
  for (let at = 0; at < bytes.length; at += tokens.bytes().copy(bytes, at)) tokens.next();
  return bytes;
}

function finishTable({ tag, items }: OpenTable, { name, conversion }: Slot): unknown {
  if (tag === TAG.list) return items;
  const entries: [string, unknown][] = [];
  for (let at = 0; at < items.length; at += 2) {
    if (typeof items[at] !== "string" && !conversion.isLenient) {
      throw wrongArgument(`a key in ${name} (a table is a list, or has names, but not both)`, "a string", items[at]);
    }
    entries.push([String(items[at]), items[at + 1]]);
  }
  if (tag === TAG.orderedMap) return Object.fromEntries(entries);
  // Luau's order is that of its hashes. Sorting makes what is built from a table predictable.
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
