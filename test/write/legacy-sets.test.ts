import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { luxml } from "../cli/support.js";
import { at, bytesOf, failureOf, temporaryFolder } from "../support/editing.js";

const declaring = (encoding: string): string => `<?xml version="1.0" encoding="${encoding}"?>`;
const referenceTo = (character: string): string => `&#${character.codePointAt(0)};`;
const saved = (doc: xml.XmlDocument, options?: xml.SaveOptions): string => doc.saveBuffer(options).toString("latin1");
const preserved = (source: string, encoding?: string): xml.XmlDocument =>
  xml.parse(bytesOf(source), { preserve: true, encoding });

/** A set, a character that only the browsers' table for it has, and its bytes there. */
describe.each([
  ["GB2312", "镕", "\xE9\x46"],
  ["GB2312", "ⅰ", "\xA2\xA1"],
  ["Shift_JIS", "①", "\x87\x40"],
  ["Shift_JIS", "髙", "\xFB\xFC"],
  ["Shift_JIS", "～", "\x81\x60"],
  ["Shift_JIS", "\\", "\\"],
  ["Shift_JIS", "~", "~"],
  ["EUC-JP", "①", "\xAD\xA1"],
  ["EUC-JP", "髙", "\xFC\xE2"],
  ["EUC-KR", "똠", "\x8C\x63"],
  ["Big5", "€", "\xA3\xE1"],
  ["TIS-620", "€", "\x80"],
  ["KOI8-U", "ў", "\xAE"],
  ["windows-1252", "\x81", "\x81"],
  ["windows-1258", "\u0301", "\xEC"],
])("%s and %s", (encoding, character, bytes) => {
  const reference = referenceTo(character);
  const head = declaring(encoding);
  const source = `${head}\n<!--${bytes}-->\n<r a="${bytes}" b="">${bytes}<![CDATA[${bytes}]]><e/></r>\n`;

  test("a save writes references", () => {
    const doc = xml.build(["r", { a: character }, character, xml.cdata(`a${character}b`)]);
    expect(saved(doc, { encoding, raw: true })).toBe(
      `${head}<r a="${reference}">${reference}<![CDATA[a]]>${reference}<![CDATA[b]]></r>`,
    );
  });

  test("the bytes are still read", () => {
    expect(at(xml.parse(bytesOf(source), { strict: true }), "/r").text()).toBe(character + character);
  });

  test("untouched bytes stay, beside new references", async () => {
    const doc = preserved(source);
    expect(saved(doc)).toBe(source);
    at(doc, "/r").setAttr("b", character);
    const expected = source.replace('b=""', `b="${reference}"`);
    const file = join(temporaryFolder(), "a.xml");
    await doc.saveFileAsync(file);
    expect([saved(doc), saved(doc.clone()), readFileSync(file, "latin1")]).toEqual([expected, expected, expected]);
  });

  test("the bytes are written where no reference can stand, and only there", () => {
    const around = (literal: string, text: string): string =>
      `${head}<!DOCTYPE r [<!--'${literal}--><!ENTITY e "]>${literal}">]><?p '>${literal}?>` +
      `<r a="${text}"><!-->"${literal}-->${text}</r>`;
    expect(saved(xml.parse(bytesOf(around(bytes, bytes))), { encoding, raw: true })).toBe(around(bytes, reference));
    expect(saved(xml.parse(around(character, character), { preserve: true }))).toBe(around(bytes, reference));
  });
});

test("names of the larger set survive an edit, and format", () => {
  const name = "\xE9\x46";
  const element = (text: string): string => `<${name} ${name}="${text}">&${name};${text}</${name}>`;
  const source = declaring("GB2312") + element(name);
  const doc = preserved(source);
  at(doc, "/*").setAttr("镕", "镕镕");
  expect(saved(doc)).toBe(source.replace(`"${name}"`, '"&#38229;&#38229;"'));
  expect(luxml(["format"], { input: bytesOf(source) }).bytes.toString("latin1")).toBe(
    `${declaring("GB2312")}\n${element("&#38229;")}\n`,
  );
});

test("a comment still refuses what the larger set lacks too", () => {
  expect(failureOf(() => xml.parse("<r><!--똠--></r>").saveBuffer({ encoding: "GB2312" }))).toBe("ERR_XML_ENCODING");
});

test("references and comments are told apart across the pieces of a long output", () => {
  const doc = xml.build(["r", ...Array.from({ length: 30_000 }, (): xml.Tree => ["e", xml.comment("①"), "①"])]);
  expect(saved(doc, { encoding: "Shift_JIS", raw: true })).toBe(
    `${declaring("Shift_JIS")}<r>${"<e><!--\x87\x40-->&#9312;</e>".repeat(30_000)}</r>`,
  );
});

test("a split CDATA section reads back as the same text", () => {
  const doc = preserved(`${declaring("GB2312")}<r>\n  <![CDATA[old]]>\n</r>`);
  at(doc, "/r")
    .nodes()
    .find(({ type }) => type === "cdata")
    ?.setText("镕");
  expect(saved(doc)).toContain("&#38229;");
  expect(at(xml.parse(doc.saveBuffer()), "/r").text()).toBe(at(doc, "/r").text());
});

test("a preserved file that moves to the smaller set gets references, and keeps its comments", () => {
  const doc = preserved(`${declaring("cp932")}<r><!--\xED\x40-->\xED\x40\x87\x40</r>`);
  expect(saved(doc, { encoding: "Shift_JIS" })).toBe(`${declaring("Shift_JIS")}<r><!--\xED\x40-->&#32394;&#9312;</r>`);
});

test("a file that is read as the larger set keeps to the one that it declares", () => {
  const doc = preserved(`${declaring("GB2312")}<r>\xE9\x46</r>`, "GBK");
  at(doc, "/r").setAttr("a", "镕");
  expect(saved(doc)).toBe(`${declaring("GB2312")}<r a="&#38229;">\xE9\x46</r>`);
});

test.each([
  ["cp936", "GBK", "镕", "\xE9\x46"],
  ["cp932", "Windows-31J", "①\\", "\x87\x40\\"],
  ["cp949", "windows-949", "똠", "\x8C\x63"],
  ["cp874", "windows-874", "€", "\x80"],
  ["koi8-ru", "KOI8-RU", "ў", "\xAE"],
  ["big5-hkscs", "Big5-HKSCS", "①", "\xC6\xA1"],
])("%s keeps the larger set, as %s", (encoding, name, text, bytes) => {
  expect(saved(xml.build(["r", text]), { encoding, raw: true })).toBe(`${declaring(name)}<r>${bytes}</r>`);
});

describe("the declared name", () => {
  test.each([
    ["win1252", "windows-1252"],
    ["ucs2", "UTF-16"],
    ["utf8", "UTF-8"],
    ["latin1", "ISO-8859-1"],
    ["sjis", "Shift_JIS"],
    ["euc-cn", "GB2312"],
    ["WINDOWS-1252", "WINDOWS-1252"],
  ])("for %s is %s", (encoding, name) => {
    for (const preserve of [false, true]) {
      const doc = xml.parse("<r/>", { preserve });
      doc.declaration = { version: "1.0", encoding };
      expect(xml.parse(doc.saveBuffer(), { strict: true }).declaration?.encoding).toBe(name);
      expect(doc.save()).toContain(declaring(preserve ? name : "UTF-8"));
    }
  });

  test("stays an alias only while it is preserved", () => {
    const source = `${declaring("win1252")}<r />`;
    expect([saved(preserved(source)), saved(preserved(source), { encoding: "cp1252" })]).toEqual([source, source]);
    expect(saved(preserved(source), { encoding: "cp1252", raw: true })).toBe(`${declaring("windows-1252")}<r/>`);
  });
});
