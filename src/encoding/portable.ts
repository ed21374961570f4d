// The browsers' tables, which we read with, are larger than most of the sets that a declaration can name. These rules
// cut them down to what other parsers read alike; test/large/encodings.test.ts holds them against xmllint.
import type { Encoding } from "./labels.js";

/** By name, the codes to leave out, in hexadecimal: vendors' additions, and those that converters map differently. */
const LEFT_OUT: Record<string, string | undefined> = {
  Shift_JIS: "5C 7E 815C 8160-8161 817C 8191-8192 81CA 8740-879C ED40-FCFC",
  "Windows-31J": "",
  "EUC-JP": "A1BD A1C1-A1C2 A1DD A1F1-A1F2 A2CC ADA1-ADFE F9A1-FCFE",
  GB2312: "A1A4 A1AA A2A1-A2B0 A6D9-A6FE A8BB-A8C4",
  GBK: "80 A6D9-A6DF A6EC-A6ED A6F3 A892 A8BC A8BF A989-A995 FE50-FEA0",
  gb18030: "FE51-FE53 FE6C FE76 FE91",
  Big5: "A145 A14E A15A A1C2-A1C3 A1C5 A1E3 A1F2-A1F3 A1FE-A242 A244 A246-A247 A3C0-A3E1 C6A1-C8FE F9D6-FEFE",
  "Big5-HKSCS":
    "A145 A14E A15A A1C2-A1C3 A1C5 A1E3 A1F2-A1F3 A1FE-A242 A244 A246-A247 A3C0-A3E1 " +
    "C6CF C6D3 C6D5 C6D7 C6DF FB48 FBF9 FC6C FE52",
  "EUC-KR": "",
  "TIS-620": "80-A0",
  "windows-874": "",
  "windows-1250": "",
  "windows-1251": "",
  "windows-1252": "",
  "windows-1253": "",
  "windows-1254": "",
  // In these two, glibc joins a combining mark to the letter before it.
  "windows-1255": "C4 C7-CA CC CF D1-D2",
  "windows-1257": "",
  "windows-1258": "CC D2 DE EC F2",
  "KOI8-U": "AE BE",
  "KOI8-RU": "93 96-99 9B-9D 9F",
  macintosh: "C6",
};

/** Both bytes of their pairs are A1 or more. The browsers' tables fill the room below that. */
const EUC_ONLY = ["GB2312", "EUC-KR"];

/** Whether the encoding's table has characters that other parsers refuse or misread. */
export const hasUnportable = ({ name }: Encoding): boolean => LEFT_OUT[name] !== undefined;

const isControlOrPrivate = (unit: number): boolean =>
  (unit >= 0x80 && unit <= 0x9f) || (unit >= 0xe000 && unit <= 0xf8ff);

/** Tells whether other parsers read `bytes` as the character `unit`, as we do. */
export function portabilityIn({ name }: Encoding): (unit: number, bytes: Uint8Array) => boolean {
  const leftOut = LEFT_OUT[name];
  if (leftOut === undefined) return () => true;
  const ranges = (leftOut.match(/\S+/g) ?? []).map((range) => range.split("-").map((hex) => Number.parseInt(hex, 16)));
  return (unit, bytes) => {
    // Browsers fill the holes of a set with these. GB18030 has no holes.
    if (isControlOrPrivate(unit) && name !== "gb18030") return false;
    if (unit >= 0x80 && EUC_ONLY.includes(name) && bytes.some((byte) => byte < 0xa1)) return false;
    const code = bytes.reduce((sum, byte) => sum * 256 + byte, 0);
    return !ranges.some(([first, last = first]) => code >= first && code <= last);
  };
}
