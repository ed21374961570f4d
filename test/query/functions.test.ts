import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { buildIndex, errorOf } from "./support.js";

const SOURCE = '<r><n k="a">3</n><n k="b"> -1.5 </n><n k="c">+1e1</n><t>Straße</t></r>';
const doc = xml.parse(SOURCE);

test.each([
  ["upper-case(//t)", "STRASSE"],
  ["lower-case('ÀB ΟΔΟΣ Σ İ')", "àb οδος σ i̇"],
  ["ends-with(//t, 'ße')", true],
  ["ends-with('a', 'ba')", false],
  ["ends-with(//none, '')", true],
  ["string-join(//@k, ', ')", "a, b, c"],
  ["string-join(//none, '-')", ""],
  ["string-join('one')", "one"],
  ["min(//n)", -1.5],
  ["max(//n)", 10],
  ["avg(//n)", 11.5 / 3],
  ["max(//n | //t)", Number.NaN],
  ["min(//t | //n)", Number.NaN],
  ["avg(//none)", Number.NaN],
  ["max(2)", 2],
  ["abs(//n[2])", 1.5],
  ["//n[. = min(//n)]/@k", "b"],
])("%s", (query, expected) => {
  expect(doc.xpathValue(query)).toBe(expected);
});

test("case is changed as JavaScript changes it", () => {
  const text = "ŉǅǰΐﬃᾳẞⓐ𐐀𐐨ᎠꭰK ΑΣ ΑΣ'Α Α.Σ ıI";
  const variables = { text };
  expect(doc.xpathValue("upper-case($text)", { variables })).toBe(text.toUpperCase());
  expect(doc.xpathValue("lower-case($text)", { variables })).toBe(text.toLowerCase());
});

describe("the caller's own", () => {
  const functions = {
    same: (value) => value,
    twice: (n) => 2 * n,
    "my:kinds": (...args) =>
      args.map((arg) => (Array.isArray(arg) ? `[${arg.map((item) => item.name ?? item)}]` : typeof arg)).join(" "),
    siblings: ([node]) => node.parent().children().reverse(),
  };

  test.each([
    ["my:kinds('a', 1, true(), //n, //@k, //none)", "string number boolean [n,n,n] [a,b,c] []"],
    ["twice(twice(1)) + 1", 5],
    ["count(siblings(//t))", 4],
    ["name(siblings(//t)[last()])", "t"],
    ["siblings(//t)/@k", "a"],
    ["count(same(//t) | //n)", 4],
    ["//n[twice(1)]/@k", "b"],
    ["//n[same(@k = 'c')]/@k", "c"],
    ["//n[same(string(@k)) = //@k[. = 'b']]/@k", "b"],
    ["same(1) = same('1.0')", true],
    ["string-join(same(//n)/@k, same('-'))", "a-b-c"],
    ["not(same(//none))", true],
  ])("%s", (query, expected) => {
    expect(doc.xpathValue(query, { functions })).toBe(expected);
  });

  test("they work in every call, and come before ours", () => {
    const copy = doc.clone();
    expect(copy.xpath("siblings(//t)", { functions })).toEqual(copy.root().children());
    expect(copy.extract(["//n", { k: "my:kinds(@k)" }], { functions })[2]).toEqual({ k: "[c]" });
    expect([
      copy.xpathSet("same(//t)", "x", { functions }),
      copy.xpathRemove("//n[twice(number(.)) = 6]", { functions }),
    ]).toEqual([1, 1]);
    expect(copy.xpathValue("abs(-1)", { functions: { abs: () => "own" } })).toBe("own");
    expect(copy.xpathValue("abs(-1)")).toBe(1);
    expect(errorOf(() => copy.xpathValue("twice(1)")).message).toContain("unknown function twice()");
  });

  test("one is called for each node, and may run queries", () => {
    const large = xml.parse(`<r>${"<a><b/></a>".repeat(200)}</r>`);
    let calls = 0;
    const next = ([node]) => {
      buildIndex(large, 1);
      buildIndex(large.root().clone(), 8);
      return ++calls % 2 === 0 && node.xpath("//b").length === 200;
    };
    expect([large.xpath("//a[boolean(next(.))]/b", { functions: { next } }).length, calls]).toEqual([100, 200]);
  });

  test("they cannot edit the document", () => {
    const copy = doc.clone();
    for (const edit of [
      ([n]) => n.remove(),
      ([n]) => n.setAttr("k", ""),
      () => copy.xpathSet("//t", ""),
      () => Object.assign(copy, { doctype: { name: "r" } }),
    ]) {
      expect(errorOf(() => copy.xpath("//n[edit(.)]", { functions: { edit } })).code).toBe("ERR_XML_EDIT");
    }
    copy.root().append("!");
    expect(copy.root().toString({ raw: true })).toBe(SOURCE.replace("</r>", "!</r>"));
  });

  test("nothing that they do harms the process", () => {
    const copy = doc.clone();
    const churn = () => Array.from({ length: 40 }, () => xml.parse(`<a>${"x".repeat(1e6)}</a>`)).length > 0;
    expect(copy.xpathValues("//n[churn()]/@k", { functions: { churn } })).toEqual(["a", "b", "c"]);
    const deeper = () => copy.xpathValue(`${"(".repeat(90)}deeper()${"+1)".repeat(90)}`, { functions: { deeper } });
    expect(deeper).toThrow("call stack");
    const dispose = () => copy.dispose() ?? churn();
    expect(errorOf(() => copy.xpath("//n[dispose()]", { functions: { dispose } })).code).toBe("ERR_XML_DISPOSED");
  });

  test("what they throw comes through, and a wrong result names the function", () => {
    const error = new RangeError("mine");
    expect(() =>
      doc.xpathValue("f()", {
        functions: {
          f() {
            throw error;
          },
        },
      }),
    ).toThrow(error);
    for (const result of [undefined, {}, ["text"], xml.parse("<a/>").root(), doc.root().clone()]) {
      expect(() => doc.xpathValue("f()", { functions: { f: () => result as never } })).toThrow(
        "the result of options.functions.f",
      );
    }
    expect(errorOf(() => doc.xpath("twice(1)/a", { functions })).message).toContain(
      "found a number, expected a node-set",
    );
    expect(errorOf(() => doc.xpath("twice(1)", { functions })).code).toBe("ERR_XML_XPATH");
  });
});
