import { isUtf8 } from "node:buffer";

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

const lengthFromLead = (byte: number): number =>
  byte > 0xf4 ? 1 : byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc2 ? 2 : 1;

/** Where the character that `bytes` ends inside of starts, and how many bytes it lacks. */
export function splitCharacter(bytes: Uint8Array): { start: number; missing: number } | undefined {
  for (let start = bytes.length - 1; start >= 0 && start > bytes.length - 4; start--) {
    if (isContinuation(bytes[start])) continue;
    const missing = start + lengthFromLead(bytes[start]) - bytes.length;
    return missing > 0 ? { start, missing } : undefined;
  }
  return undefined;
}

/** The offset of the first byte that is not UTF-8, or undefined if all are. */
export function firstInvalidByte(bytes: Uint8Array): number | undefined {
  if (isUtf8(bytes)) return undefined;
  for (let at = 0; ; at += lengthFromLead(bytes[at])) {
    if (bytes[at] >= 0x80 && !isUtf8(bytes.subarray(at, at + lengthFromLead(bytes[at])))) return at;
  }
}
