// Turns each form that a Source may take into a string or a Uint8Array.
import { isBytes, tagOf, wrongArgument } from "../arguments.js";
import { copyBytes } from "../runtime/index.js";

/** A Source as the code below the public calls takes it. */
export type TextOrBytes = string | Uint8Array;

/** Not `instanceof`, which fails for a buffer of another realm. Browsers may have no SharedArrayBuffer. */
function isBuffer(value: unknown, kind: "ArrayBuffer" | "SharedArrayBuffer"): value is ArrayBufferLike {
  if (tagOf(value) !== kind) return false;
  try {
    // The getter throws for an object that only claims the tag.
    if (globalThis[kind]) Reflect.get(globalThis[kind].prototype, "byteLength", value);
    return true;
  } catch {
    return false;
  }
}

export const isSource = (value: unknown): value is string | ArrayBufferLike | ArrayBufferView =>
  typeof value === "string" ||
  ArrayBuffer.isView(value) ||
  isBuffer(value, "ArrayBuffer") ||
  isBuffer(value, "SharedArrayBuffer");

/** Shared memory is copied: another thread could change it during the parse, and browsers' decoders refuse it. */
export function expectSource(value: unknown, parameter: string, expected = "a string or bytes"): TextOrBytes {
  if (typeof value === "string" || (isBytes(value) && value.buffer instanceof ArrayBuffer)) return value;
  if (!isSource(value)) throw wrongArgument(parameter, expected, value);
  const view = ArrayBuffer.isView(value) ? value : undefined;
  const buffer = view?.buffer ?? (value as ArrayBufferLike);
  // A detached buffer is empty, and no view of it can be made.
  if (buffer.byteLength === 0) return new Uint8Array(0);
  const bytes = new Uint8Array(buffer, view?.byteOffset, view?.byteLength);
  return isBuffer(buffer, "SharedArrayBuffer") ? copyBytes(bytes) : bytes;
}
