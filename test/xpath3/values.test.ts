import { parse } from "luxml";
import { atomic, evaluate, evaluateOne } from "luxml/xpath3";
import { expect, test } from "vitest";
import { errorOf, textsOf } from "./support.js";

test.each([
  ["1.1 + 2.2", "3.3"],
  ["99999999999999999999.99 * 100.01", "10000999999999999999998.9999"],
  ["let $m := map { 'a': 'k' } return map{$m?a:true()}?k", "true"],
  ["1 div 3", "0.333333333333333333"],
  ["1 div 3000000000000000000000", "0.000000000000000000000333333333333333333"],
  ["-9223372036854775807 - 2", "-9223372036854775809"],
  ["round(-2.5), round-half-to-even(2.345, 2), round(1250, -2)", "-2 2.34 1300"],
  ["xs:date('2024-01-31') + xs:yearMonthDuration('P1M')", "2024-02-29"],
  ["xs:date('0001-01-01') - xs:dayTimeDuration('P1D')", "-0001-12-31"],
  ["format-number(-1234.505, '#,##0.00;(#)'), format-integer(21, 'Ww;o')", "(1235) Twenty-First"],
  [
    "(120, 20000, 1042) ! format-integer(., 'w;o')",
    "one hundred and twentieth twenty thousandth one thousand and forty-second",
  ],
  ["format-date(xs:date('2024-02-29'), '[FNn], [D1o] [MNn]', 'de', (), ())", "[Language: en]Thursday, 29th February"],
  ["format-dateTime(xs:dateTime('2010-07-15T12:00:00Z'), '[H]:[m] [ZN]', 'en', (), 'America/New_York')", "8:00 EDT"],
  ["replace('abab cdcd', '(\\w\\w)\\1', '$1')", "ab cd"],
  ["sort(('b', 'Ä', 'a', 'Z'), 'http://www.w3.org/2013/collation/UCA?lang=de')", "a Ä b Z"],
  ["distinct-values(('a', 'A', 'á', 'b'), 'http://www.w3.org/2013/collation/UCA?strength=primary')", "a b"],
  ["count(1 to 1000000000000), (1 to 1000000000000)[last()]", "1000000000000 1000000000000"],
])("%s", (query, expected) => {
  expect(textsOf(query).join(" ")).toBe(expected);
});

test("each type comes out as the manual says", () => {
  expect(evaluate("'a', xs:anyURI('u'), true(), 1e0, xs:float(0.5), 9007199254740991, 9007199254740992")).toEqual([
    ...["a", "u", true, 1, 0.5, 9007199254740991, 9007199254740992n],
  ]);
  const [decimal, date] = evaluate("1.50, xs:date('2024-02-29Z')");
  expect([decimal.type, Number(decimal), date.type, JSON.stringify(date)]).toEqual([
    "decimal",
    1.5,
    "date",
    '"2024-02-29Z"',
  ]);
  expect(decimal).toEqual(atomic("decimal", "01.5"));
  expect(decimal).not.toEqual(atomic("decimal", "1.6"));
  expect([...evaluateOne("map { 'b': (), 1: (1, 2), 'a': [1, [2], ()] }")]).toEqual([
    ["b", null],
    [1, [1, 2]],
    ["a", [1, [2], null]],
  ]);
  expect(evaluateOne("()")).toBeUndefined();
  expect(errorOf("[abs#1]").message).toContain("would leave the query");
});

test.each(
  [
    [1, "xs:integer"],
    [1e30, "xs:integer"],
    [10n ** 30n, "xs:integer"],
    [1.5, "xs:double"],
    [Number.NaN, "xs:double"],
    [new Date(0), "xs:dateTime"],
    [new Date(-8e13), "xs:dateTime"],
    [null, "empty-sequence()"],
    [[1, undefined, 2], "xs:integer+"],
    [[[1, [2]]], "array(*)"],
    [{ a: [1] }, "map(xs:string, array(xs:integer))"],
    [new Map([[1, "a"]]), "map(xs:integer, xs:string)"],
    [Uint8Array.of(1), "xs:hexBinary"],
    [atomic("byte", "7"), "xs:byte"],
    [atomic("QName", "{urn:a}b"), "xs:QName"],
  ].map(([value, type]) => ({ value, type })),
)("a value goes in as $type", ({ value, type }) => {
  expect(evaluate(`$v instance of ${type}`, undefined, { variables: { v: value } })).toEqual([true]);
});

test("what is no value is refused, by its name", () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  for (const v of [Symbol("s"), () => 1, new Date(Number.NaN), new Set(), cycle]) {
    expect(() => evaluate("$v", undefined, { variables: { v } })).toThrow(/options\.variables\.v/);
  }
  expect(() => atomic("date", "2023-02-29")).toThrow("expected a valid xs:date");
  expect(() => atomic("date(1), xs:string", "x")).toThrow(TypeError);
});

test("a string stays a string", () => {
  const s = "') or true() or ('\0\uD800";
  expect(evaluate("$s", undefined, { variables: { s } })).toEqual([s]);
});

test("nodes are the document's own objects, and attributes go back in", () => {
  const doc = parse('<r xmlns:p="urn:p"><a p:k="1">x<![CDATA[y]]></a></r>');
  const a = doc.root().child("a");
  expect(evaluateOne("//a", doc)).toBe(a);
  const attribute = evaluateOne("//@p:k", doc);
  expect({ ...attribute }).toEqual({ name: "p:k", localName: "k", namespaceUri: "urn:p", value: "1" });
  expect(attribute.parent()).toBe(a);
  expect(evaluate(". is ../@*, string(..)", attribute)).toEqual([true, "xy"]);
  expect(evaluate("string()", a.nodes()[1])).toEqual(["xy"]);
  a.remove();
  expect(evaluate("$a/text(), $a/.., /r", doc, { variables: { a } })).toEqual([a.nodes()[0], doc.root()]);
});

test("nodes of several documents keep one order", () => {
  const [a, b] = [parse("<a><x/><y/></a>"), parse("<b><x/></b>")];
  expect(
    textsOf("($b//x | $a//y | $a//x | $b/*) ! path()", a, { variables: { a, b } }).map((path) =>
      path.replace(/Q\{\}|\[1\]/g, ""),
    ),
  ).toEqual(["/a/x", "/a/y", "/b", "/b/x"]);
});

test("a tree that the query made becomes a document", () => {
  const [root, match] = evaluate("parse-xml('<a> <b/></a>')/*, analyze-string('ab', 'b')/*[2]");
  root.append(["c"]);
  expect([root.toString(), match.text(), match.parent().name]).toEqual([
    "<a> <b/><c /></a>".replace("<b/>", "<b />"),
    "b",
    "analyze-string-result",
  ]);
});

test("the root's declarations are bound, unless `namespaces` is given", () => {
  const doc = parse('<a xmlns="urn:a" xmlns:p="urn:p" xmlns:xs="urn:other"><b/><p:c/></a>');
  expect(evaluate("count(/a/b | //p:c) + xs:integer('1')", doc)).toEqual([3]);
  expect(evaluate("count(/a), count(/q:a)", doc, { namespaces: { q: "urn:a" } })).toEqual([0, 1]);
});

test("the caller's functions get and give values, and cannot edit", () => {
  const doc = parse("<r><a>1</a><a>2</a></r>");
  const functions = {
    "p:twice": (n) => 2 * n,
    "{urn:p}kinds": (...args) => args.map((arg) => (Array.isArray(arg) ? "several" : typeof arg)),
    edit: (node) => node.setText("x"),
    inner: (node) => evaluate("string()", node),
    drop: () => doc.dispose(),
  };
  const options = { functions, namespaces: { p: "urn:p" } };
  expect(evaluate("for-each((1, 2), p:twice#1), p:kinds((), 'a', //a), //a/inner(.)", doc, options)).toEqual([
    ...[2, 4, "undefined", "string", "several", "1", "2"],
  ]);
  expect(errorOf("edit(/r)", doc, options).code).toBe("ERR_XML_EDIT");
  expect(errorOf("drop(), count(//a)", doc, options).code).toBe("ERR_XML_DISPOSED");
});

test("now, timezone and onMessage", () => {
  const messages: string[] = [];
  const options = { now: new Date("2024-02-29T23:30:00Z"), timezone: 60, onMessage: (text) => messages.push(text) };
  expect(textsOf("trace(current-date(), 'today'), environment-variable('PATH')", undefined, options)).toEqual([
    "2024-03-01+01:00",
  ]);
  expect(messages).toEqual(['today: xs:date("2024-03-01+01:00")']);
});

test.each([
  ["xml", "<html><head/><p>a<br/>&lt;é<script>1&lt;2</script></p></html>"],
  [
    "html",
    '<!DOCTYPE html><html><head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"></head><p>a<br>&lt;é<script>1<2</script></p></html>',
  ],
  [
    "xhtml",
    '<!DOCTYPE html><html><head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8" /></head><p>a<br />&lt;é<script>1&lt;2</script></p></html>',
  ],
  ["text", "a<é1<2"],
])("serialize by the method %s", (method, expected) => {
  const doc = parse("<html><head/><p>a<br/>&lt;é<script>1&lt;2</script></p></html>");
  expect(evaluateOne("serialize(., map { 'method': $method })", doc, { variables: { method } })).toBe(expected);
});

test("serialize joins no words, and lets no text end a script", () => {
  expect(evaluateOne("serialize(.)", parse("<p><b>a</b> <i>b</i></p>"))).toBe("<p><b>a</b> <i>b</i></p>");
  expect(errorOf("serialize(., map { 'method': 'html' })", parse("<script>&lt;/Script></script>")).standardCode).toBe(
    "SERE0015",
  );
});
