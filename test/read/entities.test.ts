import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { errorOf, PARSERS, raw, rootOf } from "../support/reading.js";

describe.each(PARSERS)("%s", (_, parse) => {
  const withSubset = (subset: string, body: string, options?: xml.ParseOptions) =>
    parse(`<!DOCTYPE r [${subset}]>${body}`, options);

  test("expands predefined entities and character references", () => {
    const root = parse("<r k='&lt;&#65;&quot;'>&amp;lt;&gt;&apos;&#x1F600;&#0000066;</r>").root();
    expect([root?.attr("k"), root?.text()]).toEqual(['<A"', "&lt;>'😀B"]);
  });

  test("expands an entity that holds markup", () => {
    expect(withSubset('<!ENTITY w "<b>me</b>">', "<r>&w;</r>").xpathValue("/r/b")).toBe("me");
  });

  test("expands nested entities into one text, and counts the first declaration", () => {
    const doc = withSubset('<!ENTITY a "1&b;3"><!ENTITY b "&#50;"><!ENTITY b "x">', "<r k='&a;'>0&a;4</r>");
    expect(
      doc
        .root()
        ?.nodes()
        .map(({ value }) => value),
    ).toEqual(["01234"]);
    expect(doc.root()?.attr("k")).toBe("123");
    expect(doc.entities()).toEqual({ a: "1&b;3", b: "2" });
    expect(doc.unexpandedEntities()).toEqual([]);
  });

  test("reads declarations from a parameter entity", () => {
    expect(withSubset(`<!ENTITY % p "<!ENTITY e 'x'>">%p;`, "<r>&e;</r>").root()?.text()).toBe("x");
  });

  test("leaves out what follows a parameter entity that it cannot read, unless standalone", () => {
    const source = '<!DOCTYPE r [<!ENTITY % p SYSTEM "p">%p;<!ENTITY e "x">]><r>&e;</r>';
    expect(parse(source).root()?.text()).toBe("&e;");
    expect(parse(`<?xml version="1.0" standalone="yes"?>${source}`).root()?.text()).toBe("x");
  });

  test("applies attribute defaults, types and IDs", () => {
    const subset = '<!ATTLIST a d CDATA " 1 " f CDATA #FIXED "2" t NMTOKENS #IMPLIED key ID #IMPLIED>';
    const doc = withSubset(subset, '<r><a/><a d="own" t="  x \n y " key=" k "/></r>');
    expect(doc.xpath("//a").map((a) => a.attrs())).toEqual([
      { d: " 1 ", f: "2" },
      { d: "own", t: "x y", key: "k", f: "2" },
    ]);
    expect(doc.xpathValue("id('k')/@d")).toBe("own");
  });

  test("keeps a reference that nothing defines apart from text that looks like one", () => {
    const source = '<r k="&v;&amp;v;">&w; &amp;w;<a>&w;</a></r>';
    const doc = parse(source);
    expect([doc.root()?.text(), doc.root()?.attr("k"), raw(doc)]).toEqual(["&w; &w;", "&v;&v;", source]);
    expect(doc.unexpandedEntities()).toEqual(["v", "w"]);
    expect(errorOf(() => parse(source, { strict: true })).offset).toBe(6);
    expect(errorOf(() => parse(source, { unknownEntities: "reject" })).message).toContain("&v;");
  });

  test("never reads an external entity or subset", () => {
    const doc = withSubset(`<!ENTITY e SYSTEM "${fileWith("secret")}">`, "<r>&e;</r>", { strict: true });
    expect([doc.root()?.text(), doc.entities(), doc.unexpandedEntities()]).toEqual(["&e;", {}, ["e"]]);
    const source = `<!DOCTYPE r SYSTEM "${fileWith('<!ENTITY e "secret">')}"><r>&e;</r>`;
    expect(parse(source, { strict: true }).root()?.text()).toBe("&e;");
    expect(errorOf(() => parse(source, { unknownEntities: "reject" })).code).toBe("ERR_XML_SYNTAX");
  });

  test.each([
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', "refers to itself"],
    ['<!ENTITY e "<b>">', "expected </b>"],
    ['<!ENTITY e "</r><r>">', "found </r>"],
  ])("refuses %s at the reference", (subset, reason) => {
    const error = errorOf(() => withSubset(subset, "\n<r>&e;</r>"));
    expect(error).toMatchObject({
      code: "ERR_XML_SYNTAX",
      line: 2,
      column: 4,
      message: expect.stringContaining(reason),
    });
  });
});

describe("the entities option", () => {
  test("gives plain text, after the document's own entities", () => {
    const source = '<!DOCTYPE r [<!ENTITY own "doc">]><r k="&b;">&b;&own;&amp;&toString;</r>';
    const root = rootOf(source, { entities: { b: "<b>&own;", own: "option", amp: "option" } });
    expect([root.attr("k"), root.text()]).toEqual(["<b>&own;", "<b>&own;doc&&toString;"]);
  });

  test("may be a function, in every call that reads", async () => {
    const options = { entities: (name: string) => (name === "no" ? undefined : name.toUpperCase()) };
    const source = "<r>&a;&no;&b;&a;</r>";
    expect(rootOf(source, options).text()).toBe("A&no;BA");
    expect((await xml.parseAsync(source, options)).root()?.text()).toBe("A&no;BA");
    expect((await xml.loadAsync(fileWith(source), options)).root()?.text()).toBe("A&no;BA");
    expect([...xml.records([source], "r", options)][0].text()).toBe("A&no;BA");
    expect([...xml.events(source, options)][1]).toEqual({ type: "text", text: "A&no;BA" });
    await expect(xml.parseAsync(source, { ...options, strict: true })).rejects.toMatchObject({ offset: 6 });
  });

  test("passes on what the function throws", async () => {
    const failure = new RangeError("mine");
    const entities = () => {
      throw failure;
    };
    expect(() => xml.parse("<r>&a;</r>", { entities })).toThrow(failure);
    expect(() => xml.scan("<r>&a;</r>", {}, { entities })).toThrow(failure);
    await expect(xml.parseAsync("<r>&a;</r>", { entities })).rejects.toBe(failure);
  });

  test("refuses a value that is no string, or that XML forbids", () => {
    expect(() => xml.parse("<r>&a;</r>", { entities: { a: 1 as never } })).toThrow(TypeError);
    expect(errorOf(() => xml.parse("<r>&a;</r>", { entities: { a: "\0" } })).message).toContain("XML forbids");
  });
});
