import * as xml from "luxml";
import { expect, test } from "vitest";
import { rootOf } from "../support/editing.js";

test.each<[string, unknown]>([
  ["<r/>", ""],
  ["<r>a<!--c--><![CDATA[b]]>&w;</r>", "ab&w;"],
  ['<r k="1">t</r>', { "@k": "1", "#text": "t" }],
  ["<r><a>007</a><b>4E21</b></r>", { a: "007", b: "4E21" }],
  ["<r><a>1</a><b/> <a>2</a><a><c/></a></r>", { a: ["1", "2", { c: "" }], b: "" }],
  ["<r>a<b/>c</r>", { b: "", "#text": "ac" }],
])("%s", (source, expected) => {
  expect(rootOf(source).toObject()).toEqual(expected);
});

test("arrays makes a list of one", () => {
  expect(rootOf("<r><a>1</a><b><a/></b></r>").toObject({ arrays: ["a"] })).toEqual({ a: ["1"], b: { a: [""] } });
});

test("the document node holds the root by name, and a leaf is its text", () => {
  expect(xml.parse("<!--c--><r>1</r>").node().toObject()).toEqual({ r: "1" });
  expect(rootOf("<r>1</r>").nodes()[0].toObject()).toBe("1");
});

test("special names are own keys, and change no prototype", () => {
  const object = rootOf('<r __proto__="a"><__proto__><z>1</z></__proto__><constructor/><constructor/></r>').toObject();
  expect(JSON.stringify(object)).toBe('{"@__proto__":"a","__proto__":{"z":"1"},"constructor":["",""]}');
  expect([Object.getPrototypeOf(object) === Object.prototype, "z" in {}]).toEqual([true, false]);
});
