import { expect, test } from "vitest";
import { at, edited, expectRefused, rootOf } from "../support/editing.js";

const WITH_DTD = '<!DOCTYPE r [<!ATTLIST a d CDATA "v" t NMTOKENS #IMPLIED>]><r><a/><b t=" x"/></r>';

test("an attribute keeps its place, and a new one goes last", () => {
  const saved = edited('<r a="1" b="2" c="3"/>', (root) => {
    root.setAttr("z", 26);
    root.setAttr("a", "<\"&'>");
    root.removeAttr("b");
  });
  expect(saved).toBe('<r a="&lt;&quot;&amp;\'>" c="3" z="26"/>');
});

test("setAttrs sets, removes and returns the node", () => {
  const root = rootOf('<r a="1" b="2"/>');
  expect(root.setAttrs({ a: undefined, b: 3, c: "", missing: undefined })).toBe(root);
  expect([root.attrs(), root.attr("c"), root.attr("a")]).toEqual([{ b: "3", c: "" }, "", undefined]);
});

test("setAttrs sets all or nothing", () => {
  expectRefused('<r a="1"/>', (root) => root.setAttrs({ a: undefined, b: "2", "c d": "3" }));
  expectRefused("<r/>", (root) => root.setAttrs({ b: "2", c: null as never }), "TypeError");
});

test("what is not there cannot be removed, and only elements take attributes", () => {
  expectRefused("<r/>", (root) => root.removeAttr("a"));
  expectRefused("<r>t</r>", (root) => root.nodes()[0].setAttr("a", "1"));
  expectRefused("<r/>", (_, doc) => doc.node().setAttrs({ a: "1" }));
});

test("white space reads the same before and after a save", () => {
  const root = rootOf('<r a="x&#9;y&#10;z" b="p\nq"/>');
  root.setAttr("c", "\r\n");
  const expected = { a: "x\ty\nz", b: "p q", c: "\r\n" };
  expect([root.attrs(), rootOf(root.document().save()).attrs()]).toEqual([expected, expected]);
});

test("__proto__ is an own key", () => {
  const root = rootOf('<r __proto__="a"/>');
  expect(Object.entries(root.attrs())).toEqual([["__proto__", "a"]]);
  expect(Object.getPrototypeOf(root.attrs())).toBe(Object.prototype);
  expect(root.attr("constructor")).toBeUndefined();
});

test("a repeated attribute reads as the first, and is removed whole", () => {
  expect(rootOf('<r a="1" a="2"/>').attrs()).toEqual({ a: "1" });
  expect(edited('<r a="1" a="2"/>', (root) => root.removeAttr("a"))).toBe("<r/>");
});

test("inheritedAttr takes the nearest", () => {
  const node = at(rootOf('<r xml:lang="en" k="1"><a xml:lang="cy"><b/></a></r>'), "//b");
  expect(["xml:lang", "k", "none"].map((name) => node.inheritedAttr(name))).toEqual(["cy", "1", undefined]);
});

test("the DTD's defaults reach new and renamed elements", () => {
  const root = rootOf(WITH_DTD);
  const renamed = root.appendChild("c");
  renamed.setName("a");
  expect([root.appendChild("a").attrs(), renamed.attrs()]).toEqual([{ d: "v" }, { d: "v" }]);
});

test("an edit that the DTD would undo is refused", () => {
  expectRefused(WITH_DTD, (root) => at(root, "a").removeAttr("d"));
  expectRefused(WITH_DTD, (root) => at(root, "a").setAttrs({ d: undefined }));
  expectRefused(WITH_DTD, (root) => at(root, "a").setAttr("t", "x  y"));
  expectRefused(WITH_DTD, (root) => at(root, "b").setName("a"));
  expectRefused(WITH_DTD, (root) => root.append(rootOf('<a t=" x"/>')));
});
