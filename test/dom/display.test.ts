import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, rootOf } from "../support/editing.js";

test.each([
  ["<a>1</a>", "<z/>"],
  ["<a>1</a>", "<z>1</z>"],
  ['<a k="1"/>', '<a k="2"/>'],
  ['<a xmlns="urn:1"/>', '<a xmlns="urn:2"/>'],
  ["<a><b/><c/></a>", "<a><b><c/></b></a>"],
  [`<a>${"x".repeat(5000)}1</a>`, `<a>${"x".repeat(5000)}2</a>`],
])("no deep comparison takes two that differ for the same: %#", (first, second) => {
  for (const read of [xml.parse, rootOf, (source: string) => ({ in: [rootOf(source)] })]) {
    expect(read(first)).not.toEqual(read(second));
    expect(read(first)).not.toStrictEqual(read(second));
    notDeepStrictEqual(read(first), read(second));
    expect(read(first)).toEqual(read(first));
    deepStrictEqual(read(first), read(first));
  }
});

test("the order of attributes makes no difference, as in equals", () => {
  expect(rootOf('<a x="1" y="2"/>')).toEqual(rootOf('<a y="2" x="1"></a>'));
});

test("console.log shows the start of the XML on one line", () => {
  const doc = xml.parse(`<?xml version="1.0"?>\n<r k="v">\n <a>1\n2</a>${"<é>😀</é>".repeat(1000)}</r>`);
  expect(inspect(at(doc, "//a"))).toBe("XmlNode <a>1 2</a>");
  expect(inspect(at(doc, "//a/text()"))).toBe("XmlNode (pcdata) 1 2");
  expect(inspect(doc)).toMatch(/^XmlDocument <r k="v"><a>1 2<\/a>(<é>😀<\/é>){7}.{0,8}…$/u);
  const node = at(doc, "//a");
  doc.dispose();
  expect([inspect(doc), inspect(node), Object.prototype.toString.call(node)]).toEqual([
    "XmlDocument (disposed)",
    "XmlNode (disposed)",
    "[object XmlNode (disposed)]",
  ]);
});

test("JSON.stringify gives toObject()", () => {
  const doc = xml.parse('<r k="v"><a>1</a><a>2</a></r>');
  expect(JSON.stringify({ doc, node: at(doc, "//a") })).toBe('{"doc":{"r":{"@k":"v","a":["1","2"]}},"node":"1"}');
});
