// Finds the encoding of XML bytes: the option, then the byte-order mark, then the declaration, then UTF-8.

import { expectEncoding } from "../edit/prolog.js";
import {
  describes,
  type Encoding,
  findEncoding,
  isWide,
  UTF8,
  UTF16BE,
  UTF16LE,
  UTF32BE,
  UTF32LE,
} from "../encoding/labels.js";
import { errorInText } from "../engine/error.js";
import { runtime } from "../runtime/index.js";
import { needsMoreToTell, refuseForeignBytes } from "./foreign.js";
import type { ParseOptions } from "./options.js";

/** The declaration is looked for this far. */
export const HEAD_BYTES = 4096;

export interface Sniffed {
  encoding: Encoding;
  /** The size of the byte-order mark; 0 if there is none. */
  bomSize: number;
}

const PLAIN: Sniffed = { encoding: UTF8, bomSize: 0 };
const GREATER_THAN = 0x3e;

function byFirstBytes(head: Uint8Array): Sniffed {
  const [a, b, c, d] = [head[0], head[1], head[2], head[3]];
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: UTF8, bomSize: 3 };
  if (a === 0xff && b === 0xfe) {
    return c === 0 && d === 0 ? { encoding: UTF32LE, bomSize: 4 } : { encoding: UTF16LE, bomSize: 2 };
  }
  if (a === 0xfe && b === 0xff) return { encoding: UTF16BE, bomSize: 2 };
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return { encoding: UTF32BE, bomSize: 4 };
  // A document starts with ASCII, whose other bytes are zero.
  if (a && b === 0) return { encoding: c === 0 && d === 0 ? UTF32LE : UTF16LE, bomSize: 0 };
  if (a === 0 && b) return { encoding: UTF16BE, bomSize: 0 };
  return a === 0 && b === 0 && c === 0 && d ? { encoding: UTF32BE, bomSize: 0 } : PLAIN;
}

/** The text up to the first ">", right as far as it is ASCII. */
function firstTag(head: Uint8Array, { encoding, bomSize }: Sniffed): string {
  let end = bomSize;
  const limit = Math.min(head.length, HEAD_BYTES);
  while (end < limit && head[end] !== GREATER_THAN) end++;
  const text = runtime.fromLatin1(head.subarray(bomSize, end));
  return isWide(encoding) ? text.replaceAll("\0", "") : text;
}

/** Whether the bytes start with "<?xml" or a part of it, but for marks, white space and the zeros of wide encodings. */
function mayStartDeclaration(head: Uint8Array): boolean {
  const start = runtime.fromLatin1(head).replace(/[^!-~]/g, "");
  return "<?xml".startsWith(start.slice(0, 5).toLowerCase());
}

/** Whether `head` holds all that `sniff` looks at, even if more follows. */
export function isEnoughToSniff(head: Uint8Array): boolean {
  if (head.length < 4) return false;
  if (head.length >= HEAD_BYTES || head.includes(GREATER_THAN)) return true;
  return !mayStartDeclaration(head) && !needsMoreToTell(head);
}

const DECLARED = /^\s*<\?xml\s(?:.*?[\s"'])??encoding\s*=\s*["']?([^"'\s?]+)/is;

export function sniff(head: Uint8Array, options: ParseOptions): Sniffed {
  if (options.encoding === undefined && head[0] === 0x3c && head[1] > 0x40) return PLAIN;
  refuseForeignBytes(head.subarray(0, HEAD_BYTES), options);
  const found = byFirstBytes(head);
  if (options.encoding !== undefined) {
    const chosen = expectEncoding(options.encoding);
    return { encoding: describes(chosen, found.encoding) ? found.encoding : chosen, bomSize: found.bomSize };
  }
  const tag = firstTag(head, found);
  const match = DECLARED.exec(tag);
  if (!match) return found;
  const label = match[1];
  const declared = findEncoding(label);
  if (describes(declared, found.encoding)) return found;
  if (found === PLAIN && declared && !isWide(declared)) return { encoding: declared, bomSize: 0 };
  const isUnknown = found === PLAIN && !declared;
  if (!isUnknown && !options.strict) return found;
  const reason = isUnknown
    ? `found the unknown encoding "${label}"; name one that fits in the \`encoding\` option`
    : `the declaration says "${label}", but the bytes are ${found === PLAIN ? "not" : found.encoding.name}; correct it`;
  throw errorInText("ERR_XML_ENCODING", reason, tag, match[0].length - label.length, options.name);
}
