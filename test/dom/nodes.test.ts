import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, edited, expectRefused, failureOf, raw, rootOf } from "../support/editing.js";

const names = (nodes: xml.XmlNode[]): string[] => nodes.map((node) => node.name);

test("nodes() gives every type, each with its name and value", () => {
  const doc = xml.parse('<?xml version="1.0"?><!DOCTYPE r><r>t<![CDATA[c]]><!--m--><?go on?><e/></r>');
  expect(
    doc
      .node()
      .nodes()
      .map((node) => node.type),
  ).toEqual(["declaration", "doctype", "element"]);
  expect(
    at(doc, "/r")
      .nodes()
      .map((node) => [node.type, node.name, node.value]),
  ).toEqual([
    ["pcdata", "", "t"],
    ["cdata", "", "c"],
    ["comment", "", "m"],
    ["pi", "go", "on"],
    ["element", "e", ""],
  ]);
});

test("children, siblings and descendants are elements", () => {
  const root = rootOf("<r>x<a/><!--c--><?b?><b><a/></b>y<a/></r>");
  const [first, b, last] = root.children();
  expect([names(root.children("a")), root.children("none"), root.children("")]).toEqual([["a", "a"], [], []]);
  expect(root.child("b")).toBe(b);
  expect(first.nextSibling()).toBe(b);
  expect(first.nextSibling("a")).toBe(last);
  expect(last.prevSibling()).toBe(b);
  expect(last.prevSibling("a")).toBe(first);
  expect([root.child("z"), first.prevSibling(), last.nextSibling()]).toEqual([undefined, undefined, undefined]);
  expect([names(root.descendants()), root.descendants("a").length]).toEqual([["a", "b", "a", "a"], 3]);
});

test("the root's parent is the document node, and paths start below it", () => {
  const doc = xml.parse("<root><item/></root>");
  const item = at(doc, "//item");
  expect(doc.root()?.parent()).toBe(doc.node());
  expect([doc.node().type, doc.node().parent()]).toEqual(["document", undefined]);
  expect([item.path(), item.path(".")]).toEqual(["/root/item", ".root.item"]);
  expect(item.document()).toBe(doc);
});

test("a node that was met empty shows what is added later", () => {
  const root = rootOf("<r/>");
  expect([root.children(), root.attrs()]).toEqual([[], {}]);
  root.append(["a"]).setAttr("k", 1);
  expect([names(root.children()), root.attrs(), root.attr("k")]).toEqual([["a"], { k: "1" }, "1"]);
});

test("position() is where the node was read", () => {
  const root = rootOf("<r>\né<a/></r>", { positions: true });
  expect(at(root, "a").position()).toEqual({ line: 2, column: 2, offset: 6 });
  expect([root.appendChild("b").position(), rootOf("<r/>").position()]).toEqual([undefined, undefined]);
});

test("walk goes in either order, skips and stops", () => {
  const root = rootOf("<r><a><b/></a><c><d/></c><e/></r>");
  const visited = (order: "pre" | "post", verdicts: Record<string, "skip" | "stop"> = {}): string => {
    let seen = "";
    root.walk((node, depth) => {
      seen += node.name + depth;
      return verdicts[node.name];
    }, order);
    return seen;
  };
  expect([visited("pre"), visited("post")]).toEqual(["r0a1b2c1d2e1", "b2a1d2c1e1r0"]);
  expect([visited("pre", { a: "skip", d: "stop" }), visited("post", { a: "stop" })]).toEqual(["r0a1c1d2", "b2a1"]);
});

test("walk survives the removal of what it visits", () => {
  const strip = (root: xml.XmlNode) => root.walk((node) => (node.type === "comment" ? node.remove() : undefined));
  expect(edited("<r><!--1--><!--2--><a><!--3--></a></r>", strip)).toBe("<r><a/></r>");
});

test("setName renames elements and processing instructions", () => {
  const root = rootOf("<r><?a x?></r>");
  root.setName("é");
  root.nodes()[0].setName("b");
  expect([root.name, raw(root.document())]).toEqual(["é", "<é><?b x?></é>"]);
  expectRefused("<r><?a?></r>", (r) => r.nodes()[0].setName("XML"));
  expectRefused("<r>t</r>", (r) => r.nodes()[0].setName("a"));
});

test.each(["a b='1'", "", "1a", "a>", "a:b:c", ":a", "a\0", "\ud800"])("%j is no name", (name) => {
  expectRefused("<r/>", (root) => root.appendChild(name));
  expectRefused("<r/>", (root) => root.prependChild(name));
  expectRefused("<r/>", (root) => root.setName(name));
  expectRefused("<r/>", (root) => root.setAttr(name, "1"));
  expectRefused("<r/>", (root) => root.append(["ok", [name]]));
});

test("a clone is deep, has no parent, and is on its own", () => {
  const doc = xml.parse('<r><a k="1"><b>x</b></a></r>');
  const clone = at(doc, "//a").clone();
  const docClone = doc.clone();
  at(doc, "//b").setText("y");
  expect([clone.parent(), clone.toString({ raw: true })]).toEqual([undefined, '<a k="1"><b>x</b></a>']);
  expect(raw(docClone)).toBe('<r><a k="1"><b>x</b></a></r>');
  expect(raw(doc.node().clone().document())).toBe(raw(doc));
});

test.each([
  ['<a x="1" y="2"/>', '<a y="2" x="1"></a>', true],
  ['<a x="1"/>', '<a x="2"/>', false],
  ['<a x="1"/>', "<a/>", false],
  ["<a><b/><c/></a>", "<a><b><c/></b></a>", false],
  ['<a xmlns="urn:1"/>', '<a xmlns="urn:2"/>', false],
  ["<a>&w;</a>", "<a>&amp;w;</a>", false],
  ["<a><!--x--></a>", "<a>x</a>", false],
])("equals(%s, %s) is %s", (first, second, expected) => {
  expect([rootOf(first).equals(rootOf(second)), rootOf(second).equals(rootOf(first))]).toEqual([expected, expected]);
});

test("queries and HTML output start from any node", () => {
  const root = rootOf("<p><b>1</b><br/><b>2</b></p>");
  expect([root.xpath("b").length, root.xpathValue("sum(b)"), root.xpathValues("b")]).toEqual([2, 3, ["1", "2"]]);
  expect(root.extract({ first: "b" })).toEqual({ first: "1" });
  expect([root.toHtml(), root.document().toHtml()]).toEqual(Array(2).fill("<p><b>1</b><br><b>2</b></p>"));
});

test("a wrong argument is a TypeError", () => {
  const root = rootOf("<r/>") as unknown as Record<string, (...values: unknown[]) => unknown>;
  const methods = `setText setName path children child descendants nextSibling prevSibling walk attr inheritedAttr setAttr
    setAttrs removeAttr attrNS childNS setNamespace appendChild prependChild removeChild append prepend before after
    replaceWith equals toString toObject`;
  for (const method of methods.split(/\s+/)) {
    expect(
      failureOf(() => root[method](null)),
      method,
    ).toBe("TypeError");
  }
});
