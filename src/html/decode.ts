// Finds the encoding of HTML bytes as browsers do.
import { isUtf8 } from "node:buffer";
import { findEncoding } from "../encoding/labels.js";
import { whatwg } from "../encoding/library.js";
import { XmlError } from "../xml/error.js";

type Sniffer = (bytes: Uint8Array, options: { defaultEncoding: string }) => string;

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
export const htmlEncodingOf = (label: string): string | undefined =>
  whatwg().labelToName(label) ?? whatwg().labelToName(findEncoding(label)?.name ?? "") ?? undefined;

export function decodeAs(bytes: Uint8Array, encoding: string, isGuess = false): Decoded {
  const text = whatwg().legacyHookDecode(bytes, encoding);
  let isDamaged = text.includes("\uFFFD");
  try {
    if (isDamaged) isDamaged = new (whatwg().TextDecoder)(encoding, { fatal: true }).decode(bytes) !== text;
  } catch {
    // It is damaged, then.
  }
  return { text, encoding, isGuess, isDamaged };
}

/** By the byte-order mark, the option, a <meta> in the first 1,024 bytes, and last by whether it is valid UTF-8. */
export function decodeHtml(bytes: Uint8Array, { encoding, preferMetaCharset }: EncodingOptions): Decoded {
  const chosen = encoding === undefined ? undefined : htmlEncodingOf(encoding);
  if (encoding !== undefined && !chosen)
    throw new XmlError("ERR_XML_ENCODING", `Unknown encoding ${JSON.stringify(encoding)}`);
  const marked = whatwg().getBOMEncoding(bytes);
  if (marked) return decodeAs(bytes, marked);
  const readsMeta = preferMetaCharset ?? !chosen;
  const declared = readsMeta
    ? (require("html-encoding-sniffer") as Sniffer)(bytes, { defaultEncoding: "none" })
    : "none";
  if (declared !== "none") return decodeAs(bytes, declared);
  return decodeAs(bytes, chosen ?? (isUtf8(bytes) ? "UTF-8" : "windows-1252"), readsMeta);
}
