import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, edited, editedInPlace, expectRefused, failureOf, raw } from "../support/editing.js";

const SOURCE = "<r>\n  <a x='1'>&#49;</a>\n  <a x='2'>2<![CDATA[2]]></a>\n  <!--c-->\n</r>";

test("xpathSet sets texts and attributes, and leaves what already has the value as it is spelt", () => {
  const doc = xml.parse(SOURCE, { preserve: true });
  const counts = [
    doc.xpathSet("//a/text()", 1),
    doc.xpathSet("//@x[. = $x]", "<", { variables: { x: 2 } }),
    doc.xpathSet("//z", ""),
  ];
  expect(counts).toEqual([2, 1, 0]);
  expect(at(doc, "/r").xpathSet("comment()", "d")).toBe(1);
  expect(doc.save()).toBe("<r>\n  <a x='1'>&#49;</a>\n  <a x='&lt;'>1</a>\n  <!--d-->\n</r>");
});

test("xpathRemove removes nodes and attributes, even one inside another", () => {
  expect(editedInPlace(SOURCE, (r) => expect(r.xpathRemove("//@x | a[2] | a[2]/text() | comment()")).toBe(5))).toBe(
    "<r>\n  <a>&#49;</a>\n</r>",
  );
});

test("nodes that a query removed stay readable, and can be inserted again", () => {
  const doc = xml.parse("<r><a><b>1</b></a><c/></r>");
  const [a, b] = doc.xpath("//a | //b");
  doc.xpathRemove("//a | //b");
  at(doc, "//c").append(b, a);
  expect(raw(doc)).toBe("<r><c><b>1</b><a/></c></r>");
  expect(at(doc, "//b")).toBe(b);
});

test("both do all or nothing", () => {
  expectRefused(SOURCE, (r) => r.xpathSet("//a | //comment()", "--"));
  expectRefused(SOURCE, (r) => r.xpathSet("//@x | /r", "v"));
  expectRefused(SOURCE, (r) => r.xpathSet("//a | namespace::*", "v"));
  expectRefused(SOURCE, (r) => r.xpathRemove("//a | /"));
  expectRefused('<!DOCTYPE r [<!ATTLIST r d CDATA "v">]><r><a/></r>', (r) => r.xpathRemove("a | @d"));
  expectRefused(SOURCE, (r) => r.xpathRemove("count(a)"), "ERR_XML_XPATH");
  expectRefused(SOURCE, (r) => r.xpathSet("a", undefined as never), "TypeError");
});

test("a tree may hold nodes, lists and nothings", () => {
  expect(edited("<r><a>1</a></r>", (r) => at(r, "a").replaceWith(["w", at(r, "a")]))).toBe("<r><w><a>1</a></w></r>");
  const [ul, li] = xml.tags("ul", "li");
  const other = at(xml.parse("<o/>"), "/o");
  const list = ul(
    ["x", "y"].map((item) => li(item)),
    null,
    [],
    false,
    [[li(0)], undefined],
    other,
  );
  expect(raw(xml.build(list))).toBe("<ul><li>x</li><li>y</li><li>0</li><o/></ul>");
  expect(other.parent()?.type).toBe("document");
  expect(edited("<r/>", (r) => r.append(null, ["a", null, "t"], false))).toBe("<r><a>t</a></r>");
});

test("a node in a tree is the same object afterwards, and cannot come to hold itself", () => {
  const doc = xml.parse("<r><a><b/></a></r>");
  const [a, b] = doc.xpath("//a | //b");
  expect(failureOf(() => b.append(["w", a]))).toBe("ERR_XML_EDIT");
  a.replaceWith(["w", ["v", b], a]);
  expect(raw(doc)).toBe("<r><w><v><b/></v><a/></w></r>");
  expect(doc.xpath("//b | //a").map((node) => [b, a].indexOf(node))).toEqual([0, 1]);
});

test("a search that found nothing does not replace a node with nothing", () => {
  expectRefused(SOURCE, (r) => at(r, "a").replaceWith(r.child("missing")), "TypeError");
});
