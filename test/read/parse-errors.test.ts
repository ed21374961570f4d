import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { errorOf, PARSERS, padded, rootOf, utf16 } from "../support/reading.js";

describe("a parse error", () => {
  test("says what was found and expected, and shows the place", () => {
    const error = errorOf(() => xml.parse("<a>\n <é></b>\n</a>", { name: "feed.xml" }));
    expect(error).toMatchObject({ name: "XmlError", code: "ERR_XML_SYNTAX", file: "feed.xml" });
    expect(error.message.split("\n")).toEqual([
      "XML parse error: found </b>, expected </é> for the start tag on line 2 (feed.xml, line 2, column 5)",
      "   <é></b>",
      "      ^",
    ]);
  });

  test("has the same place in every encoding, at every size", () => {
    for (const text of ["<a>\n <é></b>\n</a>", padded("<a>\n <é></b>\n</a>")]) {
      for (const source of [text, `\uFEFF${text}`, Buffer.from(text), Buffer.from(`\uFEFF${text}`), utf16(text)]) {
        expect(errorOf(() => xml.parse(source))).toMatchObject({ line: 2, column: 5, offset: 9 });
      }
    }
  });

  test.each(PARSERS)("counts characters and each kind of line end, in %s", (_, parse) => {
    expect(errorOf(() => parse("<a>\r\n\r\n\r😀&amp;€</b>"))).toMatchObject({ line: 4, column: 8, offset: 20 });
  });

  test("is short, however long the line and the names", () => {
    const long = "x".repeat(100_000);
    expect(errorOf(() => xml.parse(`<${long}>${long}</y${long}>${long}`)).message.length).toBeLessThan(400);
  });

  test("suggests load for a path", () => {
    for (const source of ["feed.xml", "C:\\my files\\é.xml", Buffer.from("./feed.xml")]) {
      expect(errorOf(() => xml.parse(source))).toMatchObject({
        offset: 0,
        message: expect.stringContaining("use load"),
      });
    }
  });

  test("comes for every cut of a document", () => {
    const source =
      '<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e "x">]><r k="v">&e;<!--c--><![CDATA[d]]><?p q?><a/></r>';
    for (let size = 0; size < source.length; size++) {
      const error = errorOf(() => xml.parse(source.slice(0, size)));
      expect(error.code).toBe("ERR_XML_SYNTAX");
      expect(error.offset).toBeLessThanOrEqual(size);
    }
  });
});

describe("positions", () => {
  const source = '<!DOCTYPE r [<!ENTITY e "<b/>">]>\r\n<r>é<a/>\n😀<!--c--><![CDATA[d]]><?p?>&e;</r>';
  const expected = [
    { line: 2, column: 4, offset: 38 },
    { line: 2, column: 5, offset: 40 },
    { line: 2, column: 9, offset: 44 },
    { line: 3, column: 2, offset: 49 },
    { line: 3, column: 10, offset: 57 },
    { line: 3, column: 23, offset: 70 },
    { line: 3, column: 28, offset: 75 },
  ];
  const positionsIn = (node: xml.XmlNode) => node.nodes().map((child) => child.position());

  test("are where each node, or the reference that made it, starts", () => {
    for (const given of [source, padded(source), utf16(`\uFEFF${source}`)]) {
      expect(positionsIn(rootOf(given, { positions: true }))).toEqual(expected);
    }
  });

  test("are the same in records and events", () => {
    expect(positionsIn([...xml.records([source], "r", { positions: true })][0])).toEqual(expected);
    const events = [...xml.events(source, { positions: true })].filter(({ type }) => type !== "close");
    expect(events.slice(2).map(({ position }) => position)).toEqual(expected);
  });

  test("are absent without the option and on new nodes, and outlast a move", () => {
    expect(rootOf(source).position()).toBeUndefined();
    expect(rootOf(source, { preserve: true }).position()).toBeUndefined();
    const root = rootOf(source, { positions: true });
    const added = root.appendChild("new").append(root.child("a") as xml.XmlNode);
    expect([added.position(), added.child("a")?.position()]).toEqual([undefined, expected[1]]);
  });
});
