import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { errorOf, utf16 } from "../support/reading.js";

/** What `parseObject` gives, which the tree has to give too. */
function read(source: string, options: xml.ObjectOptions = {}): unknown {
  const object = xml.parseObject(source, options);
  expect(xml.parse(source).toObject({ order: "mixed", ...options })).toEqual(object);
  return object;
}

test.each([
  ["<r/>", { r: "" }],
  ['<?xml version="1.0"?><!--c--><r k="1">t</r>', { r: { "@k": "1", "#text": "t" } }],
  ["<r>\n <a>007</a>\n <b/> <a> 2 </a>\n</r>", { r: { a: ["007", " 2 "], b: "" } }],
  ["<r>\n  <![CDATA[<b>]]>\n</r>", { r: "<b>" }],
  ["<r><![CDATA[a]]>\n<![CDATA[b]]></r>", { r: "a\nb" }],
  ["<r k='&u;'>&w;</r>", { r: { "@k": "&u;", "#text": "&w;" } }],
  [
    '<t id="1">Role of <i>abc</i> in water</t>',
    { t: { "@id": "1", "#content": ["Role of ", { i: "abc" }, " in water"] } },
  ],
  ["<p>\n<b>a</b>\n<i>b</i> c</p>", { p: { "#content": ["\n", { b: "a" }, "\n", { i: "b" }, " c"] } }],
  ["<p><![CDATA[a]]>\n<i>b</i></p>", { p: { "#content": ["a\n", { i: "b" }] } }],
])("%j", (source, expected) => {
  expect(read(source)).toEqual(expected);
});

test("it takes bytes and the options of parse", () => {
  expect(xml.parseObject(utf16("\uFEFF<r>é&nbsp;</r>"), { entities: "html" })).toEqual({ r: "é\u00A0" });
  expect(xml.parseObject("<r><a>1<b></r>", { recover: true })).toEqual({ r: { a: { "#content": ["1", { b: "" }] } } });
  expect(errorOf(() => xml.parseObject("<r>\n<a></r>", { name: "f.xml" }))).toMatchObject({ file: "f.xml", line: 2 });
  expect(errorOf(() => xml.parseObject("<a><a/></a>", { limits: { maxDepth: 1 } })).code).toBe("ERR_XML_LIMIT");
  expect(() => xml.parseObject("feed.xml")).toThrow("use load");
  expect(() => xml.parseObject("<r/>", { array: [] } as never)).toThrow("Unknown option options.array");
});

describe("order", () => {
  const source = "<r><a>1</a><b>2</b><a>3</a><p>x<i>y</i></p></r>";

  test("none is what toObject gives by default", () => {
    const expected = { r: { a: ["1", "3"], b: "2", p: { i: "y", "#text": "x" } } };
    expect([read(source, { order: "none" }), xml.parse(source).toObject()]).toEqual([expected, expected]);
  });

  test("all also lists children whose names interleave", () => {
    const p = { "#content": ["x", { i: "y" }] };
    expect(read(source, { order: "all" })).toEqual({ r: { "#content": [{ a: "1" }, { b: "2" }, { a: "3" }, { p }] } });
    expect(read("<r>\n<a/>\n<a/>\n<b/>\n</r>", { order: "all" })).toEqual({ r: { a: ["", ""], b: "" } });
  });

  test("all keeps the white space that parts two words", () => {
    expect(read("<p><b>a</b> <i>b</i></p>", { order: "all" })).toEqual({
      p: { "#content": [{ b: "a" }, " ", { i: "b" }] },
    });
    const xhtml = '<p xmlns="http://www.w3.org/1999/xhtml"><b>a</b>\n<i>b</i></p>';
    expect(read(xhtml, { order: "all", attributes: false })).toEqual({
      p: { "#content": [{ b: "a" }, "\n", { i: "b" }] },
    });
  });
});

describe("arrays", () => {
  const source = '<r xmlns:p="http://u/v"><a><b/></a><b/><p:c/></r>';

  test.each([
    [["b"], { a: { b: [""] }, b: [""], "p:c": "" }],
    [["/r/b"], { a: { b: "" }, b: [""], "p:c": "" }],
    [["/*/*/b", "*:c"], { a: { b: [""] }, b: "", "p:c": [""] }],
    [["/r/{http://u/v}c", "{other}b"], { a: { b: "" }, b: "", "p:c": [""] }],
    [true, { a: [{ b: [""] }], b: [""], "p:c": [""] }],
  ])("%j", (arrays, expected) => {
    expect(read(source, { arrays, attributes: false } as never)).toEqual({ r: expected });
  });

  test("a path for a node or a record starts at the root, or at the node", () => {
    const feed = '<feed xmlns="u"><entry><link>1</link></entry></feed>';
    for (const entry of [xml.parse(feed).xpathOne("//entry"), ...xml.records([feed], "entry")]) {
      for (const path of ["/feed/entry/link", "/entry/link", "/{u}feed/*/{u}link"]) {
        expect(entry.toObject({ arrays: [path] })).toEqual({ link: ["1"] });
      }
      expect(entry.toObject({ arrays: ["/feed/link"] })).toEqual({ link: "1" });
    }
  });
});

describe("keys", () => {
  test("what collides forms an array", () => {
    const source = '<r xmlns="d" xmlns:p="u" p:k="1" k="2" xml:lang="en"><p:a>3</p:a><a>4</a></r>';
    expect(read(source, { prefixes: "strip" })).toEqual({ r: { "@k": ["1", "2"], "@lang": "en", a: ["3", "4"] } });
    expect(read('<r a="1"><a>2</a></r>', { attributePrefix: "" })).toEqual({ r: { a: ["1", "2"] } });
    expect(read('<r v="1">2</r>', { attributePrefix: "", textKey: "v" })).toEqual({ r: { v: ["1", "2"] } });
  });

  test("none changes a prototype", () => {
    const source = '<r __proto__="a" constructor="b">x<__proto__><z>1</z></__proto__></r>';
    for (const options of [{ attributePrefix: "" }, { order: "none", textKey: "__proto__" }, { arrays: true }]) {
      const object = read(source, options as never) as { r: object };
      expect(JSON.stringify(object)).toMatch(/"@?__proto__":.*"z":/);
      expect([Object.getPrototypeOf(object.r) === Object.prototype, "z" in {}]).toEqual([true, false]);
    }
  });
});

describe("types", () => {
  test("go by name, by @name and by path, which comes first", () => {
    const types = { n: "number", "@on": "boolean", "/r/big/n": "bigint", "/r/n/@id": "number" } as const;
    expect(
      read('<r on="1" id="1"><n id="7"> 1.5e1\n</n><n on="false">0</n><big><n>9007199254740993</n></big></r>', {
        types,
      }),
    ).toEqual({
      r: {
        "@on": true,
        "@id": "1",
        n: [
          { "@id": 7, "#text": 15 },
          { "@on": false, "#text": 0 },
        ],
        big: { n: 9007199254740993n },
      },
    });
  });

  test.each([
    ["<r><a/><a><n>1</n><n>0x10</n></a></r>", "/r/a[2]/n[2]", 'is "0x10", which is not a number'],
    ["<r><n/></r>", "/r/n", 'is "", which is not a number'],
    ["<r><n>9007199254740993</n></r>", "/r/n", 'use "bigint"'],
    ["<r><n>1e999</n></r>", "/r/n", "not a number"],
    ["<r>x<n><b/></n></r>", "/r/n", "holds elements"],
    ['<r><a on="yes"/></r>', "/r/a/@on", "true, false, 1 or 0"],
  ])("%s does not fit", (source, path, reason) => {
    const options = { types: { n: "number", "@on": "boolean" } } as const;
    const expected = { code: "ERR_XML_INVALID", path, message: expect.stringContaining(reason) };
    expect(errorOf(() => xml.parseObject(source, options))).toMatchObject(expected);
    expect(errorOf(() => xml.parse(source).root().toObject(options))).toMatchObject(expected);
  });

  test("a key that could never match is refused", () => {
    expect(() => xml.parseObject("<r/>", { types: { "a/b": "number" } })).toThrow("a key of options.types");
  });
});

test("any depth will do, both ways", () => {
  const source = `${"<a>".repeat(50_000)}x${"</a>".repeat(50_000)}`;
  const object = xml.parseObject(source, { limits: { maxDepth: Infinity } });
  expect(xml.stringify(object, { raw: true, declaration: false }) === source).toBe(true);
});

test("a path in arrays starts at the root", () => {
  expect(() => xml.parseObject("<a><c><b/></c></a>", { arrays: ["c/b"] })).toThrow(/a path from the root.*"c\/b"/);
});
