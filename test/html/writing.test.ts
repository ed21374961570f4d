import * as xml from "luxml";
import * as html from "luxml/html";
import { describe, expect, test } from "vitest";
import { bodyOf, expectWellFormed, failsWith } from "./support.js";

const written = (tree: xml.Tree): string | undefined => html.build(tree).root()?.toHtml();

describe("toHtml", () => {
  test("gives void elements no end tag, and all others one", () => {
    expect(written(["p", ["br"], ["IMG", { alt: "" }], ["script"]])).toBe('<p><br><IMG alt=""><script></script></p>');
    expect(written(["svg", ["link"]])).toBe("<svg><link></link></svg>");
    expect(written(["lin\u212A", "a"])).toBe("<lin\u212A>a</lin\u212A>");
    expect(() => written(["br", "lost"])).toThrow(failsWith("ERR_XML_EDIT"));
  });

  test("escapes text and attributes, but not raw text", () => {
    expect(written(["p", { title: '"&' }, "<&>\u00A0"])).toBe('<p title="&quot;&amp;">&lt;&amp;&gt;&nbsp;</p>');
    expect(written(["script", "a < b && c"])).toBe("<script>a < b && c</script>");
    expect(written(["textarea", "</textarea>"])).toBe("<textarea>&lt;/textarea&gt;</textarea>");
    expect(written(["svg", ["style", "a > b"]])).toBe("<svg><style>a &gt; b</style></svg>");
  });

  test("keeps the order of attributes that are named like numbers", () => {
    expect(bodyOf("<p b 2 1>").toHtml()).toBe('<body><p b="" 2="" 1=""></p></body>');
  });

  test("writes an XML document too", () => {
    expect(xml.parse("<div><br/><p/><![CDATA[<]]></div>").toHtml()).toBe("<div><br><p></p>&lt;</div>");
  });

  test("gives back a script that writes a script, and a noscript", () => {
    const source = '<body><script><!--w("<script></script>")--></script><noscript><img src=a></noscript></body>';
    expect(bodyOf(source).toHtml()).toBe(source);
  });
});

describe("no string becomes markup", () => {
  test.each<[string, xml.Tree]>([
    ["a script's end", ["script", "</ScRiPt ><img>"]],
    ["a style's end", ["style", "</style><img>"]],
    ["an end in two texts", ["script", "</scr", ["#cdata", "ipt>"]]],
    ["what hides a script's end", ["script", "<!--<script>"]],
    ["a comment's end", ["p", ["#comment", "--><img>"]]],
    ["an end in a comment", ["title", ["#comment", "</title><img>"]]],
    ["a style that a reader passes over", ["template", ["col"], ["style", "</template><img>"]]],
    ["a comment after leaving SVG", ["svg", ["p", ["style", ["#comment", "</style><img>"]]]]],
    ["an element's name", ["a><img"]],
    ["an attribute's name", ["a", { "b onclick": "" }]],
  ])("%s is refused", (_, tree) => {
    expect(() => written(tree)).toThrow(failsWith("ERR_XML_EDIT"));
  });

  test("an attribute cannot end an element around it", () => {
    expect(written(["noscript", ["a", { id: "</noscript>" }]])).toContain('id="&lt;/noscript&gt;"');
    expect(written(["svg", ["p", ["style", ["a", { id: "</style>" }]]]])).toContain('id="&lt;/style&gt;"');
  });

  test("text that was harmless in one element is not trusted in another", () => {
    const body = bodyOf("<body><xmp></script><img></xmp><script></script>");
    body.child("script")?.setText(body.child("xmp")?.text() as string);
    expect(() => body.toHtml()).toThrow(failsWith("ERR_XML_EDIT"));
  });

  test("text that is added to a parsed noscript cannot finish its tag", () => {
    const noscript = bodyOf('<body><noscript><img alt="</noscript>').child("noscript");
    expect(noscript?.append('" onload="x').toHtml()).toBe('<noscript>&lt;img alt="" onload="x</noscript>');
  });
});

describe("build", () => {
  test("has a doctype, with the identifiers that are given", () => {
    expect(html.build(["html"]).toHtml()).toBe("<!DOCTYPE html><html></html>");
    expect(html.build(["html"], "s", "p").doctype).toEqual({ name: "html", systemId: "s", publicId: "p" });
    expect(() => html.build(["html"], "><img>").toHtml()).toThrow(failsWith("ERR_XML_EDIT"));
  });

  test("takes names that only HTML allows", () => {
    expect(written(["a", { "@click": "go" }])).toBe('<a @click="go"></a>');
  });
});

describe("save", () => {
  test.each([
    ["<p @click=a 1=b>", '<p _x0040_click="a" _x0031_="b"/>'],
    ["<o:p>", "<o_x003A_p/>"],
    ["<o:p xmlns:o=urn:o>", '<o:p xmlns:o="urn:o"/>'],
    ["<p @a _x0040_a>", '<p _x0040_a="" _x005F_x0040_a=""/>'],
    ['<p xmlns:o="">', '<p _x0078_mlns_x003A_o=""/>'],
    ['<p _x0078_mlns">', '<p _x005F_x0078_mlns_x0022_=""/>'],
    ["<p><!--a--b--->", "<p><!--a- -b- --></p>"],
    ["<p>a\f\u0001]]>", "<p>a \uFFFD]]&gt;</p>"],
    ["<svg xlink:href=a>", '<svg xlink:href="a" xmlns:xlink="http://www.w3.org/1999/xlink"/>'],
  ])("makes XML of %j", (source, expected) => {
    const doc = html.parse(source);
    const before = doc.toHtml();
    expect(doc.save({ raw: true, declaration: false })).toBe(`<html><head/><body>${expected}</body></html>`);
    expectWellFormed(doc);
    expect(doc.toHtml()).toBe(before);
  });

  test.each(["<!DOCTYPE>", '<!DOCTYPE html PUBLIC "a">', '<!DOCTYPE 1 PUBLIC "{" "b">'])("mends %s", (source) => {
    expectWellFormed(html.parse(source));
  });

  test("a node that is copied into XML is mended", () => {
    const doc = xml.build(["feed"]);
    doc.root()?.append(bodyOf("<p @a><!--b--c-->"));
    expectWellFormed(doc);
  });
});
