import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { errorOf } from "./support.js";

const doc = xml.parse("<r><a/></r>");

/** Runs a query in which "‸" marks where the error should point. */
function errorAtCaret(marked: string, options?: xml.XPathOptions): string {
  const error = errorOf(() => doc.xpathValue(marked.replace("‸", ""), options));
  const before = marked.slice(0, marked.indexOf("‸"));
  expect(error).toMatchObject({
    code: "ERR_XML_XPATH",
    line: 1,
    column: [...before].length + 1,
    offset: Buffer.byteLength(before),
  });
  expect(error.message).toMatch(/^XPath error: found .*, expected /);
  return error.message;
}

describe("a bad query", () => {
  test.each([
    ["‸", "found the end of the query, expected an expression"],
    ["//‸", "expected a step"],
    ["/r/‸[1]", 'found "[", expected a step'],
    ["//é😀[@k‸", 'expected an operator or "]"'],
    ["(1‸", 'expected an operator or ")"'],
    ["a ‸b", 'found "b", expected an operator or the end of the query'],
    ["a[@k =‸= 1]", 'found "=", expected an expression'],
    ["a[@k = ‸'x]", "a string that never ends"],
    ["a[@k = ‸“x”]", "U+201C"],
    ["@‸", "expected a name"],
    ["‸sibling::a", "expected the name of an axis"],
    ["text(‸1)", 'expected ")"'],
    ["‸$ x", "a variable's name"],
    ["‸nope()", "the unknown function nope()"],
    ["‸count()", "count() with 0 arguments, expected 1"],
    ["‸substring('a')", "substring() with 1 argument, expected 2 or 3"],
    ["‸concat('a')", "expected 2 or more"],
    ["count(‸1)", "found a number, expected a node-set"],
    ["a | ‸'b'", "found a string, expected a node-set"],
    ["‸true()/a", "found a boolean, expected a node-set"],
    ["‸1[1]", "found a number, expected a node-set"],
  ])("%s", (query, message) => {
    expect(errorAtCaret(query)).toContain(message);
  });

  test("shows a caret under its place", () => {
    const [excerpt, caret] = errorOf(() => doc.xpath("//a[@k = ]"))
      .message.split("\n")
      .slice(-2);
    expect(caret.indexOf("^")).toBe(excerpt.indexOf("]"));
  });

  test("counts lines", () => {
    expect(errorOf(() => doc.xpath("//a[\n  @k =\n  ]"))).toMatchObject({ line: 3, column: 3 });
  });
});

test.each([
  "//a[‸tokenize(., 'x')]",
  "‸distinct-values(a)",
  "‸fn:count(a)",
  "‸xs:integer('1')",
  "a/‸string()",
  "a/‸(b | c)",
  "child::‸element()",
  "‸for $x in a return $x",
  "‸some $x in a satisfies $x",
  "‸if (a) then 1 else 2",
  "a[@k ‸eq 1]",
  "a ‸except b",
  "1 ‸to 3",
  "'a' ‸|| 'b'",
  "a ‸! b",
  "(1‸, 2)",
  "‸()",
  "//‸*:a",
  "1‸e3",
  "'it‸''s'",
  "a ‸(: why :)",
  ".‸[1]",
])("%s is named as XPath 2", (query) => {
  expect(errorAtCaret(query)).toContain("XPath 2");
});

describe("what is unbound is an error even where it is never evaluated", () => {
  test("a variable", () => {
    expect(errorAtCaret("true() or ‸$missing", { variables: { other: 1 } })).toContain("$missing");
  });

  test("a prefix", () => {
    expect(errorAtCaret("/none/‸p:a", { namespaces: {} })).toContain('prefix "p"');
    expect(errorAtCaret("/none[@‸p:*]", { namespaces: { q: "urn:q" } })).toContain('prefix "p"');
  });

  test("a variable of the wrong type", () => {
    expect(errorAtCaret("/none[‸$n/a]", { variables: { n: 1 } })).toContain("found a number, expected a node-set");
  });
});

test.each(["xpath", "xpathOne", "xpathValues"] as const)("%s refuses a scalar", (method) => {
  const error = errorOf(() => doc[method]("count(//a)"));
  expect(error.code).toBe("ERR_XML_XPATH");
  expect(error.message).toContain("found a number, expected a node-set");
});

test.each([
  [[1], "query"],
  [["a", { variable: {} }], "variable"],
  [["a", { variables: { v: {} } }], "variables"],
  [["a", { variables: { v: [1] } }], "variables"],
  [["a", { namespaces: { p: 1 } }], "namespaces"],
  [["a", { timeout: "1" }], "timeout"],
  [["a", { timeout: -1 }], "timeout"],
])("the arguments %j are a TypeError that names %s", (args, name) => {
  const call = () => Reflect.apply(doc.xpath, doc, args);
  expect(call).toThrow(TypeError);
  expect(call).toThrow(name);
});

test("a disposed document cannot be queried", () => {
  const disposed = xml.parse("<r/>");
  const root = disposed.root() as xml.XmlNode;
  disposed.dispose();
  expect(errorOf(() => disposed.xpath("r")).code).toBe("ERR_XML_DISPOSED");
  expect(errorOf(() => root.xpathValue("1")).code).toBe("ERR_XML_DISPOSED");
});
