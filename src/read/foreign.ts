// Recognises inputs that are not XML we can read, so that the error can say what they are.
import { errorInText, locatedError, PARSE_PREFIX } from "../engine/error.js";
import { runtime, toHex } from "../runtime/index.js";
import type { ParseOptions } from "./options.js";
import type { TextOrBytes } from "./source.js";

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

const GZIP_ADVICE = "decompress it first, or give its path to `load` or `records`";
const LONGEST_SIGNATURE = 10;

/** Each pattern is for the first bytes in hexadecimal. */
const COMPRESSED: [signature: RegExp, format: string, advice: string][] = [
  [/^1f8b08/, "gzip data", GZIP_ADVICE],
  [/^425a683[1-9](314159265359|177245385090)/, "bzip2 data", "decompress it first"],
  [/^fd377a58/, "xz data", "decompress it first"],
  [/^(28b52ffd|5.2a4d18)/, "zstd data", "decompress it first"],
  [/^04224d18/, "LZ4 data", "decompress it first"],
  [/^504b(0304|0506|0708)/, "a zip archive", "extract the file that you want first"],
  [/^377abcaf/, "a 7z archive", "extract the file that you want first"],
];

/** Four bytes tell each format but EBCDIC, which starts with 4C, and bzip2, which starts with "BZh". */
export const needsMoreToTell = (head: Uint8Array): boolean =>
  head[0] === 0x4c || (startsWith(head, 0x42, 0x5a, 0x68) && head.length < LONGEST_SIGNATURE);

export function refuseCompressed(head: Uint8Array, expected: "XML" | "HTML", name: string | undefined): void {
  if (head[0] === LESS_THAN) return;
  const hex = toHex(head.subarray(0, LONGEST_SIGNATURE));
  const found = COMPRESSED.find(([signature]) => signature.test(hex));
  if (!found) return;
  const [, format, advice] = found;
  const reason = `found ${format}, expected ${expected}; ${advice}`;
  throw locatedError("ERR_XML_SYNTAX", `${expected} parse error: `, reason, name, [1, 1, 0, "", ""]);
}

export function refuseForeignBytes(head: Uint8Array, { name }: ParseOptions): void {
  refuseCompressed(head, "XML", name);
  if (isEbcdic(head)) {
    const reason = "found EBCDIC, which is not supported; convert it to UTF-8 first";
    throw locatedError("ERR_XML_ENCODING", PARSE_PREFIX, reason, name, [1, 1, 0, "", ""]);
  }
}

/** Catches a path that was passed for XML. */
export function refusePath(source: TextOrBytes, options: ParseOptions): void {
  if (source.length > LONGEST_PATH || options.recover) return;
  if (typeof source === "string" ? source.includes("<") : source.includes(LESS_THAN)) return;
  // Luau's strings come as bytes.
  const text = typeof source === "string" ? source : runtime.utf8Decoder()(source, true);
  if (!/^[^\s{[\p{C}\uFFFD][^\p{C}\uFFFD]*$/u.test(text)) return;
  const reason = "found text, expected the root element; to read a file by its path, use load";
  throw errorInText("ERR_XML_SYNTAX", reason, text, 0, options.name);
}
