// Inputs that were made by joining or padding files.
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { using } from "../support/parsers.js";
import { bytes, chunked, errorOf, utf16 } from "../support/reading.js";

type Input = string | Buffer;
const describeRoot = (root: xml.XmlNode): string => root.text() + (root.attr("a") ?? "");

function byEvents(input: Iterable<string | Uint8Array>, options?: xml.ParseOptions): string[] {
  const texts: string[] = [];
  let attribute = "";
  for (const event of xml.events(input, options)) {
    if (event.type === "open") attribute = event.attrs.a ?? "";
    if (event.type === "text") texts.push(event.text + attribute);
  }
  return texts;
}

/** Each gives the text of every <r>, and then its attribute `a`. */
const READERS: [string, (input: Input, options?: xml.ParseOptions) => string[]][] = [
  ["parse", (input, options) => xml.parse(input, options).xpath("/r").map(describeRoot)],
  [
    "preserve",
    (input, options) =>
      xml
        .parse(input, { ...options, preserve: true })
        .xpath("/r")
        .map(describeRoot),
  ],
  [
    "parseObject",
    (input, options) =>
      xml
        .parseObject<{ r: (string | Record<string, string>)[] }>(input, { ...options, arrays: ["r"] })
        .r.map((value) => (typeof value === "string" ? value : value["#text"] + value["@a"])),
  ],
  ["records", (input, options) => Array.from(xml.records([input], "r", options), describeRoot)],
  ["records, byte by byte", (input, options) => Array.from(xml.records(chunked(input, 1), "r", options), describeRoot)],
  ["events, in small chunks", (input, options) => byEvents(chunked(input, 3, 5), options)],
];

const DECLARATION = '<?xml version="1.0"?>';
const withEntity = (value: string): string => `<!DOCTYPE r [<!ENTITY e "${value}">]><r>&e;</r>\n`;
const withDefault = (value: string): string => `<!DOCTYPE r [<!ATTLIST r a CDATA "${value}">]><r>x</r>\n`;
const labelled = (label: string, text = "é"): string => `<?xml version="1.0" encoding="${label}"?>\n<r>${text}</r>\n`;
const LATIN1 = bytes(labelled("ISO-8859-1"));
const joined = (...parts: Input[]): Buffer => Buffer.concat(parts.map((part) => Buffer.from(part)));

describe.each(READERS)("%s", (_, read) => {
  test("each document has its own DTD", () => {
    expect(read(withEntity("one") + withEntity("two") + withEntity("one"))).toEqual(["one", "two", "one"]);
    expect(read(withDefault("1") + withDefault("2") + withEntity("y") + withDefault("3"))).toEqual([
      "x1",
      "x2",
      "y",
      "x3",
    ]);
    expect(read(`<r>x</r>${withEntity("two")}`)).toEqual(["x", "two"]);
    const twice = DECLARATION + withDefault("1");
    expect(read(`${twice + twice + DECLARATION}<r>x</r>${twice}`)).toEqual(["x1", "x1", "x", "x1"]);
  });

  test("and its own external files", () => {
    const source = ["a", "a", "b", "a"].map((name) => `<!DOCTYPE r SYSTEM "${name}"><r>&e;</r>`).join("");
    const resolve: xml.Resolver = ({ location }) =>
      location.endsWith(".txt") ? location : `<!ENTITY e SYSTEM "${location}.txt">`;
    expect(read(source, { resolve })).toEqual(["a.txt", "a.txt", "b.txt", "a.txt"]);
  });

  test("a document that would be misread in the first one's encoding is refused", () => {
    for (const [source, message] of [
      [joined(LATIN1, labelled("UTF-8")), "this document is in UTF-8, but the input began in ISO-8859-1"],
      [joined(LATIN1, `${DECLARATION}\n<r><b c="é"/></r>`), "this document is in UTF-8"],
      [joined(labelled("UTF-8"), LATIN1), "this document is in ISO-8859-1, but the input began in UTF-8"],
    ] as const) {
      const expected = { code: "ERR_XML_ENCODING", line: 4, message: expect.stringContaining(message) };
      expect(errorOf(() => read(source))).toMatchObject(expected);
    }
    for (const source of [
      joined(LATIN1, `\uFEFF${labelled("UTF-8")}`),
      joined("<r>a</r>\n", utf16("\uFEFF<r>b</r>")),
      joined(utf16("\uFEFF<r>a</r>"), "<r>bc</r>"),
    ]) {
      expect(errorOf(() => read(source)).message).toContain("a document in another encoding");
    }
  });

  test("one that is read rightly is not", () => {
    expect(read(joined(LATIN1, labelled("UTF-8", "&#233;"), bytes(labelled("latin1"))))).toEqual(["é", "é", "é"]);
    expect(read(joined(LATIN1, bytes(labelled("UTF-8"))), { encoding: "latin1" })).toEqual(["é", "é"]);
    const mislabelled = labelled("UTF-8") + labelled("ISO-8859-1") + labelled("utf-16");
    for (const source of [mislabelled, joined(mislabelled), utf16(mislabelled)])
      expect(read(source)).toEqual(["é", "é", "é"]);
  });

  test.each([
    ["after a blank line", `\r\n\uFEFF${labelled("UTF-8")}`, ["é"]],
    ["twice", `\uFEFF\uFEFF${labelled("UTF-8")}`, ["é"]],
    ["on each document", `\uFEFF${DECLARATION}<r>é</r>\n`.repeat(2), ["é", "é"]],
    ["at the end, and in text", "<r>\uFEFF</r>\uFEFF", ["\uFEFF"]],
  ])("a byte-order mark %s is read, unless strict", (_, text, expected) => {
    for (const source of [text, joined(text), utf16(text)]) {
      expect(read(source)).toEqual(expected);
      expect(read(source, { recover: true })).toEqual(expected);
      expect(errorOf(() => read(source, { strict: true })).message).toContain("U+FEFF");
    }
  });

  test.each(["\0\n", "\n\0", "\0\r\n\0\0 \t"])("%j pads the end, unless strict", (padding) => {
    const text = `<r>a</r>${padding}`;
    for (const source of [text, joined(text), utf16(text)]) {
      expect([read(source), read(source, { replaceInvalid: true })]).toEqual([["a"], ["a"]]);
      expect(errorOf(() => read(source, { strict: true })).message).toContain("NUL");
    }
    expect(errorOf(() => read(`${text}<r>b</r>`)).message).toContain("NUL");
    expect(read(`<r>a${padding}b</r>`, { replaceInvalid: true })).toEqual([
      `a${padding.replaceAll("\0", "\uFFFD").replace("\r", "")}b`,
    ]);
  });
});

test("the same holds where pugixml would read the input", () => {
  const textsOf = (source: Input) =>
    using("pugixml", () => xml.parse(source))
      .xpath("/r")
      .map(describeRoot);
  const comments = "<q/><!---->";
  expect(textsOf(`${comments}<r>x</r>\uFEFF${withDefault("2")}`)).toEqual(["x", "x2"]);
  const mixed = joined(LATIN1, comments, labelled("UTF-8"));
  expect(errorOf(() => textsOf(mixed)).code).toBe("ERR_XML_ENCODING");
});

test("a save in a legacy encoding labels every document with it, so that it can be read again", () => {
  const doc = xml.parse(`${labelled("UTF-8").repeat(2)}<?xml version="1.0" standalone="yes"?><r>é</r>`);
  const saved = doc.saveBuffer({ encoding: "ISO-8859-1" });
  expect(saved.toString("latin1")).toContain('<?xml version="1.0" encoding="ISO-8859-1" standalone="yes"?>');
  expect(xml.parse(saved).xpathValues("/r")).toEqual(["é", "é", "é"]);
});

test("with recover, a misread document is listed once", () => {
  const doc = xml.parse(joined(LATIN1, labelled("UTF-8", "é<b/>é")), { recover: true });
  expect(doc.errors).toMatchObject([{ code: "ERR_XML_ENCODING", line: 4, column: 4 }]);
});

test.each([
  `\n\uFEFF${labelled("UTF-8")}`,
  "\uFEFF\uFEFF<r>a</r>\uFEFF<r/>",
  "<r>a</r>\0\n",
  withEntity("1") + withEntity("2"),
])("preserve gives %j back, and an edit of it", (text) => {
  const doc = xml.parse(joined(text), { preserve: true });
  expect(doc.saveBuffer().toString()).toBe(text);
  doc.root()?.setAttr("k", "v");
  expect(doc.saveBuffer().toString()).toBe(text.replace("<r>", '<r k="v">'));
});

test("a server's notice beside the root leaves it under its key", () => {
  const source = "<rss><p>a <i>b</i></p></rss><br /><b>Notice</b>: oops";
  const rss = { p: { "#content": ["a ", { i: "b" }] } };
  expect(xml.parseObject(source, { recover: true })).toEqual({ rss, br: "", b: "Notice", "#text": ": oops" });
  expect(xml.parse(`Warning: x\n${source}`, { recover: true }).toObject({ order: "mixed" })).toMatchObject({ rss });
  expect(xml.parseObject(source, { recover: true, order: "all" })).toEqual({
    "#content": [{ rss }, { br: "" }, { b: "Notice" }, ": oops"],
  });
});
