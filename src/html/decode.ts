// Finds the encoding of HTML bytes as browsers do.

import { findEncoding } from "../encoding/labels.js";
import { library } from "../encoding/library.js";
import { XmlError } from "../engine/error.js";
import { inThisRealm, runtime } from "../runtime/index.js";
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

/** For an encoding that the page itself names: bytes in which that could be read are not UTF-16. */
const asDeclared = (name: string | undefined): string | undefined =>
  name?.startsWith("UTF-16") ? "UTF-8" : name === "x-user-defined" ? "windows-1252" : name;

/** A <meta> counts only with a label that browsers know, to the letter. */
const forMetaLabel = (label: string): string | undefined =>
  asDeclared(library().whatwg.labelToName(label) ?? undefined);

const LABEL_IN_CONTENT = /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r ;]*))/i;

/** The encoding that a <meta> with these attributes names, if any. */
export function inMeta(attribute: (name: string) => string): string | undefined {
  const match = /^content-type$/i.test(attribute("http-equiv")) ? LABEL_IN_CONTENT.exec(attribute("content")) : null;
  return forMetaLabel(attribute("charset")) ?? forMetaLabel(match?.[1] ?? match?.[2] ?? match?.[3] ?? "");
}

function inEarlyMeta(bytes: Uint8Array): string | undefined {
  try {
    const name = sniffer().sniffHtml(bytes, { defaultEncoding: "none" });
    return name === "none" ? undefined : name;
  } catch {
    // The sniffer throws on a `content` that ends in "charset". The search for a late <meta> finds an early one too.
    return undefined;
  }
}

/** UTF-16 that has lost its byte-order mark, by the zero that goes with its first "<". */
function unmarkedUtf16([first, second]: Uint8Array): string | undefined {
  return first === 0x3c && second === 0 ? "UTF-16LE" : first === 0 && second === 0x3c ? "UTF-16BE" : undefined;
}

/** XHTML often has no <meta>. */
function inXmlDeclaration(bytes: Uint8Array): string | undefined {
  const head = runtime.fromLatin1(bytes.subarray(0, 1024));
  const label = /^<\?xml[^>]*?encoding\s*=\s*["']([^"'>\s]+)["']/.exec(head)?.[1];
  return label === undefined ? undefined : asDeclared(htmlEncodingOf(label));
}

export function decodeAs(given: Uint8Array, encoding: string, isGuess = false): Decoded {
  const bytes = inThisRealm(given);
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
export function decodeHtml(given: Uint8Array, { encoding, preferMetaCharset }: EncodingOptions): Decoded {
  const bytes = inThisRealm(given);
  const chosen = encoding === undefined ? undefined : htmlEncodingOf(encoding);
  if (encoding !== undefined && !chosen)
    throw new XmlError("ERR_XML_ENCODING", `Unknown encoding ${JSON.stringify(encoding)}`);
  const marked = library().whatwg.getBOMEncoding(bytes) ?? (chosen ? undefined : unmarkedUtf16(bytes));
  if (marked) return decodeAs(bytes, marked);
  const readsMeta = preferMetaCharset ?? !chosen;
  const declared = readsMeta ? inEarlyMeta(bytes) : undefined;
  if (declared) return decodeAs(bytes, declared);
  return decodeAs(
    bytes,
    chosen ?? inXmlDeclaration(bytes) ?? (runtime.isUtf8(bytes) ? "UTF-8" : "windows-1252"),
    readsMeta,
  );
}
