import { parse } from "luxml";
import { evaluate } from "luxml/xpath3";
import { expect, test } from "vitest";
import { errorOf } from "./support.js";

const doc = parse('<r><line amount="n/a"/><line amount="1"/></r>');

// ^ marks the place.
test.each([
  ["//line/^xs:decimal(@amount)", "FORG0001", 'found the text "n/a", expected a valid xs:decimal, such as 12.5'],
  ["1 +^", "XPST0003", "found the end, expected an expression"],
  ["1 + ^$x", "XPST0008", "found the unbound variable $x"],
  ["^substring('a')", "XPST0017", "found substring() with 1 argument(s), expected 2 or 3"],
  ["//^p:a", "XPST0081", 'found the unbound prefix "p"'],
  ["'1' ^+ 1", "XPTY0004", 'found the xs:string "1" + the xs:integer 1, expected numbers'],
  ["upper-case(^1)", "XPTY0004", "found the xs:integer 1 as argument 1 of fn:upper-case(), expected xs:string?"],
  ["[1]^?2", "FOAY0001", "found the position 2, expected one from 1 to 1"],
  ["for-each(1, function($n) { $n ^idiv 0 })", "FOAR0001", "found a division by zero"],
  ["^parse-json('[1,]')", "FOJS0001", 'found "]" at line 1, column 4 of the JSON, expected a value'],
  ["^error(QName('urn:x', 'bad'), 'no good')", "Q{urn:x}bad", "no good"],
])("%s", (marked, standardCode, message) => {
  expect(errorOf(marked.replace("^", ""), doc)).toMatchObject({
    code: "ERR_XML_XPATH",
    standardCode,
    column: marked.indexOf("^") + 1,
    message: expect.stringContaining(message),
  });
});

test("XPath 1.0 names this module for later syntax", () => {
  expect(() => doc.xpath("for $a in //a return $a")).toThrow("luxml/xpath3");
});

const recursing = (body: string, start = "0") => `let $f := function($f, $n) { ${body} } return $f($f, ${start})`;

test.each([
  ["a vast range, listed", "reverse(1 to 1000000000000)"],
  ["a vast range, summed", "sum(1 to 1000000000000)"],
  ["a vast result", "1 to 1000000000000"],
  ["endless recursion", recursing("1 + $f($f, $n)")],
  ["endless recursion in a predicate", recursing("1[$f($f, $n)]")],
  ["endless recursion in a callback", recursing("for-each(1, function($x) { $f($f, $x) })")],
  ["endless recursion in a quantifier", recursing("some $x in 1 satisfies $f($f, $x)")],
  ["a doubling string", recursing("$f($f, $n || $n)", "'x'")],
  ["a slow pattern", "matches(string-join((1 to 40) ! 'a'), '^(a*)*\\1b$')"],
  ["deep parentheses", `${"(".repeat(100_000)}1${")".repeat(100_000)}`],
  ["a long chain", `1${" + 1".repeat(100_000)}`],
  ["a long path", `.${"/.".repeat(100_000)}`],
  ["a deep type", `1 instance of ${"array(".repeat(100_000)}`],
  ["deep JSON", `parse-json('${"[".repeat(100_000)}')`],
  [
    "a deep array, compared",
    "let $a := fold-left(1 to 100000, [], function($a, $n) { [$a] }) return deep-equal($a, $a)",
  ],
  ["a deep map, given out", "fold-left(1 to 100000, map {}, function($a, $n) { map { 1: $a } })"],
  ["a long chain of functions", "fold-left(1 to 100000, abs#1, function($f, $n) { $f(?) })(1)"],
  ["a vast arity", "concat#99999999999"],
])("%s meets a limit, and the next call works", (_, query) => {
  expect(errorOf(query, doc, { timeout: 4000 }).code).toBe("ERR_XML_LIMIT");
  expect(evaluate("count(//line)", doc)).toEqual([2]);
});

test.each([
  recursing("$f($f, $n)"),
  "count(for $a in 1 to 1000000, $b in 1 to 1000000 return $b[. = $a])",
  "array:size(array { array:flatten(fold-left(1 to 90, [], function($a, $n) { [$a, $a] })) })",
])("%s meets the timeout", (query) => {
  expect(errorOf(query, doc, { timeout: 20 })).toMatchObject({
    code: "ERR_XML_LIMIT",
    message: expect.stringContaining("timeout"),
  });
});

test("a number that keeps growing is an error", () => {
  expect(errorOf(recursing("$f($f, $n * $n)", "2")).standardCode).toBe("FOAR0002");
});

test("recursion goes 50,000 deep, and tail calls further", () => {
  expect(evaluate(recursing("if ($n = 0) then 0 else 1 + $f($f, $n - 1)", "50000"))).toEqual([50_000]);
  expect(evaluate(recursing("$n = 0 or (for $m in $n - 1 return $f($f, $m))", "50000"))).toEqual([true]);
  expect(evaluate(recursing("if ($n = 0) then 'done' else $f($f, $n - 1)", "200000"))).toEqual(["done"]);
});

test("a deep document is compared and written", () => {
  const deep = parse(`${"<a>".repeat(9000)}${"</a>".repeat(9000)}`);
  expect(evaluate("deep-equal(., parse-xml(serialize(.)))", deep)).toEqual([true]);
});
