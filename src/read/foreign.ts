// Inputs that are no XML that we read, but of which an error can say what they are.
import { errorInText, locatedError, PARSE_PREFIX } from "../engine/error.js";
import { runtime } from "../runtime/index.js";
import type { ParseOptions, Source } from "./options.js";

const LONGEST_PATH = 4096;
const LESS_THAN = 0x3c;

const startsWith = (head: Uint8Array, ...bytes: number[]): boolean => bytes.every((byte, at) => head[at] === byte);

/** By "<?xm"; or by "<" and a letter or "!", with ">" and "/" after it and none of ASCII's brackets. */
function isEbcdic(head: Uint8Array): boolean {
  if (head[0] !== 0x4c) return false;
  if (startsWith(head, 0x4c, 0x6f, 0xa7, 0x94)) return true;
  const has = (byte: number): boolean => head.includes(byte);
  return (head[1] > 0x80 || head[1] === 0x5a) && has(0x6e) && has(0x61) && ![0x20, LESS_THAN, 0x3e].some(has);
}

export const isGzip = (head: Uint8Array): boolean => startsWith(head, 0x1f, 0x8b, 0x08);

export function refuseForeignBytes(head: Uint8Array, { name }: ParseOptions): void {
  if (isGzip(head)) {
    const reason = "found gzip data, expected XML; decompress it first, or give its path to `load` or `records`";
    throw locatedError("ERR_XML_SYNTAX", PARSE_PREFIX, reason, name, [1, 1, 0, "", ""]);
  }
  if (isEbcdic(head)) {
    const reason = "found EBCDIC, which is not supported; convert it to UTF-8 first";
    throw locatedError("ERR_XML_ENCODING", PARSE_PREFIX, reason, name, [1, 1, 0, "", ""]);
  }
}

/** Catches a path that was passed for XML. */
export function refusePath(source: Source, options: ParseOptions): void {
  if (source.length > LONGEST_PATH || options.recover) return;
  if (typeof source === "string" ? source.includes("<") : source.includes(LESS_THAN)) return;
  // Luau's strings come as bytes.
  const text = typeof source === "string" ? source : runtime.utf8Decoder()(source, true);
  if (!/^[^\s{[\p{C}\uFFFD][^\p{C}\uFFFD]*$/u.test(text)) return;
  const reason = "found text, expected the root element; to read a file by its path, use load";
  throw errorInText("ERR_XML_SYNTAX", reason, text, 0, options.name);
}
