import * as xml from "luxml";
import { describe, expect, test } from "vitest";

const LIST = "<r>\r\n  <l k='1'>\r\n    <a>1</a>\r\n\r\n    <!--c-->\r\n    <b>2</b>\r\n  </l>\r\n  <z/>\r\n</r>\r\n";
const around = (content: string) => `<r>\r\n  <l k='1'>${content}</l>\r\n  <z/>\r\n</r>\r\n`;

describe.each([{}, { whitespace: "all" }] as const)("a document preserved with %j", (options) => {
  test.each<[string, (list: xml.XmlNode) => xml.Content[], string]>([
    ["nothing", () => [], ""],
    ["text", () => ["x < y"], "x &lt; y"],
    ["prose", () => ["x ", ["i", "y"]], "x <i>y</i>"],
    ["elements", () => [["c"], ["d", ["e"]]], "\r\n    <c/>\r\n    <d>\r\n      <e/>\r\n    </d>\r\n  "],
    ["its own children", (list) => list.children().reverse(), "\r\n    <b>2</b>\r\n    <a>1</a>\r\n  "],
    ["a child in a wrapper", (list) => [["w", list.child("b")]], "\r\n    <w>\r\n      <b>2</b>\r\n    </w>\r\n  "],
  ])("lays out %s", (_, items, expected) => {
    const doc = xml.parse(LIST, { ...options, preserve: true });
    const list = doc.xpathOne("//l");
    expect(list.replaceChildren(...items(list))).toBe(list);
    expect(doc.save()).toBe(around(expected));
  });
});

test("the old children stay readable in their namespace, and a descendant can take their place", () => {
  const root = xml.parse('<r xmlns:p="urn:p"><p:a>x<b>y</b></p:a>z</r>').root();
  const [old, inner] = root.descendants();
  root.replaceChildren(inner);
  expect([root.innerXml(), inner.parent() === root]).toEqual(["<b>y</b>", true]);
  expect([old.parent(), old.namespaceUri, old.textContent()]).toEqual([undefined, "urn:p", "x"]);
  expect(root.replaceChildren(old).textContent()).toBe("x");
});

test("an item that is refused changes nothing", () => {
  const doc = xml.parse(LIST, { preserve: true });
  const list = doc.xpathOne("//l");
  const refused = expect.objectContaining({ code: "ERR_XML_EDIT" });
  for (const item of [["1bad"], "\u0001", doc.root(), list] as xml.Content[]) {
    expect(() => list.replaceChildren(list.child("b"), item)).toThrow(refused);
  }
  expect(() => list.replaceChildren(undefined)).toThrow(TypeError);
  expect(() => doc.xpathOne("//comment()").replaceChildren("x")).toThrow(refused);
  expect(() => doc.node().replaceChildren(["a"], ["b"])).toThrow(refused);
  expect(() => doc.node().replaceChildren("text")).toThrow(refused);
  expect(doc.save()).toBe(LIST);
});

test("on the document node it replaces the prolog too", () => {
  const source = '<?xml version="1.0"?>\n<!DOCTYPE r [<!ATTLIST n k CDATA "v">]>\n<r/>\n';
  const doc = xml.parse(source, { preserve: true });
  doc.node().replaceChildren(xml.comment("c"), ["n"]);
  expect([doc.doctype, doc.declaration, doc.root().name]).toEqual([undefined, undefined, "n"]);
  expect(xml.parse(doc.save()).root().equals(doc.root())).toBe(true);
  expect(doc.save()).toMatch(/^<!--c-->\n<n[^>]*\/>\n$/);
  const stripped = xml.parse(source, { preserve: true });
  stripped.node().replaceChildren(stripped.root());
  expect(xml.parse(stripped.save()).node().nodes().length).toBe(1);
});
