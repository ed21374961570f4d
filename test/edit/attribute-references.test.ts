import * as xml from "luxml";
import { expect, test } from "vitest";

const SOURCE = '<p t="&copy; &amp;copy; &lt;">x</p>';
const raw = (tree) => xml.build(tree).save({ raw: true, declaration: false });

test("an unknown reference in an attribute survives a tree", () => {
  const root = xml.parse(SOURCE).root();
  expect(root.toTree()).toEqual(["p", { t: "&copy; &copy; <" }, "x"]);
  expect(raw(root.toTree())).toBe(SOURCE);
  expect(raw(xml.fragment(SOURCE))).toBe(SOURCE);
  expect(root.toHtml()).toBe(SOURCE);
  expect(root.toObject()).toEqual({ "@t": "&copy; &copy; <", "#text": "x" });
});

test("a template keeps its own references, and its values stay text", () => {
  expect(raw(xml.template('<p t="&copy; $v"/>')({ v: "&reg;" }))).toBe('<p t="&copy; &amp;reg;"/>');
});

test("a value that the program changed is text", () => {
  const tree = xml.parse(SOURCE).root().toTree();
  tree[1].t = "&reg;";
  expect(raw(tree)).toBe('<p t="&amp;reg;">x</p>');
});
