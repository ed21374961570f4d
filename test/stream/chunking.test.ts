import fc from "fast-check";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { anyDocument, wellFormed } from "../support/inputs.js";
import { bytes, chunked, dump, errorOf, placeOf, runs, untilError, utf16, utf32 } from "../support/reading.js";

const sizes = fc.array(fc.constantFrom(1, 1, 2, 3, 7, 40, 66, 150), { minLength: 1, maxLength: 4 });
const modes = fc.constantFrom({}, { strict: true }, { recover: true }, { strict: true, recover: true });
const encoders = fc.constantFrom<(text: string) => string | Buffer>(
  (text) => text,
  (text) => Buffer.from(text),
  (text) => utf16(`\uFEFF${text}`),
  (text) => utf32(text, true),
  bytes,
);

/** Errors count with their message, excerpt and all. */
const plain = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (part instanceof xml.XmlError ? [placeOf(part), part.message] : part), 1);

function eventsOf(chunks: Iterable<string | Uint8Array>, options?: xml.ScanOptions): string {
  return plain(untilError(xml.events(chunks, { ...options, positions: true })));
}

function recordsOf(chunks: Iterable<string | Uint8Array>, match: string, options: xml.ParseOptions): string {
  const all = untilError(xml.records(chunks, match, { ...options, positions: true }));
  return plain(all.map((one) => (one instanceof Error ? one : [dump(one), one.position(), one.document().errors])));
}

test("no chunking changes events or errors", () => {
  fc.assert(
    fc.property(anyDocument, encoders, sizes, modes, fc.boolean(), (text, encode, cuts, mode, expandEntities) => {
      const source = encode(text);
      const options = { ...mode, expandEntities };
      expect(eventsOf(chunked(source, ...cuts), options)).toBe(eventsOf([source], options));
    }),
    runs(500),
  );
});

test("no chunking changes records", () => {
  const matches = fc.constantFrom("b", "/*", "/*/*", "/*/*/*");
  fc.assert(
    fc.property(anyDocument, encoders, sizes, modes, matches, (text, encode, cuts, options, match) => {
      const source = encode(text);
      expect(recordsOf(chunked(source, ...cuts), match, options)).toBe(recordsOf([source], match, options));
    }),
    runs(250),
  );
});

test("a stream fails where parse does", () => {
  fc.assert(
    fc.property(anyDocument, sizes, fc.boolean(), (source, cuts, strict) => {
      const last = untilError(xml.events(chunked(source, ...cuts), { strict })).at(-1);
      if (last instanceof Error) expect(placeOf(errorOf(() => xml.parse(source, { strict })))).toEqual(placeOf(last));
      else expect(xml.parse(source, { strict }).root()).toBeDefined();
    }),
    runs(250),
  );
});

test("records are the elements that the tree has", () => {
  fc.assert(
    fc.property(wellFormed, sizes, (source, cuts) => {
      const doc = xml.parse(source, { whitespace: "all" });
      const found = [...xml.records(chunked(source, ...cuts), "b", { whitespace: "all" })];
      expect(found.map(dump)).toEqual(doc.xpath("//b[not(ancestor::b)]").map(dump));
      expect([...xml.records([source], "/*")].map(dump)).toEqual(xml.parse(source).xpath("/*").map(dump));
    }),
    runs(150),
  );
});

test.each(["Shift_JIS", "EUC-JP", "GBK", "GB18030", "Big5", "EUC-KR"])("no chunking changes %s", (encoding) => {
  const pieces = [
    "\xB0\xA1",
    "\xC1\xC2",
    "\x81\x30\x81\x30",
    "\x84\x31\xA4\x37",
    "\x8F\xB0\xA1",
    "\x83\x5C",
    "\xFF",
    "\xB0",
  ];
  const content = fc.array(fc.constantFrom(...pieces, "x", "\n", "<b/>"), { maxLength: 6 });
  fc.assert(
    fc.property(content, sizes, (chosen, cuts) => {
      const source = bytes(`<?xml version="1.0" encoding="${encoding}"?><a>${chosen.join("")}</a>`);
      expect(eventsOf(chunked(source, ...cuts))).toBe(eventsOf([source]));
    }),
    runs(100),
  );
});

test("text after the root is refused wherever the chunks break", () => {
  const source = `<a/>${" ".repeat(100)}junk<!---->`;
  for (let size = 1; size <= source.length; size++) {
    expect(errorOf(() => xml.scan(chunked(source, size), {})).offset).toBe(104);
  }
});

test("a character that is split over chunks is one text", () => {
  for (const source of [Buffer.from("<t>€😀</t>"), "<t>€😀</t>", utf16("<t>€😀</t>"), utf32("<t>€😀</t>")]) {
    const texts = [...xml.events(chunked(source, 1))].filter((event) => event.type === "text");
    expect(texts).toEqual([{ type: "text", text: "€😀" }]);
  }
});

test("a source may use one buffer again, and give empty chunks", () => {
  function* reused(): Generator<Uint8Array | string> {
    const buffer = new Uint8Array(1);
    for (const byte of Buffer.from("<a k='é'>€</a>")) yield* [buffer.fill(byte), "", new Uint8Array(0)];
  }
  expect(eventsOf(reused())).toBe(eventsOf(["<a k='é'>€</a>"]));
});
