import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { bytes, chunked, errorOf, padded, rootOf, utf16, utf32 } from "../support/reading.js";

const declaring = (label: string, content: string): string =>
  `<?xml version="1.0" encoding="${label}"?><p>${content}</p>`;

/** Labels, some bytes, and what they spell. */
const CODE_PAGES = [
  ["UTF-8 utf8 cp65001", "\xE2\x82\xAC", "€"],
  ["US-ASCII ascii ANSI_X3.4-1968", "~", "~"],
  ["ISO-8859-1 latin1 Latin-1 l1 ISO_8859-1:1987 iso8859_1 cp819", "\x80\xE9", "\u0080é"],
  ["ISO-8859-2 latin2 ISO_8859-2:1987 iso88592", "\xB1", "ą"],
  ["ISO-8859-3 latin3", "\xB1", "ħ"],
  ["ISO-8859-4 latin4", "\xA2", "ĸ"],
  ["ISO-8859-5 cyrillic ISO_8859-5:1988", "\xB6", "Ж"],
  ["ISO-8859-6 arabic", "\xC7", "\u0627"],
  ["ISO-8859-7 greek", "\xE1", "α"],
  ["ISO-8859-8 hebrew ISO-8859-8-I", "\xE0", "\u05D0"],
  ["ISO-8859-9 latin5", "\x80\xF0", "\u0080ğ"],
  ["ISO-8859-10 latin6", "\xBF", "ŋ"],
  ["ISO-8859-11", "\x80\xA1", "\u0080ก"],
  ["ISO-8859-13 latin7", "\xE0", "ą"],
  ["ISO-8859-14 latin8", "\xF0", "ŵ"],
  ["ISO-8859-15 latin9 latin-9", "\xA4", "€"],
  ["ISO-8859-16 latin10", "\xBA", "ș"],
  ["windows-874 cp874 TIS-620", "\xA1", "ก"],
  ["windows-1250 cp1250", "\xB9", "ą"],
  ["windows-1251 cp1251 win1251", "\xC6", "Ж"],
  ["windows-1252 cp1252 Windows1252", "\x80", "€"],
  ["windows-1253 cp1253", "\xE1", "α"],
  ["windows-1254 cp1254", "\x80\xF0", "€ğ"],
  ["windows-1255 cp1255", "\xE0", "\u05D0"],
  ["windows-1256 cp1256", "\xC7", "\u0627"],
  ["windows-1257 cp1257", "\xE0", "ą"],
  ["windows-1258 cp1258", "\xFE", "₫"],
  ["KOI8-R koi8 koi8r", "\xF6", "Ж"],
  ["KOI8-U", "\xA4", "є"],
  ["Shift_JIS shift-jis sjis cp932 ms932 windows-31j", "\x93\xFA\x83\x5C", "日ソ"],
  ["EUC-JP eucjp x-euc-jp", "\xC6\xFC", "日"],
  ["GBK gb2312 GB-2312 cp936 euc-cn", "\xD6\xD0", "中"],
  ["GB18030 gb-18030", "\xD6\xD0\x94\x39\xFC\x36\x84\x31\xA4\x37", "中😀\uFFFD"],
  ["Big5 big-5 cp950 big5-hkscs", "\xA4\xA4", "中"],
  ["EUC-KR cp949 uhc ks_c_5601-1987 windows-949", "\xC7\xD1\x81\x41", "한갂"],
];

test.each(CODE_PAGES)("reads %s", (labels, content, expected) => {
  for (const label of labels.split(" ")) {
    const source = bytes(declaring(label, content));
    expect(rootOf(source).text(), label).toBe(expected);
    expect(rootOf(bytes(padded(`<p>${content}</p>`)), { encoding: label }).text(), label).toBe(expected);
    expect([...xml.records(chunked(source, 1), "p")][0].text(), label).toBe(expected);
  }
});

describe.each([
  ["UTF-16", "LE", (text: string) => utf16(text)],
  ["UTF-16", "BE", (text: string) => utf16(text, true)],
  ["UTF-32", "LE", (text: string) => utf32(text)],
  ["UTF-32", "BE", (text: string) => utf32(text, true)],
])("%s%s", (family, order, encode) => {
  test("is found with a mark and without", () => {
    for (const text of ["<p>é😀</p>", declaring(family, "é😀"), declaring(family + order, "é😀")]) {
      for (const mark of ["", "\uFEFF"]) {
        for (const options of [{ strict: true }, { encoding: family }, { encoding: family + order }]) {
          expect(rootOf(encode(mark + text), options).text()).toBe("é😀");
        }
      }
    }
  });

  test("refuses half a character", () => {
    const code = "ERR_XML_ENCODING";
    expect(errorOf(() => xml.parse(encode("<p>a\uD800b</p>")))).toMatchObject({ code, column: 5 });
    expect(errorOf(() => xml.parse(encode("<p/>\n ").subarray(0, -1)))).toMatchObject({ code, line: 2, column: 1 });
  });
});

test("a code page's text survives a save", () => {
  expect(rootOf(xml.parse(bytes(declaring("windows-1252", "\x80"))).saveBuffer()).text()).toBe("€");
});

test("a string is not decoded again", () => {
  for (const label of ["ISO-8859-1", "UTF-16", "nonsense"]) {
    expect(rootOf(`\uFEFF${declaring(label, "ñ")}`, { strict: true }).text()).toBe("ñ");
  }
  expect(errorOf(() => xml.parse("<p>\uDC00</p>"))).toMatchObject({ code: "ERR_XML_ENCODING", column: 4 });
});

test("the option overrides the declaration", () => {
  expect(rootOf(bytes(declaring("UTF-8", "\xE9")), { encoding: "latin1" }).text()).toBe("é");
  expect(rootOf(bytes(declaring("nonsense", "\xC3\xA9")), { encoding: "utf-8" }).text()).toBe("é");
});

test.each([
  ["utf-16 on 8-bit bytes", Buffer.from(declaring("utf-16", "é"))],
  ["a code page after a UTF-8 mark", Buffer.from(`\uFEFF${declaring("windows-1252", "é")}`)],
  ["UTF-8 on UTF-16", utf16(`\uFEFF${declaring("UTF-8", "é")}`)],
  ["the other order of bytes", utf16(declaring("UTF-16BE", "é"))],
])("a declaration of %s is overruled, unless strict", (_, source) => {
  expect(rootOf(source).text()).toBe("é");
  expect(errorOf(() => xml.parse(source, { strict: true }))).toMatchObject({ code: "ERR_XML_ENCODING", column: 31 });
});

test("an unknown encoding is named", () => {
  const expected = { code: "ERR_XML_ENCODING", message: expect.stringContaining('"klingon"') };
  expect(errorOf(() => xml.parse(bytes(declaring("klingon", ""))))).toMatchObject({ ...expected, column: 31 });
  expect(errorOf(() => xml.parse(bytes("<p/>"), { encoding: "klingon" }))).toMatchObject(expected);
});

test.each([
  [undefined, "\xE9"],
  ["US-ASCII", "\xE9"],
  ["ISO-8859-3", "\xA5"],
  ["windows-1253", "\xD2"],
  ["Shift_JIS", "\x93"],
  ["EUC-JP", "\xC6"],
  ["GBK", "\xFF"],
  ["GB18030", "\x81\x30"],
  ["Big5", "\xA4"],
  ["EUC-KR", "\xC7"],
])("invalid bytes of %s are an error with their place", (encoding, invalid) => {
  for (const text of [`<p>caf${invalid}</p>`, padded(`<p>caf${invalid}</p>`), `<p>caf${invalid}`]) {
    const error = errorOf(() => xml.parse(bytes(text), { encoding }));
    expect(error).toMatchObject({ code: "ERR_XML_ENCODING", line: 1, column: 7, offset: 6 });
    expect(error.message).toContain("`encoding` option");
  }
});

test.each([
  ["IBM866", "\x7F", "\x7F"],
  ["KOI8-U", "\xAE\xBE", "ўЎ"],
  ["windows-1255", "\xCA", "\u05BA"],
])("%s is read by the browsers' table, not by the runtime's", (encoding, content, expected) => {
  expect(rootOf(bytes(declaring(encoding, content))).text()).toBe(expected);
});
