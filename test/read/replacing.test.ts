import { deepStrictEqual, strictEqual } from "node:assert";
import fc from "fast-check";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { bytes, chunked, PARSERS, placeOf, runs, utf16, utf32 } from "../support/reading.js";

const OPTIONS = { replaceInvalid: true };
const declared = (encoding: string, text: string) =>
  bytes(`<?xml version="1.0" encoding="${encoding}"?><r>${text}</r>`);

test.each([
  ["UTF-8", bytes("<r>a\xE9b\xE2\x82c</r>")],
  ["a string", "<r>a\uD800b\uDC00c</r>"],
  ["controls", "<r>a\0b\x1Bc</r>\0\0"],
  ["references", "<r>a&#0;b&#xFFFF;c</r>"],
  ["UTF-16", utf16("\uFEFF<r>a\uDC00b\uD800c</r>")],
  ["UTF-32", utf32("\uFEFF<r>a\uD800b\uDC00c</r>")],
  ["ASCII", declared("us-ascii", "a\xE9b\xFFc")],
  ["a code page", declared("windows-1253", "a\xAAb\xD2c")],
  ["Shift_JIS", declared("Shift_JIS", "a\xFFb\xFEc")],
  ["GB18030", declared("GB18030", "a\xFFb\xFFc")],
])("what is invalid in %s becomes U+FFFD, and is listed", async (_, source) => {
  for (const doc of [xml.parse(source, OPTIONS), await xml.parseAsync(source, { ...OPTIONS, preserve: true })]) {
    expect([doc.root().text(), doc.errors.length]).toEqual(["a\uFFFDb\uFFFDc", 2]);
    expect(xml.parse(doc.saveBuffer(), OPTIONS).root().text()).toBe("a\uFFFDb\uFFFDc");
  }
  const [record] = xml.records(chunked(source, 1), "r", OPTIONS);
  expect([record.text(), record.document().errors.length]).toEqual(["a\uFFFDb\uFFFDc", 2]);
});

test("a fault has its cause and its place", () => {
  const { errors } = xml.parse(bytes('<r>\n <a k="\xE9"/><!--\x07--></r>'), {
    ...OPTIONS,
    strict: true,
    name: "f.xml",
  });
  expect(errors.map(({ code, file, line, column }) => [code, file, line, column])).toEqual([
    ["ERR_XML_ENCODING", "f.xml", 2, 8],
    ["ERR_XML_SYNTAX", "f.xml", 2, 16],
  ]);
  expect(errors[0].message).toContain("0xE9");
});

test("other faults still stop it, and XML 1.1 keeps its references", () => {
  expect(() => xml.parse("<r>\x01</a>", OPTIONS)).toThrow("expected </r>");
  expect(xml.parse('<?xml version="1.1"?><r>&#1;</r>', OPTIONS).root().text()).toBe("\x01");
});

test("the list has a bound, and the replacing has none", () => {
  const doc = xml.parse(`<r>${"\x01".repeat(30_000)}</r>`, OPTIONS);
  expect([doc.errors.length, doc.root().text() === "\uFFFD".repeat(30_000)]).toEqual([10_000, true]);
});

test("bytes read as a browser decodes them, wherever chunks break", () => {
  const byte = fc.constantFrom(0, 1, 0x61, 0x80, 0x9f, 0xa0, 0xbe, 0xbf, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xff);
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 12 }), fc.integer({ min: 1, max: 5 }), (codes, size) => {
      const source = Buffer.from([...bytes("<r>"), ...codes, ...bytes("</r>")]);
      const doc = xml.parse(source, OPTIONS);
      strictEqual(doc.root().text(), xml.sanitize(Buffer.from(codes).toString()));
      const events = [...xml.events(chunked(source, size), OPTIONS)];
      strictEqual(events.find(({ type }) => type === "text")?.text ?? "", doc.root().text());
      deepStrictEqual(
        events.flatMap(({ error }) => (error ? placeOf(error) : [])),
        doc.errors.map(placeOf),
      );
    }),
    runs(1500),
  );
});

test.each(PARSERS)('entities: "html" knows all of its names, in %s', (_, parse) => {
  const root = parse('<!DOCTYPE r [<!ENTITY copy "own">]><r k="&eacute;">&nbsp;&fjlig;&LT;&copy;&notit;</r>', {
    entities: "html",
  }).root();
  expect([root.attr("k"), root.text(), root.document().unexpandedEntities()]).toEqual([
    "é",
    "\u00A0fj<own&notit;",
    ["notit"],
  ]);
});
