// Finds the encoding of HTML bytes as browsers do.

import { findEncoding } from "../encoding/labels.js";
import { library } from "../encoding/library.js";
import { XmlError } from "../engine/error.js";
import { runtime } from "../runtime/index.js";
import { sniffer } from "./library.js";

export interface EncodingOptions {
  encoding?: string;
  preferMetaCharset?: boolean;
}

export interface Decoded {
  text: string;
  /** The name that browsers give it. */
  encoding: string;
  /** A guess, which a <meta> further down may yet overrule. */
  isGuess: boolean;
  /** Whether some bytes were not valid, and became U+FFFD. */
  isDamaged: boolean;
}

/** Browsers' name for a label; undefined if they know none. */
const htmlEncodingOf = (label: string): string | undefined =>
  library().whatwg.labelToName(label) ?? library().whatwg.labelToName(findEncoding(label)?.name ?? "") ?? undefined;

/** No tree can hold half a character. The faults list it. */
export const wellFormed = (text: string): string => (text as string & { toWellFormed(): string }).toWellFormed();

/** For a label in the page itself: bytes in which it could be read are not UTF-16. */
export function declaredAs(label: string): string | undefined {
  const name = htmlEncodingOf(label);
  return name?.startsWith("UTF-16") ? "UTF-8" : name === "x-user-defined" ? "windows-1252" : name;
}

/** UTF-16 that has lost its byte-order mark, by the zero that goes with its first "<". */
function unmarkedUtf16([first, second]: Uint8Array): string | undefined {
  return first === 0x3c && second === 0 ? "UTF-16LE" : first === 0 && second === 0x3c ? "UTF-16BE" : undefined;
}

/** XHTML often has no <meta>. */
function inXmlDeclaration(bytes: Uint8Array): string | undefined {
  const head = runtime.fromLatin1(bytes.subarray(0, 1024));
  const label = /^<\?xml[^>]*?encoding\s*=\s*["']([^"'>\s]+)["']/.exec(head)?.[1];
  return label === undefined ? undefined : declaredAs(label);
}

export function decodeAs(bytes: Uint8Array, encoding: string, isGuess = false): Decoded {
  const text = library().whatwg.legacyHookDecode(bytes, encoding);
  let isDamaged = text.includes("\uFFFD");
  try {
    if (isDamaged) isDamaged = new (library().whatwg.TextDecoder)(encoding, { fatal: true }).decode(bytes) !== text;
  } catch {
    // It is damaged, then.
  }
  return { text, encoding, isGuess, isDamaged };
}

/** By the byte-order mark, the option, an early <meta>, an XML declaration, and last by whether it is UTF-8. */
export function decodeHtml(bytes: Uint8Array, { encoding, preferMetaCharset }: EncodingOptions): Decoded {
  const chosen = encoding === undefined ? undefined : htmlEncodingOf(encoding);
  if (encoding !== undefined && !chosen)
    throw new XmlError("ERR_XML_ENCODING", `Unknown encoding ${JSON.stringify(encoding)}`);
  const marked = library().whatwg.getBOMEncoding(bytes) ?? (chosen ? undefined : unmarkedUtf16(bytes));
  if (marked) return decodeAs(bytes, marked);
  const readsMeta = preferMetaCharset ?? !chosen;
  const declared = readsMeta ? sniffer().sniffHtml(bytes, { defaultEncoding: "none" }) : "none";
  if (declared !== "none") return decodeAs(bytes, declared);
  return decodeAs(
    bytes,
    chosen ?? inXmlDeclaration(bytes) ?? (runtime.isUtf8(bytes) ? "UTF-8" : "windows-1252"),
    readsMeta,
  );
}
