import { isUtf8 } from "node:buffer";
import { types } from "node:util";
import { isBytes } from "../arguments.js";
import { HEAP_MEGABYTES } from "./heap.js";
import { isClean, Pages, PIECE_LENGTH } from "./wire.js";

/** The token of an object that stays in JavaScript, or undefined for one to copy. */
export type Refer = (value: object) => string | undefined;

const END = Symbol("end of a table");

/** Writes one value for Luau. With `bytesAsString`, bytes become a string and no buffer. */
export function encode(root: unknown, refer: Refer, bytesAsString = false): Pages {
  const pages = new Pages();
  for (const pending = [root]; pending.length > 0; ) {
    const value = pending.pop();
    if (typeof value === "string") {
      if (value.length <= PIECE_LENGTH && isClean(value)) pages.put(`s${value}`);
      else putPieces(pages, "S", Buffer.from(value));
    } else if (typeof value === "bigint") pending.push(`${value}`);
    else if (value === END) pages.put("]");
    else if (value === undefined || value === null) pages.put("_");
    else if (typeof value === "number") pages.put(`n${value}`);
    else if (typeof value === "boolean") pages.put(value ? "t" : "f");
    else if (isBytes(value)) {
      putPieces(pages, bytesAsString ? "S" : "B", Buffer.from(value.buffer, value.byteOffset, value.length));
    } else {
      const reference = refer(value as object);
      pages.put(reference ?? (Array.isArray(value) ? `[${value.length}` : "{"));
      if (reference !== undefined) continue;
      const items = Array.isArray(value) ? value : Object.entries(fieldsOf(value as object)).flat();
      pending.push(END);
      for (let at = items.length - 1; at >= 0; at--) pending.push(items[at]);
    }
  }
  return pages;
}

function fieldsOf(value: object): object {
  if (!types.isNativeError(value)) return value;
  const { message, code, file, line, column, offset, path } = value as Error & Record<string, unknown>;
  return { message, code, file, line, column, offset, path };
}

function putPieces(pages: Pages, tag: "S" | "B", bytes: Buffer): void {
  // A string is put together in a buffer, so for a moment it is there twice.
  if (bytes.length * (tag === "S" ? 2 : 1) > (HEAP_MEGABYTES - 4) * 2 ** 20) {
    throw new RangeError(
      `A result of ${bytes.length} bytes does not fit in the Luau heap of ${HEAP_MEGABYTES} MB; take it in parts`,
    );
  }
  pages.put(tag + bytes.length);
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = Math.min(start + PIECE_LENGTH, bytes.length);
    // Ending between characters lets text go as text.
    for (let back = 0; back < 3 && (bytes[end] & 0xc0) === 0x80; back++) end--;
    const piece = bytes.subarray(start, end);
    const text = isUtf8(piece) ? piece.toString() : undefined;
    pages.put(text !== undefined && isClean(text) ? `s${text}` : `x${piece.toString("hex")}`);
  }
}
