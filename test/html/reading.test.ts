import { pathToFileURL } from "node:url";
import * as xml from "luxml";
import * as html from "luxml/html";
import { describe, expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { bodyOf, failsWith } from "./support.js";

const bytes = (text: string): Buffer => Buffer.from(text, "latin1");
const paragraph = (source: Uint8Array | string, options?: html.HtmlOptions): unknown =>
  html.parse(source, options).xpathValue("//p");

describe("the tree", () => {
  test("has the elements that a browser implies, with names in lower case", () => {
    const doc = html.parse("<TITLE>T</TITLE><table><td>1<td>2</table><A HREF=/x>y");
    expect(doc.xpathValues("/html/body/table/tbody/tr/td")).toEqual(["1", "2"]);
    expect(doc.xpathValues("/html/head/title | //a/@href")).toEqual(["T", "/x"]);
  });

  test("keeps all white space", () => {
    expect(bodyOf("<ul>\n <li>a</li>\n</ul>").textContent()).toBe("\n a\n");
  });

  test("has a template's content as its children", () => {
    const doc = html.parse("<template><tr><td>cell</template>");
    expect(doc.xpathValue("//template/tr/td")).toBe("cell");
    expect(doc.xpathOne("//template")?.toHtml()).toBe("<template><tr><td>cell</td></tr></template>");
  });

  test("has SVG's names in their own case, and HTML inside foreignObject", () => {
    const body = bodyOf('<svg viewbox="0 0 1 1"><use xlink:href="#a"/><foreignobject><br></foreignobject></svg>');
    expect(body.xpathValues("svg/@viewBox | svg/use/@xlink:href")).toEqual(["0 0 1 1", "#a"]);
    expect(body.xpathOne("svg/foreignObject")?.toHtml()).toBe("<foreignObject><br></foreignObject>");
  });

  test("keeps the doctype's identifiers, and a comment before it", () => {
    const doc = html.parse('<!--a--><!doctype html public "-//X//EN" "x.dtd"><p>');
    expect(doc.doctype).toEqual({ name: "html", publicId: "-//X//EN", systemId: "x.dtd" });
    expect(doc.toHtml()).toMatch(/^<!--a--><!DOCTYPE html PUBLIC "-\/\/X\/\/EN" "x.dtd"><html>/);
  });
});

describe("encodings", () => {
  const late = `<!--${" ".repeat(2000)}-->`;
  const utf16 = Buffer.from("<p>é", "utf16le");

  test.each<[string, Uint8Array, string]>([
    ["undeclared UTF-8", Buffer.from("<p>é€"), "é€"],
    ["other undeclared bytes", bytes("<p>\xE9\x80"), "é€"],
    ["<meta charset>", bytes("<meta charset=koi8-r><p>\xC4\xC1"), "да"],
    ["http-equiv", bytes('<meta http-equiv=Content-Type content="text/html; charset=sjis"><p>\x93\xFA'), "日"],
    ["latin1, which browsers read as windows-1252", bytes("<meta charset=latin1><p>\x80"), "€"],
    ["a late <meta>", bytes(`${late}<meta charset=windows-1251><p>\xE4\xE0`), "да"],
    ["a late x-user-defined", bytes(`${late}<meta charset=x-user-defined><p>\xE9`), "é"],
    ["a <meta> in a comment", Buffer.from("<!--<meta charset=koi8-r>--><p>é"), "é"],
    ["a <meta> that claims UTF-16", Buffer.from("<meta charset=utf-16><p>é"), "é"],
    ["an XML declaration", bytes('<?xml version="1.0" encoding="ISO-8859-2"?><p>\xB3'), "ł"],
    ["a byte-order mark before a wrong <meta>", Buffer.from("\uFEFF<meta charset=koi8-r><p>é"), "é"],
    ["UTF-16 with a mark", Buffer.concat([bytes("\xFF\xFE"), utf16]), "é"],
    ["UTF-16LE without one", utf16, "é"],
    ["UTF-16BE without one", Buffer.from(utf16).swap16(), "é"],
  ])("%s", (_, source, text) => {
    expect(paragraph(source)).toBe(text);
  });

  test("the option overrules a <meta>, unless that is preferred", () => {
    const source = bytes("<meta charset=koi8-r><p>\xE4");
    expect(paragraph(source, { encoding: "cp1251" })).toBe("д");
    expect(paragraph(source, { encoding: "cp1251", preferMetaCharset: true })).toBe("Д");
    expect(paragraph(source, { preferMetaCharset: false })).toBe("ä");
  });

  test("a string is already decoded", () => {
    expect(paragraph("\uFEFF<meta charset=koi8-r><p>é")).toBe("é");
  });

  test("an unknown encoding is refused", () => {
    expect(() => html.parse(bytes("<p>"), { encoding: "martian" })).toThrow(failsWith("ERR_XML_ENCODING"));
  });
});

describe("errors", () => {
  test("a sound page has none", () => {
    expect(html.parse("<!DOCTYPE html><title>a</title><p>b & c").errors).toEqual([]);
  });

  test("have their place in characters and in bytes", () => {
    const [error, ...others] = html.parse("<!DOCTYPE html>\r\n<p>\n😀 < 1").errors;
    expect(error).toBeInstanceOf(xml.XmlError);
    expect(error).toMatchObject({ code: "ERR_XML_SYNTAX", line: 3, column: 4, offset: 27 });
    expect(error.message).toMatch(/^HTML parse error: found a "<" that starts no tag.*\n {2}😀 < 1\n +\^$/);
    expect(others).toEqual([]);
  });

  test("list invalid bytes", () => {
    const doc = html.parse(bytes("<!DOCTYPE html><meta charset=utf-8>\n<p>\xE9"));
    expect(doc.xpathValue("//p")).toBe("\uFFFD");
    expect(doc.errors).toMatchObject([{ code: "ERR_XML_ENCODING", line: 2, column: 4 }]);
  });

  test("list halves of surrogate pairs", () => {
    const { errors } = html.parse("<!DOCTYPE html>\uDC00\uDC00");
    expect(errors.map(({ code, column }) => [code, column])).toEqual([
      ["ERR_XML_ENCODING", 16],
      ["ERR_XML_ENCODING", 17],
    ]);
  });
});

describe("files", () => {
  test("load and loadAsync name the file, which is the base URL unless one is given", async () => {
    const path = fileWith("<p>é");
    for (const doc of [html.load(path), await html.loadAsync(path)]) {
      expect([doc.xpathValue("//p"), doc.url, doc.errors[0].file]).toEqual(["é", pathToFileURL(path).href, path]);
    }
    expect(html.load(path, { url: "https://example.org/" }).url).toBe("https://example.org/");
    expect(html.parse("").url).toBeUndefined();
  });

  test("a missing file and an abort", async () => {
    const path = fileWith("");
    expect(() => html.load(`${path}.gone`)).toThrow(expect.objectContaining({ code: "ENOENT" }));
    await expect(html.loadAsync(path, { signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
  });
});

describe("fragments", () => {
  test("hold what a template could, without html or body", () => {
    expect(html.parseFragment("<td class=a>1<!--c--></td><td>")).toEqual([
      "#fragment",
      ["td", { class: "a" }, "1", ["#comment", "c"]],
      ["td", {}],
    ]);
  });

  test("can be inserted", () => {
    const body = bodyOf("<hr>").append(html.parseFragment("a<b>b<i>c</b><noscript><img src=x></noscript>"));
    expect(body.toHtml()).toBe('<body><hr>a<b>b<i>c</i></b><i><noscript><img src="x"></noscript></i></body>');
  });
});

describe("limits and arguments", () => {
  test("depth", () => {
    expect(() => html.parse("<div>".repeat(9), { limits: { maxDepth: 10 } })).toThrow(/limits\.maxDepth/);
    expect(html.parse("<div>".repeat(8), { limits: { maxDepth: 10 } }).xpathValue("count(//div)")).toBe(8);
    expect(() => html.parse("<span>".repeat(10_001))).toThrow(failsWith("ERR_XML_LIMIT"));
    expect(() => html.parseFragment("<span>".repeat(10_001))).toThrow(failsWith("ERR_XML_LIMIT"));
  });

  test("a deep tree does not overflow the stack", () => {
    expect(html.parse("<span>".repeat(9000)).toHtml()).toContain("</span>".repeat(9000));
  });

  test("size", () => {
    for (const source of ["<p>éé", Buffer.from("<p>éé")]) {
      expect(() => html.parse(source, { limits: { maxBytes: 6 } })).toThrow(/limits\.maxBytes/);
      expect(paragraph(source, { limits: { maxBytes: 7 } })).toBe("éé");
    }
  });

  test("a wrong argument is named", () => {
    expect(() => html.parse(1 as never)).toThrow(/source/);
    expect(() => html.parse("", { strict: true } as never)).toThrow(/strict/);
  });
});
