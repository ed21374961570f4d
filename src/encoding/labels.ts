import { library } from "./library.js";

export interface Encoding {
  /** What a declaration calls it. */
  readonly name: string;
  readonly family: "utf8" | "utf16" | "utf32" | "ascii" | "single-byte" | "multi-byte";
  /** The browsers' name for the table that it is read and written with, where that is another. */
  readonly table?: string;
  /** Undefined where the name leaves the order of bytes open, or there is none. */
  readonly bigEndian?: boolean;
}

export const UTF8: Encoding = { name: "UTF-8", family: "utf8" };
export const UTF16LE: Encoding = { name: "UTF-16LE", family: "utf16", bigEndian: false };
export const UTF16BE: Encoding = { name: "UTF-16BE", family: "utf16", bigEndian: true };
export const UTF32LE: Encoding = { name: "UTF-32LE", family: "utf32", bigEndian: false };
export const UTF32BE: Encoding = { name: "UTF-32BE", family: "utf32", bigEndian: true };

/** By label without its punctuation. Browsers read several of these as a Windows code page; XML does not. */
const OWN: [RegExp, Encoding][] = [
  [/^(utf8|utf8bom|utf8sig|cp65001|unicode11utf8)$/, UTF8],
  [/^(utf16|ucs2|iso10646ucs2|unicode|csunicode)$/, { name: "UTF-16", family: "utf16" }],
  [/^(utf16le|ucs2le|cp1200)$/, UTF16LE],
  [/^(utf16be|ucs2be|cp1201|unicodefffe)$/, UTF16BE],
  [/^(utf32|ucs4|iso10646ucs4)$/, { name: "UTF-32", family: "utf32" }],
  [/^(utf32|ucs4)le$/, UTF32LE],
  [/^(utf32|ucs4)be$/, UTF32BE],
  [/^(usascii|ascii|us|iso646us|ansix341968|csascii|cp367|ibm367)$/, { name: "US-ASCII", family: "ascii" }],
  [/^(iso88591|iso885911987|(csiso)?latin1|l1|isoir100|cp819|ibm819)$/, { name: "ISO-8859-1", family: "single-byte" }],
  [/^(iso88599|iso885991989|(csiso)?latin5|l5|isoir148)$/, { name: "ISO-8859-9", family: "single-byte" }],
  [/^iso885911$/, { name: "ISO-8859-11", family: "single-byte" }],
  // Browsers have one name for a set and for its extension; other parsers have two.
  [/^tis620$/, { name: "TIS-620", family: "single-byte", table: "windows-874" }],
  [/^koi8ru$/, { name: "KOI8-RU", family: "single-byte", table: "koi8-u" }],
  [/^((cp|ms|windows)932|windows31j)$/, { name: "Windows-31J", family: "multi-byte", table: "shift_jis" }],
  [/^((cp|ms|windows)949|uhc)$/, { name: "windows-949", family: "multi-byte", table: "euc-kr" }],
  [/^big5hkscs$/, { name: "Big5-HKSCS", family: "multi-byte", table: "big5" }],
  [/^((cs)?gb2312|(csiso58)?gb231280|isoir58|chinese|euccn)$/, { name: "GB2312", family: "multi-byte", table: "gbk" }],
];

/** Usual labels that browsers lack. */
const ALIASES: [RegExp, string][] = [
  [/^shiftjis$/, "shift_jis"],
  [/^euckr$/, "euc-kr"],
  [/^(cp936|ms936|windows936)$/, "gbk"],
  [/^(cp950|ms950|windows950)$/, "big5"],
  [/^(eucjp|ujis|cp51932)$/, "euc-jp"],
  [/^koi8([ru])$/, "koi8-$1"],
  [/^(?:cp|ms|win|windows)(874|125\d)$/, "windows-$1"],
  [/^iso8859(\d\d?)$/, "iso-8859-$1"],
  [/^latin([2346])$/, "latin$1"],
  [/^latin7$/, "iso-8859-13"],
  [/^latin8$/, "iso-8859-14"],
  [/^latin9$/, "iso-8859-15"],
  [/^latin10$/, "iso-8859-16"],
  [/^macroman$/, "macintosh"],
];

const MULTI_BYTE = ["Shift_JIS", "EUC-JP", "GBK", "gb18030", "Big5", "EUC-KR"];
const UNSUPPORTED = ["replacement", "x-user-defined", "ISO-2022-JP"];

/** Undefined for a label that we do not know. */
export function findEncoding(label: string): Encoding | undefined {
  if (label === "UTF-8" || label === "utf-8") return UTF8;
  const bare = label.toLowerCase().replace(/[^a-z0-9]/g, "");
  const own = OWN.find(([pattern]) => pattern.test(bare));
  if (own) return own[1];
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  const { labelToName } = library().whatwg;
  const name = alias ? labelToName(bare.replace(...alias)) : (labelToName(label) ?? labelToName(bare));
  if (!name || UNSUPPORTED.includes(name)) return undefined;
  if (name.startsWith("UTF-")) return findEncoding(name);
  return { name, family: MULTI_BYTE.includes(name) ? "multi-byte" : "single-byte" };
}

export const tableOf = ({ name, table }: Encoding): string => table ?? name.toLowerCase();

export const isUnicode = (encoding: Encoding): boolean => encoding.family.startsWith("utf");
export const isWide = (encoding: Encoding): boolean => encoding.family === "utf16" || encoding.family === "utf32";

/** Whether a declaration that names `declared` is true of bytes in `actual`. */
export function describes(declared: Encoding | undefined, actual: Encoding): boolean {
  if (!declared || !isWide(actual)) return declared?.name === actual.name;
  return declared.family === actual.family && (declared.bigEndian ?? !!actual.bigEndian) === !!actual.bigEndian;
}
