import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { buildIndex } from "./support.js";

const rootOf = (source: string) => xml.parse(source).root() as xml.XmlNode;

describe("results", () => {
  const root = rootOf(`<r><a k="1" j="2">x</a><a k="3">y</a></r>`);
  const [first, second] = root.children();

  test("are the document's own node objects, in document order", () => {
    const found = root.xpath("a[2] | a[1] | a");
    expect(found.map((node) => [first, second].indexOf(node))).toEqual([0, 1]);
    expect(root.xpathOne("/")).toBe(root.document().node());
    expect(second.xpathOne("ancestor-or-self::*")).toBe(root);
  });

  test("give an attribute as its element or as its value", () => {
    expect(root.xpathOne("//@k[. = 3]")).toBe(second);
    expect(root.xpathValue("//@k")).toBe("1");
    expect(root.xpathValues("//@j | //a | //@k")).toEqual(["x", "1", "2", "y", "3"]);
  });

  test("are empty when nothing matches", () => {
    expect(root.xpath("b")).toEqual([]);
    expect(root.xpathValues("b")).toEqual([]);
    expect(root.xpathOne("b")).toBeUndefined();
    expect(root.xpathValue("b")).toBeUndefined();
    expect(xml.document().xpath("//*")).toEqual([]);
  });

  test("a predicate after parentheses filters the whole set", () => {
    expect(root.xpathValues("(//a)[last()]")).toEqual(["y"]);
    expect(second.xpathValue("name((ancestor-or-self::*)[1])")).toBe("r");
    expect(root.xpathValues("a[(@k)[. = 3]]")).toEqual(["y"]);
    expect(root.xpathValues("a[(@k)[2]]")).toEqual([]);
  });

  test("the first match may lie in a nested element", () => {
    const doc = xml.parse("<a><a><b>1</b></a><b>2</b><a><b>3</b></a></a>");
    expect(doc.xpathValues("//a/b")).toEqual(["1", "2", "3"]);
    expect(doc.xpathValue("//a/b")).toBe("1");
    expect(doc.xpathValue("(//a/b)[2]")).toBe("2");
  });
});

describe("text", () => {
  test("space between words is kept", () => {
    const doc = xml.parse("<p><b>a</b> <i>b</i></p>");
    expect(doc.xpathValue("string(/p)")).toBe("a b");
    expect(xml.parse(doc.save()).xpathValue("string(/p)")).toBe("a b");
    expect(xml.parse("<p>see <a><b>x</b> </a>y</p>").xpathValue("string(/p)")).toBe("see x y");
  });

  test("a declared entity's markup is matched", () => {
    expect(xml.parse(`<!DOCTYPE r [<!ENTITY w "<b>me</b>">]><r>&w;</r>`).xpathValue("/r/b")).toBe("me");
  });

  test("a run of text and CDATA is one node, from any of its members", () => {
    const root = rootOf("<r>a<![CDATA[b]]>c<!--x-->d</r>");
    const [a, , c] = root.nodes();
    expect(root.xpathValues("node()")).toEqual(["abc", "x", "d"]);
    expect(root.xpathOne("text()[. = 'abc']")).toBe(a);
    expect(root.xpathOne("comment()/preceding-sibling::node()[1]")).toBe(a);
    expect(c.xpathOne(".")).toBe(a);
    expect(c.xpathValue("count(preceding-sibling::node())")).toBe(0);
    expect(a.xpathValues("following::text()")).toEqual(["d"]);
  });

  test("an empty run is no node", () => {
    const root = rootOf("<r><![CDATA[]]><a/><![CDATA[]]>x</r>");
    expect(root.xpathValue("count(node())")).toBe(2);
    expect(root.xpathOne("text()")).toBe(root.nodes()[2]);
  });
});

describe("what is not a node", () => {
  const doc = xml.parse(`<?xml version="1.0"?><!DOCTYPE r><?p v?><r xmlns="urn:a" xmlns:p="urn:p" k="1" k="2"/>`);

  test("the declaration and the doctype", () => {
    expect(doc.xpath("//node()").map((node) => node.name)).toEqual(["p", "r"]);
    expect(doc.xpathValue("count(/r/preceding::node())")).toBe(1);
    expect(doc.xpath("//processing-instruction('xml')")).toEqual([]);
  });

  test("they can still be the context", () => {
    for (const context of doc.node().nodes().slice(0, 2)) {
      expect(context.xpathOne("following-sibling::*")).toBe(doc.root());
      expect(context.xpathOne("..")).toBe(doc.node());
      expect(context.xpath("@*")).toEqual([]);
    }
  });

  test("namespace declarations and repeated attributes", () => {
    expect(doc.xpathValues("/r/@*")).toEqual(["1"]);
    expect(doc.xpathValues("/r/@k")).toEqual(["1"]);
    expect(doc.xpathValues("//@xmlns | //@xmlns:p | //@xmlns:* | //@*[local-name() = 'p']")).toEqual([]);
  });
});

describe("a tree without a document node", () => {
  test("a removed subtree has its top as the root", () => {
    const root = rootOf("<r><a><b>1</b><b>2</b></a><b>3</b></r>");
    const a = root.child("a") as xml.XmlNode;
    a.remove();
    const b = a.children()[0];
    expect(b.xpathOne("/")).toBe(a);
    expect(b.xpathValues("//b")).toEqual(["1", "2"]);
    expect(b.xpathValues("following::b")).toEqual(["2"]);
    expect(a.xpath(".. | following::* | preceding::* | following-sibling::*[last()]")).toEqual([]);
  });

  test("so has a record", () => {
    const records = [...xml.records(["<r><i><v>1</v></i><i><v>2</v></i></r>"], "i")];
    expect(records.map((record) => record.xpathValues("//v"))).toEqual([["1"], ["2"]]);
  });
});

describe("id()", () => {
  const source = `<!DOCTYPE r [<!ATTLIST a key ID #IMPLIED>]>
    <r><a key="x">1</a><b key="y">2</b><b xml:id="z">3</b><a key="x">4</a><ref>z x</ref>${"<pad/>".repeat(100)}</r>`;

  test("finds xml:id and declared IDs, and the first of two", () => {
    const doc = xml.parse(source);
    for (let i = 0; i < 5; i++) {
      expect(doc.xpathValues("id(' z\ty x z ')")).toEqual(["1", "3"]);
      expect(doc.xpathValues("id(//ref)")).toEqual(["1", "3"]);
    }
  });

  test("follows edits", () => {
    const doc = xml.parse(source);
    buildIndex(doc);
    for (let i = 0; i < 5; i++) expect(doc.xpathValues("id('new z')")).toEqual(["3"]);
    doc.xpathOne("id('z')")?.setAttr("xml:id", "new");
    expect(doc.xpathValues("id('z')")).toEqual([]);
    expect(doc.xpathValues("id('new')")).toEqual(["3"]);
  });
});

test("lang() takes the nearest xml:lang, its sublanguages, and any case", () => {
  const doc = xml.parse(
    `<r xml:lang="en-GB"><a>1</a><a xml:lang="EN">2</a><a xml:lang="eng">3</a><a xml:lang="">4</a></r>`,
  );
  expect(doc.xpathValues("//text()[lang('en')]")).toEqual(["1", "2"]);
  expect(doc.xpathValues("//a[lang('EN-gb')]")).toEqual(["1"]);
  expect(doc.xpathValue("lang('en')")).toBe(false);
});
