import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { errorOf, PARSERS, padded, raw } from "../support/reading.js";

const ACCEPTED = [
  ["a bare &", "<r k='a&b'>a & b &#; &x</r>", '<r k="a&amp;b">a &amp; b &amp;#; &amp;x</r>'],
  ["]]> in text", "<r>]]></r>", "<r>]]&gt;</r>"],
  ["< in an attribute", '<r k="<"/>', '<r k="&lt;"/>'],
  ["several top-level elements", "<a/>\n<b/>", "<a/><b/>"],
  ["a repeated attribute", '<r k="1" k="2"/>', '<r k="1" k="2"/>'],
  ["an unbound prefix", '<p:r q:k="1"/>', '<p:r q:k="1"/>'],
  ["-- in a comment", "<r><!--a--b---></r>", "<r><!--a--b---></r>"],
  ["white space before the declaration", '\n <?xml version="1.0"?><r/>', "<r/>"],
  ["a name that XML forbids", "<a×b/>", "<a×b/>"],
  ["a doctype after the root", "<r/><!DOCTYPE r>", "<r/><!DOCTYPE r>"],
  ["a surrogate pair as two references", "<r>&#xD83D;&#xDE00;</r>", "<r>😀</r>"],
  ["a reference to no character", "<r>&#xD800;&#x110000;</r>", "<r>&#xD800;&#x110000;</r>"],
  ["a subset that makes no sense", "<!DOCTYPE r [<!ODD> x]><r/>", "<!DOCTYPE r [<!ODD> x]><r/>"],
];

describe.each(PARSERS)("%s", (_, parse) => {
  test.each(ACCEPTED)("may have %s, unless strict", (_, source, saved) => {
    expect(raw(parse(source))).toBe(saved);
    expect(errorOf(() => parse(source, { strict: true })).code).toBe("ERR_XML_SYNTAX");
  });

  test("may have a control character, unless strict", () => {
    for (const source of ["<r>\u0007</r>", "<r>&#7;</r>"]) {
      expect(parse(source).root()?.text()).toBe("\u0007");
      expect(errorOf(() => parse(source, { strict: true })).offset).toBe(3);
    }
  });

  test("counts the first of a repeated attribute", () => {
    const doc = parse('<r k="1" m="" k="2"/>');
    expect([doc.root()?.attr("k"), doc.root()?.attrs(), doc.xpathValues("//@k")]).toEqual([
      "1",
      { k: "1", m: "" },
      ["1"],
    ]);
  });

  test.each([
    ["text after the root", "<a/>junk", 4],
    ["text before the root", "junk<a/>", 0],
    ["text between roots", "<a/> x <b/>", 5],
    ["CDATA outside the root", "<a/><![CDATA[x]]>", 4],
    ["a NUL in text", "<a>x\0y</a>", 4],
    ["a NUL before more markup", "<a/>\0<b/>", 4],
    ["a reference to NUL", "<a>&#0;</a>", 3],
    ["an unquoted value", "<a k=1/>", 5],
    ["an attribute without a value", "<a k/>", 4],
    ["attributes that touch", "<a k='1'm='2'/>", 8],
    ["a stray end tag", "<a/></a>", 4],
    ["a bare <", "<a>1 < 2</a>", 6],
    ["a doctype in an element", "<a><!DOCTYPE a></a>", 3],
    ["an unclosed comment", "<a/><!-- x", 4],
  ])("may not have %s", (_, source, offset) => {
    expect(errorOf(() => parse(source))).toMatchObject({ code: "ERR_XML_SYNTAX", offset });
  });
});

test("NULs may pad the end, unless strict", () => {
  for (const source of ["<r>x</r>\0\0\0", `${padded("<r>x</r>")}\0`, `<r>x</r>${"\0".repeat(100_000)}`]) {
    expect(raw(xml.parse(source))).toBe("<r>x</r>");
    expect([...xml.records([source], "r")].map(String)).toEqual([expect.stringContaining("<r>x</r>")]);
    expect(errorOf(() => xml.parse(source, { strict: true })).offset).toBe(source.indexOf("\0"));
  }
});

describe("strict", () => {
  test.each([
    ['<?xml version="2.0"?><r/>', "expected a version"],
    ['<?xml encoding="UTF-8" version="1.0"?><r/>', "first in the declaration"],
    ["<r><?xml x?></r>", "at the very start"],
    ["<r>&w;</r>", "declare it in the doctype"],
    ["<r>a & b</r>", "write it as &amp;"],
    ["<a/><b/>", "wrap them in one element"],
    ["<r>\uFFFE</r>", "U+FFFE"],
    ["<!DOCTYPE r [<!ELEMENT r (a,b|c)>]><r/>", 'expected ","'],
    ['<!DOCTYPE r [<!ENTITY e "%p;">]><r/>', "&#37;"],
    ['<!DOCTYPE r [<!ENTITY e SYSTEM "e">]><r k="&e;"/>', "an external entity"],
  ])("says how to mend %j", (source, advice) => {
    expect(errorOf(() => xml.parse(source, { strict: true })).message).toContain(advice);
  });

  test.each([
    "<p:r/>",
    "<r><a xmlns:p='u'/><p:b/></r>",
    "<a:b:c xmlns:a='u'/>",
    "<r xmlns:p=''/>",
    "<r xmlns:xml='u'/>",
    "<r xmlns:xmlns='u'/>",
    "<r xmlns:p='u' xmlns:q='u' p:k='' q:k=''/>",
    "<r><?a:b?></r>",
  ])("refuses %j unless namespaces is false", (source) => {
    expect(errorOf(() => xml.parse(source, { strict: true })).code).toBe("ERR_XML_SYNTAX");
    expect(raw(xml.parse(source, { strict: true, namespaces: false }))).toBe(raw(xml.parse(source)));
  });

  test("lets Namespaces 1.1 unbind a prefix", () => {
    const options = { strict: true, namespaces: "1.1" } as const;
    expect(xml.parse("<r xmlns:p='u'><a xmlns:p=''/><p:b/></r>", options).xpath("//*")).toHaveLength(3);
    expect(errorOf(() => xml.parse("<r xmlns:p='u'><p:a xmlns:p=''/></r>", options)).message).toContain("not bound");
  });

  test("takes the names of the fifth edition", () => {
    expect(xml.parse("<😀 ኛ·1=''/>", { strict: true }).root()?.name).toBe("😀");
  });
});

describe("recover", () => {
  test.each([
    ["<a k=1 m=x/y n>t</a>", '<a k="1" m="x/y" n="">t</a>', 3],
    ["<a k=1/>", '<a k="1"/>', 1],
    ["one <b>two</b> <i>three</i>", "one <b>two</b> <i>three</i>", 1],
    ["<a><b><c>x</a>y", "<a><b><c>x</c></b></a>y", 2],
    ["<a>x</b>y</a>", "<a>xy</a>", 1],
    ["<a><b>x", "<a><b>x</b></a>", 1],
    ["<a>1 < 2 <3</a>", "<a>1 &lt; 2 &lt;3</a>", 2],
    ["<a <b/></a>", "<a><b/></a>", 1],
    ["<a k='x", '<a k="x"/>', 3],
    ["<a/><!--x", "<a/><!--x-->", 1],
    ["<!doctype html><a/>", "<!DOCTYPE html><a/>", 1],
    ["plain words", "plain words", 2],
    ["", "", 1],
  ])("reads %j", (source, saved, faults) => {
    const doc = xml.parse(source, { recover: true });
    expect([raw(doc), doc.errors.length]).toEqual([saved, faults]);
  });

  test("lists each fault as an XmlError with its place", () => {
    const { errors } = xml.parse("<a k=1>\n</b></a>", { recover: true, name: "soup" });
    expect(errors.every((error) => error instanceof xml.XmlError)).toBe(true);
    expect(errors).toMatchObject([
      { code: "ERR_XML_SYNTAX", file: "soup", line: 1, column: 6 },
      { code: "ERR_XML_SYNTAX", file: "soup", line: 2, column: 1 },
    ]);
  });

  test("with strict, lists what only strict refuses", () => {
    const { errors } = xml.parse("<p:a k='' k=''>&</p:a>", { recover: true, strict: true });
    expect(errors.map(({ offset }) => offset).sort((a = 0, b = 0) => a - b)).toEqual([1, 10, 15]);
  });

  test("still stops at invalid bytes and at limits", () => {
    const recover = true;
    expect(errorOf(() => xml.parse(Buffer.from("<a>\xE9</a>", "latin1"), { recover })).code).toBe("ERR_XML_ENCODING");
    expect(errorOf(() => xml.parse("<br>".repeat(10_001), { recover })).code).toBe("ERR_XML_LIMIT");
  });
});
