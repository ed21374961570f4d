// The platform layer under the XML core, which uses node:* modules, Buffer and process only through this.
import type { Bytes } from "./bytes.js";
import { runtime } from "./node.js";

export { type Bytes, runtime };

export function joinBytes(pieces: readonly Uint8Array[]): Bytes {
  const joined = runtime.allocate(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    // A detached array is empty, and cannot be copied from.
    if (piece.length > 0) joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** For libraries that ask `instanceof Uint8Array`, which a Buffer fails under Jest. */
export const inThisRealm = (bytes: Uint8Array): Uint8Array => (bytes instanceof Uint8Array ? bytes : viewOf(bytes));

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): Uint8Array =>
  length === 0 ? new Uint8Array() : new Uint8Array(buffer, byteOffset, length);

export const copyBytes = (bytes: Uint8Array): Bytes => joinBytes([bytes]);

/** In lower case. */
export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
