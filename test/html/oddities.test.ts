import * as html from "luxml/html";
import { describe, expect, test } from "vitest";
import { bytesOf } from "../support/editing.js";
import { bodyOf, expectWellFormed, failsWith } from "./support.js";

describe.each([
  ["early", ""],
  ["late", `<!--${" ".repeat(2000)}-->`],
])("a <meta> that comes %s", (_, before) => {
  const pragma = (content: string): string => `<meta http-equiv=content-type content='${content}'>`;

  test.each([
    ['<meta charset=iso8859-2">', "\xB1", "±"],
    ["<meta charset=iso_8859_2>", "\xB1", "±"],
    ["<meta charset=' iso8859-2 '>", "\xB1", "ą"],
    [pragma('charset=iso8859-2"'), "\xB1", "±"],
    [pragma('charset="iso8859-2'), "\xB1", "±"],
    [pragma('charset = "iso8859-2"'), "\xB1", "ą"],
    [`${pragma("charset")}<meta charset=latin2>`, "\xB1", "ą"],
    ["<meta charset=iso-2022-jp>", "\x1B$BF|K\\\x1B(B", "日本"],
  ])("%s", (meta, content, expected) => {
    expect(html.parse(bytesOf(`${before}${meta}<p>${content}`)).xpathValue("string(//p)")).toBe(expected);
  });
});

test.each(["a!b", "1", 'a"b', "a[b]"])("the doctype %s keeps its name and its identifiers", (name) => {
  const source = `<!DOCTYPE ${name} PUBLIC "p" "s">`;
  const doc = html.parse(source);
  const doctype = { name, publicId: "p", systemId: "s" };
  expect([doc.doctype, doc.clone().doctype]).toEqual([doctype, doctype]);
  expect(doc.toHtml()).toBe(`${source}<html><head></head><body></body></html>`);
  expectWellFormed(doc);
});

test("an odd doctype can be set, replaced and removed", () => {
  const doc = html.parse("<!DOCTYPE a!b>");
  for (const name of ["a", "c!d"]) {
    doc.doctype = { name };
    expect(doc.doctype).toEqual({ name });
  }
  doc.node().nodes()[0].remove();
  expect(doc.doctype).toBeUndefined();
});

test("maxDepth bounds the tree, where that is deeper than the parser's stack", () => {
  const source = "<form><div></form>".repeat(90);
  expect(() => html.parse(source, { limits: { maxDepth: 100 } })).toThrow(failsWith("ERR_XML_LIMIT"));
  const deepest = html.parse(source).xpathValue("count((//div)[last()]/ancestor-or-self::*)") as number;
  expect(() => html.parse(source, { limits: { maxDepth: deepest - 1 } })).toThrow(failsWith("ERR_XML_LIMIT"));
  expect(html.parse(source, { limits: { maxDepth: deepest } }).xpathValue("count(//div)")).toBe(90);
});

test("a <select> drops other tags, as the manual says", () => {
  expect(bodyOf("<select><option><img src=x><b>a</b><hr>").toHtml()).toBe(
    "<body><select><option>a</option><hr></select></body>",
  );
});
