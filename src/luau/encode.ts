import { types } from "node:util";
import { isBytes } from "../arguments.js";
import { HEAP_MEGABYTES } from "./vm/heap.js";
import { PIECE_LENGTH, TAG, type Wire } from "./wire.js";

/** Writes the token of an object that stays in JavaScript. False for one to copy. */
export type Refer = (value: object) => boolean;

/** A result whose objects remember the order of their keys, for when they come back. */
export class InOrder {
  constructor(readonly value: unknown) {}
}

/** Writes one value for Luau. With `bytesAsString`, bytes become a string and no buffer. */
export function encode(root: unknown, wire: Wire, refer: Refer, bytesAsString = false): void {
  const isInOrder = root instanceof InOrder;
  for (const pending = [isInOrder ? root.value : root]; pending.length > 0; ) {
    const value = pending.pop();
    if (typeof value === "string") {
      if (value.length <= PIECE_LENGTH) wire.putText(value);
      else putPieces(wire, TAG.longString, Buffer.from(value));
    } else if (value === undefined || value === null) wire.put(TAG.nil, 0);
    else if (typeof value === "number") wire.putNumber(value);
    else if (typeof value === "boolean") wire.put(TAG.boolean, Number(value));
    else if (typeof value === "bigint") pending.push(`${value}`);
    else if (Array.isArray(value)) {
      wire.put(TAG.list, value.length);
      for (let at = value.length - 1; at >= 0; at--) pending.push(value[at]);
    } else if (refer(value as object)) continue;
    else if (types.isMap(value)) {
      wire.put(TAG.map, value.size);
      for (const [key, member] of value) pending.push(member, key);
    } else if (!isBytes(value)) {
      const fields = fieldsOf(value as object) as Record<string, unknown>;
      const keys = Object.keys(fields);
      wire.put(isInOrder ? TAG.orderedMap : TAG.map, keys.length);
      for (let at = keys.length - 1; at >= 0; at--) pending.push(fields[keys[at]], keys[at]);
    } else if (bytesAsString && value.length <= PIECE_LENGTH) wire.putBytes(value);
    else putPieces(wire, bytesAsString ? TAG.longString : TAG.buffer, value);
  }
}

function fieldsOf(value: object): object {
  if (value.constructor === Object || !types.isNativeError(value)) return value;
  const { message, code, file, line, column, offset, path, standardCode } = value as Error & Record<string, unknown>;
  return { message, code, file, line, column, offset, path, standardCode };
}

function putPieces(wire: Wire, tag: number, bytes: Uint8Array): void {
  // A string is put together in a buffer, so for a moment it is there twice.
  if (bytes.length * (tag === TAG.longString ? 2 : 1) > (HEAP_MEGABYTES - 4) * 2 ** 20) {
    throw new RangeError(
      `A result of ${bytes.length} bytes does not fit in the Luau heap of ${HEAP_MEGABYTES} MB; take it in parts`,
    );
  }
  wire.put(tag, bytes.length);
  for (let at = 0; at < bytes.length; at += PIECE_LENGTH) wire.putBytes(bytes.subarray(at, at + PIECE_LENGTH));
}
