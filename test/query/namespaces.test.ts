import * as xml from "luxml";
import { describe, expect, test } from "vitest";

const XML = "http://www.w3.org/XML/1998/namespace";
const doc = xml.parse(`<r xmlns:b="urn:x" xml:lang="en">
  <a:i xmlns:a="urn:x" a:k="p" k="q">1</a:i>
  <i xmlns="urn:x" k="r" b:k="s" xml:lang="fr">2<j xmlns=""/></i>
  <a:i xmlns:a="urn:y">3</a:i>
  <i>4</i>
  <u:i>5</u:i>
</r>`);
const root = doc.root() as xml.XmlNode;
const [prefixed, defaulted, rebound, plain, unbound] = root.children();

describe("without the option, names match as written", () => {
  test.each([
    ["//i", ["2", "4"]],
    ["//a:i", ["1", "3"]],
    ["//a:*", ["1", "3"]],
    ["//u:i", ["5"]],
    ["//b:i", []],
    ["//@b:*", ["s"]],
    ["//*[local-name() = 'i']", ["1", "2", "3", "4", "5"]],
    ["//*[namespace-uri() = 'urn:x']", ["1", "2"]],
    ["//@*[namespace-uri() = 'urn:x']", ["p", "s"]],
  ])("%s", (query, expected) => {
    expect(doc.xpathValues(query)).toEqual(expected);
  });
});

describe("with the option, names match by URI", () => {
  test.each([
    ["//n:i", { n: "urn:x" }, ["1", "2"]],
    ["//n:*", { n: "urn:x" }, ["1", "2"]],
    ["//a:i", { a: "urn:y" }, ["3"]],
    ["//i", {}, ["4"]],
    ["//i", { "": "" }, ["4"]],
    ["//i", { "": "urn:x" }, ["1", "2"]],
    ["/*/*", { "": "urn:x" }, ["1", "2", "3", "4", "5"]],
    ["//j", {}, [""]],
    ["//@k", { "": "urn:x" }, ["q", "r"]],
    ["//@n:k", { n: "urn:x" }, ["p", "s"]],
    ["//@xml:lang", {}, ["en", "fr"]],
  ])("%s with %j", (query, namespaces, expected) => {
    expect(doc.xpathValues(query, { namespaces })).toEqual(expected);
  });

  test("a default namespace is found both ways", () => {
    const feed = xml.parse(`<f xmlns="urn:a"><e/></f>`);
    expect(feed.xpath("//e")).toHaveLength(1);
    expect(feed.xpath("//n:e", { namespaces: { n: "urn:a" } })).toHaveLength(1);
  });

  test("in a document with very many names", () => {
    const many = xml.parse(
      `<r xmlns="urn:a">${Array.from({ length: 2000 }, (_, i) => `<e${i}>${i}</e${i}>`).join("")}</r>`,
    );
    for (let i = 0; i < 5; i++) expect(many.xpathValues("//n:e1234", { namespaces: { n: "urn:a" } })).toEqual(["1234"]);
  });

  test("a changed declaration counts at once", () => {
    const edited = xml.parse(`<r xmlns="urn:a">${"<e/>".repeat(200)}</r>`);
    const count = () => edited.xpathValue("count(//n:e)", { namespaces: { n: "urn:a" } });
    for (let i = 0; i < 5; i++) expect(count()).toBe(200);
    edited.root()?.setAttr("xmlns", "urn:b");
    expect(count()).toBe(0);
  });
});

describe("the namespace axis", () => {
  test("has what is in scope, and xml", () => {
    const inScope = (node: xml.XmlNode) =>
      Object.fromEntries(node.extract(["namespace::*", { p: "name()", uri: "." }]).map(({ p, uri }) => [p, uri]));
    expect(inScope(defaulted)).toEqual({ "": "urn:x", b: "urn:x", xml: XML });
    expect(inScope(defaulted.children()[0])).toEqual({ b: "urn:x", xml: XML });
  });

  test("belongs to each element, and comes before its attributes", () => {
    expect(doc.xpathValue("count(//namespace::b)")).toBe(7);
    expect(rebound.xpathOne("namespace::b")).toBe(rebound);
    expect(rebound.xpathOne("namespace::b/..")).toBe(rebound);
    expect(prefixed.xpathValues("@k | namespace::a | .")).toEqual(["1", "urn:x", "q"]);
  });
});

describe("readers", () => {
  test("localName, prefix and namespaceUri", () => {
    const parts = (node: xml.XmlNode) => [node.prefix, node.localName, node.namespaceUri];
    expect([prefixed, defaulted, rebound, plain, unbound, defaulted.children()[0]].map(parts)).toEqual([
      ["a", "i", "urn:x"],
      ["", "i", "urn:x"],
      ["a", "i", "urn:y"],
      ["", "i", undefined],
      ["u", "i", undefined],
      ["", "j", undefined],
    ]);
    expect(parts(defaulted.nodes()[0])).toEqual(["", "", undefined]);
  });

  test("namespaces() lists the declarations in scope", () => {
    expect(rebound.namespaces()).toEqual({ a: "urn:y", b: "urn:x" });
    expect(defaulted.namespaces()).toEqual({ "": "urn:x", b: "urn:x" });
    expect(defaulted.children()[0].namespaces()).toEqual({ b: "urn:x" });
    expect(Object.keys(xml.parse(`<r xmlns:__proto__="urn:p"/>`).root()?.namespaces() ?? {})).toEqual(["__proto__"]);
  });

  test("attrNS gives the default namespace to no attribute", () => {
    expect(defaulted.attrNS("urn:x", "k")).toBe("s");
    expect(defaulted.attrNS("", "k")).toBe("r");
    expect(defaulted.attrNS(XML, "lang")).toBe("fr");
    expect(defaulted.attrNS("urn:y", "k")).toBeUndefined();
  });

  test("childNS", () => {
    expect(root.childNS("urn:x", "i")).toBe(prefixed);
    expect(root.childNS("urn:y", "i")).toBe(rebound);
    expect(root.childNS("", "i")).toBe(plain);
    expect(root.childNS("urn:x", "j")).toBeUndefined();
  });

  test("inheritedAttr", () => {
    expect(plain.inheritedAttr("xml:lang")).toBe("en");
    expect(defaulted.inheritedAttr("xml:lang")).toBe("fr");
    expect(defaulted.nodes()[0].inheritedAttr("xml:lang")).toBe("fr");
    expect(plain.inheritedAttr("xml:space")).toBeUndefined();
  });
});
