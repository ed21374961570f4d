import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as xml from "luxml";
import * as path from "luxml/path";
import { describe, expect, test } from "vitest";
import { fileWith, folder } from "../support/files.js";
import { errorOf, PARSERS, padded, raw, rootOf, utf16 } from "../support/reading.js";

const FULL = '<?xml version="1.0"?><!--top--><!DOCTYPE r><?go now?><r k="v">a<![CDATA[<]]><!--in--><e/></r><!--end-->';

describe.each(PARSERS)("%s", (_, parse) => {
  const root = (source: string, options?: xml.ParseOptions) => parse(source, options).root() as xml.XmlNode;

  test("keeps every kind of node", () => {
    const doc = parse(FULL);
    const types = (node: xml.XmlNode | undefined) => node?.nodes().map(({ type }) => type);
    expect(types(doc.node())).toEqual(["declaration", "comment", "doctype", "pi", "element", "comment"]);
    expect(types(doc.root())).toEqual(["pcdata", "cdata", "comment", "element"]);
    expect(doc.save({ raw: true })).toBe(FULL);
    expect(doc.errors).toEqual([]);
  });

  test("reads text that comments and CDATA split", () => {
    expect(root("<u>ab<!--x-->cd<![CDATA[<e]]>f</u>").text()).toBe("abcd<ef");
  });

  test("normalises white space in attributes, but not references to it", () => {
    const doc = parse('<r a="x&#9;y&#10;z" b="p\nq" c="\tp\r\nq\r"/>');
    for (const one of [doc, parse(doc.save())])
      expect(one.root()?.attrs()).toEqual({ a: "x\ty\nz", b: "p q", c: " p q " });
  });

  test("normalises line ends, but not references to them", () => {
    const doc = parse("<t>a\r\nb\rc&#13;d</t>");
    for (const one of [doc, parse(doc.save())]) expect(one.root()?.text()).toBe("a\nb\nc\rd");
    const others = root("<t><![CDATA[a\r\nb\r]]><!--a\r\nb\r--><?p a\r\nb\r?></t>").nodes();
    expect(others.map(({ value }) => value)).toEqual(["a\nb\n", "a\nb\n", "a\nb\n"]);
  });

  test("takes __proto__ as an ordinary key", () => {
    const doc = parse('<!DOCTYPE r [<!ENTITY __proto__ "e">]><r __proto__="a" constructor="007"/>');
    expect(Object.entries(doc.root()?.attrs() ?? {})).toEqual([
      ["__proto__", "a"],
      ["constructor", "007"],
    ]);
    expect(Object.entries(doc.entities())).toEqual([["__proto__", "e"]]);
  });

  test.each([
    ["", undefined],
    ["<?xml version='1.1'?>", { version: "1.1" }],
    [
      '<?xml version="1.0" encoding="latin1" standalone="no"?>',
      { version: "1.0", encoding: "latin1", standalone: false },
    ],
    ['<?xml standalone = "yes"?>', { version: "1.0", standalone: true }],
    ['<?xml-stylesheet href="a"?>', undefined],
  ])("reads the declaration %j", (prolog, expected) => {
    expect(parse(`${prolog}<r/>`).declaration).toStrictEqual(expected);
  });

  test.each([
    ["", undefined],
    ["<!DOCTYPE r>", { name: "r" }],
    ["<!DOCTYPE r SYSTEM 'a>b'>", { name: "r", systemId: "a>b" }],
    ['<!DOCTYPE r PUBLIC "-//p" "">', { name: "r", publicId: "-//p", systemId: "" }],
    ['<!DOCTYPE r PUBLIC "-//p">', { name: "r", publicId: "-//p" }],
    ["<!DOCTYPE r[<!--]>-->\r\n<!ELEMENT r ANY>] >", { name: "r", subset: "<!--]>-->\n<!ELEMENT r ANY>" }],
  ])("reads the doctype %j", (prolog, expected) => {
    expect(parse(`${prolog}<r/>`).doctype).toStrictEqual(expected);
  });

  test("leaves out comments or instructions on request, and joins the text around them", () => {
    const source = "<!--c--><?p?><r>a<!--c-->b<?p?>c</r>";
    expect(raw(parse(source, { comments: false }))).toBe("<?p?><r>ab<?p?>c</r>");
    expect(raw(parse(source, { processingInstructions: false }))).toBe("<!--c--><r>a<!--c-->bc</r>");
    const nodes = root(source, { comments: false, processingInstructions: false }).nodes();
    expect(nodes.map(({ value }) => value)).toEqual(["abc"]);
    expect(parse(FULL, { processingInstructions: false }).declaration).toEqual({ version: "1.0" });
  });

  test("refuses a doctype, or its subset, on request", () => {
    for (const source of ["<!DOCTYPE r><r/>", "<r/><!DOCTYPE r>"]) {
      expect(errorOf(() => parse(source, { doctype: "reject" })).message).toContain('doctype: "reject"');
    }
    expect(parse("<!DOCTYPE r SYSTEM '[x]'><r/>", { doctype: "reject-subset" }).doctype?.systemId).toBe("[x]");
    for (const source of ["<!DOCTYPE r []><r/>", "<!DOCTYPE r odd [ ]><r/>", "<!DOCTYPE r><!DOCTYPE r []><r/>"]) {
      expect(errorOf(() => parse(source, { doctype: "reject-subset" })).message).toContain("reject-subset");
    }
  });
});

describe("parse", () => {
  test("takes a view into a larger buffer, and neither changes nor keeps it", () => {
    const source = Buffer.from(`junk${padded("<r>a&amp;b</r>")}junk`);
    const copy = Buffer.from(source);
    const root = rootOf(new Uint8Array(source.buffer, source.byteOffset + 4, source.length - 8));
    expect(source).toEqual(copy);
    source.fill(0);
    expect(root.text()).toBe("a&b");
  });

  test.each([
    [{ strcit: true }, "options.strcit"],
    [{ strict: "yes" }, "options.strict"],
    [{ namespaces: true }, "options.namespaces"],
    [{ whitespace: "none" }, "options.whitespace"],
    [{ doctype: false }, "options.doctype"],
    [{ entities: "x" }, "options.entities"],
    [{ unknownEntities: "drop" }, "options.unknownEntities"],
    [{ encoding: 8 }, "options.encoding"],
    [{ limits: { maxDepth: -1 } }, "options.limits.maxDepth"],
    [{ limits: { depth: 1 } }, "options.limits.depth"],
    [{ signal: {} }, "options.signal"],
    [{ expandEntities: false }, "options.expandEntities"],
    [null, "options"],
  ])("names the wrong option in %j", (options, name) => {
    expect(() => xml.parse("<r/>", options as never)).toThrow(TypeError);
    expect(() => xml.parse("<r/>", options as never)).toThrow(name);
  });

  test.each([undefined, null, 1, {}, [[60]]])("refuses %s as a source", (source) => {
    expect(() => xml.parse(source as never)).toThrow(/for source/);
  });
});

describe("load", () => {
  test("takes a string, a Path or a URL", () => {
    const file = fileWith("<r>é</r>");
    for (const given of [file, path.new(file), pathToFileURL(file)]) expect(xml.load(given).root()?.text()).toBe("é");
  });

  test("reads small and large files, with a mark and without, in any encoding", () => {
    for (const text of ["<r>é</r>", `<r>${"é😀".repeat(40_000)}</r>`]) {
      for (const content of [text, `\uFEFF${text}`, utf16(text), utf16(`\uFEFF${text}`, true)]) {
        expect(raw(xml.load(fileWith(content)))).toBe(text);
      }
    }
  });

  test("names the file in a parse error, unless `name` is given", () => {
    const file = fileWith(padded("<r>\n<a></r>"));
    expect(errorOf(() => xml.load(file))).toMatchObject({
      file,
      line: 2,
      column: 4,
      message: expect.stringContaining(file),
    });
    expect(errorOf(() => xml.load(file, { name: "feed" })).file).toBe("feed");
    expect(errorOf(() => xml.load(fileWith(""))).message).toContain("expected a root element");
  });

  test("keeps Node's code for a file error, and names the path", () => {
    const directory = folder();
    for (const [file, code] of [
      [join(directory, "none"), "ENOENT"],
      [directory, "EISDIR"],
    ]) {
      expect(() => xml.load(file)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(file) }));
    }
    expect(() => xml.load(1 as never)).toThrow(TypeError);
  });
});
