import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, expectRefused, failureOf, raw, rootOf } from "../support/editing.js";

test("build and toTree are each other's inverse", () => {
  const tree: xml.Tree = [
    "r",
    { k: "<" },
    "t",
    ["e", {}],
    ["#comment", "c"],
    ["#cdata", "d"],
    ["?p", "x"],
    ["#entity", "w"],
  ];
  const doc = xml.build(tree);
  expect(raw(doc)).toBe('<r k="&lt;">t<e/><!--c--><![CDATA[d]]><?p x?>&w;</r>');
  expect([doc.root()?.toTree(), doc.node().toTree()]).toEqual([tree, ["#fragment", tree]]);
});

test("attributes may be left out, and a fragment's children take its place", () => {
  const doc = xml.build(["#fragment", xml.pi("p"), ["r", "a", ["#fragment", ["b", { k: 1, no: undefined }], "c"]]]);
  expect(raw(doc)).toBe('<?p?><r>a<b k="1"/>c</r>');
});

test("a text node's tree is its text", () => {
  const [text] = rootOf("<r>a</r>").nodes();
  expect(text.toTree()).toBe("a");
  text.setText("");
  expect(text.toTree()).toBe("");
});

test("what is not one document is refused", () => {
  for (const tree of [
    "text",
    ["#fragment", ["a"], ["b"]],
    ["r", ["#entity", "amp"]],
    ["r", ["#other"]],
  ] as xml.Tree[]) {
    expect(failureOf(() => xml.build(tree))).toBe("ERR_XML_EDIT");
  }
  expectRefused('<!DOCTYPE r [<!ENTITY w "x">]><r/>', (root) => root.append(["#entity", "w"]));
});

test("what is not a tree is a TypeError", () => {
  const endless: unknown[] = ["a"];
  endless.push(endless);
  for (const tree of [null, [1], ["a", {}, {}], ["a", { k: [] }], ["#comment", "a", "b"], endless]) {
    expect(failureOf(() => xml.build(tree as xml.Tree))).toBe("TypeError");
  }
});

test("tags makes constructors, by place and by name", () => {
  const [ul] = xml.tags("ul");
  const { li } = xml.tags("li");
  expect(raw(xml.build(ul({ id: "x" }, li("<one>"), li(2), li())))).toBe(
    '<ul id="x"><li>&lt;one&gt;</li><li>2</li><li/></ul>',
  );
  expect(failureOf(() => xml.tags("#comment"))).toBe("TypeError");
});

test("fragment parses content", () => {
  expect(xml.fragment("a &lt; <b k='1'>c</b><!--d-->")).toEqual([
    "#fragment",
    "a < ",
    ["b", { k: "1" }, "c"],
    ["#comment", "d"],
  ]);
  expect(xml.fragment("")).toEqual(["#fragment"]);
  for (const source of ["<a>", "</a>"]) expect(failureOf(() => xml.fragment(source))).toBe("ERR_XML_SYNTAX");
});

test("a template's values are text, and are not searched for more names", () => {
  const link = xml.template('<a href="/$id">$$$id $title</a>');
  const root = rootOf("<r/>").append(link({ id: 1, title: "<b>$id &amp;" }));
  expect([at(root, "a").attr("href"), at(root, "a").text()]).toEqual(["/1", "$1 <b>$id &amp;"]);
});

test("a template is filled once for each of a list", () => {
  const item = xml.template("<i>$n</i>");
  expect(item([{ n: 1 }, { n: 2 }])).toEqual(["#fragment", ["i", {}, "1"], ["i", {}, "2"]]);
  expect(item([])).toEqual(["#fragment"]);
});

test.each(["missing", "constructor", "__proto__"])("a template without $%s is a TypeError that names it", (name) => {
  const fill = () => xml.template(`<i>$${name}</i>`)({});
  expect(failureOf(fill)).toBe("TypeError");
  expect(fill).toThrow(name);
});
