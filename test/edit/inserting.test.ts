import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, type Edit, edited, expectRefused, raw, rootOf } from "../support/editing.js";

const ABC = "<r><a/><b/><c/></r>";

test.each<[string, Edit, string]>([
  ["appendChild", (r) => r.appendChild("n").setText("t"), "<a/><b/><c/><n>t</n>"],
  ["prependChild", (r) => r.prependChild("n"), "<n/><a/><b/><c/>"],
  ["append", (r) => r.append("<t>", ["n"]), "<a/><b/><c/>&lt;t&gt;<n/>"],
  ["prepend", (r) => r.prepend(["n"], at(r, "c")), "<n/><c/><a/><b/>"],
  ["before", (r) => at(r, "b").before(["n"], "t"), "<a/><n/>t<b/><c/>"],
  ["after", (r) => at(r, "a").after(at(r, "c"), at(r, "b")), "<a/><c/><b/>"],
  ["replaceWith", (r) => at(r, "b").replaceWith(["n"], ["m"]), "<a/><n/><m/><c/>"],
  ["replaceWith nothing", (r) => at(r, "b").replaceWith(), "<a/><c/>"],
  ["replaceWith itself and more", (r) => at(r, "b").replaceWith("t", at(r, "b")), "<a/>t<b/><c/>"],
  ["a node given twice", (r) => r.append(at(r, "a"), "t", at(r, "a")), "<b/><c/>t<a/>"],
  ["a fragment", (r) => r.prepend(xml.fragment("t<n/>")), "t<n/><a/><b/><c/>"],
  ["remove", (r) => at(r, "a").remove(), "<b/><c/>"],
  ["removeChild by name", (r) => r.removeChild("b"), "<a/><c/>"],
  ["removeChild by node", (r) => r.removeChild(at(r, "c")), "<a/><b/>"],
])("%s", (_, edit, content) => {
  expect(edited(ABC, edit)).toBe(`<r>${content}</r>`);
});

test("append, prepend, before and after return the node", () => {
  const node = at(rootOf(ABC), "b");
  for (const method of ["append", "prepend", "before", "after"] as const) expect(node[method]("t")).toBe(node);
});

test("a node can be replaced by its own child", () => {
  expect(edited("<r><a><b/></a></r>", (r) => at(r, "a").replaceWith(at(r, "a/b")))).toBe("<r><b/></r>");
  expect(edited("<r><a/></r>", (r) => r.replaceWith(at(r, "a")))).toBe("<a/>");
});

test("a node of another document is copied", () => {
  const other = rootOf("<o><x>1</x></o>");
  const root = rootOf("<r/>").append(at(other, "x"));
  expect(raw(other.document())).toBe("<o><x>1</x></o>");
  other.document().dispose();
  expect(raw(root.document())).toBe("<r><x>1</x></r>");
});

test("a copy does not bring along what only lenient reading allows", () => {
  for (const source of ["<o><!--a--b--></o>", "<o>\u0001</o>", '<o><i k="\u0001"/></o>', '<o xmlns:p=""/>']) {
    expectRefused("<r/>", (root) => root.append(rootOf(source)));
  }
  expect(edited("<r/>", (root) => root.append(rootOf('<o a="1" a="2"/>')))).toBe('<r><o a="1"/></r>');
});

test.each<[string, Edit]>([
  ["a node inside itself", (r) => r.append(r)],
  ["an empty node inside itself", (r) => at(r, "a").append(at(r, "a"))],
  ["a node inside its descendant", (r) => at(r, "a").after(at(r, "b"), r)],
  ["a node inside text", (r) => r.nodes()[0].append(["n"])],
  ["a node beside one that has no parent", (r) => r.clone().before(at(r, "a"))],
  ["the document node", (r, doc) => r.append(doc.node())],
  ["a second root", (r) => r.after(["n"])],
  ["a child as a second root", (r, doc) => doc.node().append(at(r, "a"))],
  ["text at the top", (r) => r.before("t")],
  ["a node before the declaration", (_, doc) => doc.node().nodes()[0].before(xml.comment("c"))],
  ["the root before the doctype", (r, doc) => doc.node().nodes()[1].before(r)],
  ["the doctype inside an element", (r, doc) => r.append(doc.node().nodes()[1])],
  ["removing a child that is not there", (r) => r.removeChild("none")],
  ["removing a node that is no child", (r) => at(r, "a").removeChild(at(r, "b"))],
  ["removing the document node", (_, doc) => doc.node().remove()],
  ["a bad item after a good one", (r) => r.prepend(at(r, "b"), ["n", ["1"]])],
])("refuses %s", (_, edit) => {
  expectRefused('<?xml version="1.0"?><!DOCTYPE r><r>t<a/><b/></r>', edit);
});

test("prepending to the document goes after the declaration", () => {
  const doc = xml.parse('<?xml version="1.0"?><r/>');
  doc.node().prepend(xml.comment("c"));
  expect(doc.save({ raw: true })).toBe('<?xml version="1.0"?><!--c--><r/>');
});

test("doc.appendChild adds a second root, as in Eryx", () => {
  const doc = xml.document();
  expect(doc.root()).toBeUndefined();
  const first = doc.appendChild("a");
  doc.appendChild("b");
  expect(doc.root()).toBe(first);
  expect(raw(doc)).toBe("<a/><b/>");
});
