// The seam between the XML core and whatever runs it. The core uses no node:* module, Buffer or process but through this.
import { runtime } from "./node.js";
import type { Bytes } from "./runtime.js";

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

export const copyBytes = (bytes: Uint8Array): Bytes => joinBytes([bytes]);
