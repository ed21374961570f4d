import { isUtf8 } from "node:buffer";
import { wrongArgument } from "../arguments.js";
import type { Conversion } from "./conversions.js";
import type { Tokens } from "./wire.js";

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
  isList: boolean;
  items: unknown[];
}

/** Reads one Luau value. */
export function decode(tokens: Tokens, slot: Slot, references: References, baseDepth = 0): unknown {
  const open: OpenTable[] = [];
  for (;;) {
    const token = tokens.next();
    if (token === "[" || token === "{") {
      open.push({ isList: token === "[", items: [] });
      continue;
    }
    const table = token === "]" ? open.pop() : undefined;
    const value = table
      ? finishTable(table, slot)
      : decodeLeaf(token, tokens, slot, references, baseDepth + open.length);
    if (open.length === 0) return value;
    open[open.length - 1].items.push(value);
  }
}

function decodeLeaf(token: string, tokens: Tokens, slot: Slot, references: References, depth: number): unknown {
  const { bytesFrom = Infinity, listsFrom = Infinity, isLenient, allowsBytes } = slot.conversion;
  const payload = token.slice(1);
  switch (token[0]) {
    case "h":
      return references.object(Number(payload));
    case "s":
      return depth >= bytesFrom ? Buffer.from(payload) : payload;
    case "_":
      return undefined;
    case "n":
      return Number(payload.replace("inf", "Infinity"));
    case "t":
    case "f":
      return token === "t";
    case "e":
      return depth >= listsFrom ? [] : {};
    case "B":
      return readPieces(tokens, Number(payload));
    case "S": {
      const bytes = readPieces(tokens, Number(payload));
      if (depth < bytesFrom && isUtf8(bytes)) return bytes.toString();
      if (depth >= bytesFrom || allowsBytes) return bytes;
      throw wrongArgument(slot.name, "valid UTF-8", bytes.toString("latin1").replace(/[\x80-\xff]/g, "\ufffd"));
    }
    case "c":
      return isLenient ? undefined : references.callback(Number(payload), slot, depth + 1);
    default:
      if (isLenient) return undefined;
      throw new TypeError(`Cannot pass ${payload} as ${slot.name}`);
  }
}

function readPieces(tokens: Tokens, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length; ) {
    const piece = tokens.next();
    at += bytes.write(piece.slice(1), at, piece[0] === "x" ? "hex" : "utf8");
  }
  return bytes;
}

function finishTable({ isList, items }: OpenTable, { name, conversion }: Slot): unknown {
  if (isList) return items;
  const entries: [string, unknown][] = [];
  for (let at = 0; at < items.length; at += 2) {
    if (typeof items[at] !== "string" && !conversion.isLenient) {
      throw wrongArgument(`a key in ${name} (a table is a list, or has names, but not both)`, "a string", items[at]);
    }
    entries.push([String(items[at]), items[at + 1]]);
  }
  // Luau's order is that of its hashes. Sorting makes what is built from a table predictable.
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
