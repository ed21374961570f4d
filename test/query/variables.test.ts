import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { buildIndex } from "./support.js";

const doc = xml.parse(`<r><a n="it's &quot;x&quot;">1</a><a n="it's">2</a><a n="é😀">3</a></r>`);
const [first, second, third] = doc.xpath("//a");

test("a string needs no quoting", () => {
  expect(doc.xpathValues("//a[@n=$n]", { variables: { n: `it's "x"` } })).toEqual(["1"]);
  expect(doc.xpathValues("//a[@n=$名]", { variables: { 名: "é😀" } })).toEqual(["3"]);
});

test.each(["text", "", 1.5, -0, Number.NaN, true, false])("%j comes back as it is", (v) => {
  expect(doc.xpathValue("$v", { variables: { v } })).toBe(v);
});

test("one compiled query takes a variable of any type", () => {
  const picked = (v: string | number | boolean | xml.XmlNode[]) => doc.xpathValues("//a[$v]", { variables: { v } });
  expect(picked(2)).toEqual(["2"]);
  expect(picked(1.5)).toEqual([]);
  expect(picked("2")).toEqual(["1", "2", "3"]);
  expect(picked(false)).toEqual([]);
  expect(picked([first])).toEqual(["1", "2", "3"]);
  expect(picked([])).toEqual([]);
});

test("a name that objects inherit is not bound", () => {
  expect(() => doc.xpathValue("$toString", { variables: {} })).toThrow("unbound variable");
});

describe("nodes", () => {
  test("are sorted, and counted once", () => {
    expect(doc.xpathValues("$v", { variables: { v: [third, first, third, second] } })).toEqual(["1", "2", "3"]);
    expect(doc.xpathValue("$v/@n", { variables: { v: second } })).toBe("it's");
    expect(doc.xpathValues("//a[. = $v]", { variables: { v: [third, first] } })).toEqual(["1", "3"]);
  });

  test("follow the data model", () => {
    const mixed = xml.parse(`<?xml version="1.0"?><r>a<![CDATA[b]]>c<e/>d<![CDATA[e]]></r>`);
    const [, b, c, , , e] = (mixed.root() as xml.XmlNode).nodes();
    const v = [e, c, b, mixed.node().nodes()[0]];
    expect(mixed.xpathValues("$v", { variables: { v } })).toEqual(["abc", "de"]);
  });

  test("of another document are refused", () => {
    expect(() => xml.parse("<r/>").xpath("$v", { variables: { v: first } })).toThrow(TypeError);
  });

  test("of several removed subtrees keep one order, and each has its own root", () => {
    const group = (name: string) => `<g n="${name}">${`<i>${name}</i>`.repeat(40)}</g>`;
    const forest = xml.parse(`<r>${group("x")}${group("y")}${group("z")}</r>`);
    const groups = forest.xpath("//g");
    for (const node of groups) node.remove();
    const order = forest.xpathValues("$v/@n", { variables: { v: groups } });
    expect(order.toSorted()).toEqual(["x", "y", "z"]);

    const options = { variables: { v: groups.toReversed() } };
    for (const node of groups) {
      expect(forest.xpathValues("$v/i[1]/following::i[last()]", options)).toEqual(order);
      expect(forest.xpathValue("count($v/i/following::i | $v/i/preceding::i)", options)).toBe(120);
      expect(forest.xpathValue("count($v/i[. = /@n])", options)).toBe(120);
      buildIndex(node, 10);
    }
  });
});
