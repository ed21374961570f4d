import * as xml from "luxml";
import { expect, test } from "vitest";
import { thrownBy } from "../support/files.js";

const raw = (value: object, options = {}): string =>
  xml.stringify(value, { raw: true, declaration: false, ...options });

test("it is laid out as save does", () => {
  expect(xml.stringify({ r: { a: ["1", null], "@k": "v" } })).toBe(
    '<?xml version="1.0"?>\n<r k="v">\n\t<a>1</a>\n\t<a />\n</r>\n',
  );
});

test.each([
  [
    { r: { s: "<&>", n: 1.5, i: 10n, b: false, d: new Date(0), u: undefined, e: [] } },
    "<r><s>&lt;&amp;&gt;</s><n>1.5</n><i>10</i><b>false</b><d>1970-01-01T00:00:00.000Z</d></r>",
  ],
  [
    { r: { "@a": '"\n', "@b": null, "@c": new Date(0), "#text": 0 } },
    '<r a="&quot;&#10;" c="1970-01-01T00:00:00.000Z">0</r>',
  ],
  [{ r: { a: { toJSON: () => "x" }, b: { toJSON: "y" } } }, "<r><a>x</a><b><toJSON>y</toJSON></b></r>"],
  [{ r: { a: xml.cdata("<p>"), b: [xml.comment("c"), "d"] } }, "<r><a><![CDATA[<p>]]></a><b><!--c--></b><b>d</b></r>"],
  [{ r: xml.cdata("x") }, "<r><![CDATA[x]]></r>"],
  [{ r: { "#content": ["a", xml.cdata("b")] } }, "<r>a<![CDATA[b]]></r>"],
  [{ r: { a: ["#cdata", "x"] } }, "<r><a>#cdata</a><a>x</a></r>"],
  [{ r: xml.parse("<p k='v'><b>1</b><i>2</i><b>3</b></p>").root() }, '<r k="v"><b>1</b><i>2</i><b>3</b></r>'],
  [{ r: xml.parse("<p>a <b>b</b> c</p>") }, "<r><p>a <b>b</b> c</p></r>"],
  [{ r: { "#cdata": "a]]>b" } }, "<r><![CDATA[a]]]]><![CDATA[>b]]></r>"],
  [{ "#comment": "top", r: { "#comment": ["a", "b"], e: "" } }, "<!--top--><r><!--a--><!--b--><e/></r>"],
  [{ t: { "#content": ["a ", { i: "b" }, 1, null, { "#cdata": "c" }] } }, "<t>a <i>b</i>1<![CDATA[c]]></t>"],
  [
    { r: [{ url: new URL("https://example.com/?a&b"), "#text": "" }] },
    "<r><url>https://example.com/?a&amp;b</url></r>",
  ],
  [
    {
      r: new (class {
        a = 1;
      })(),
    },
    "<r><a>1</a></r>",
  ],
  [JSON.parse('{"r":{"__proto__":"x"}}'), "<r><__proto__>x</__proto__></r>"],
])("%#: gives its XML", (value, expected) => {
  expect(raw(value)).toBe(expected);
});

test("the keys can be chosen", () => {
  expect(raw({ r: { "@_k": "v", _: "t" } }, { attributePrefix: "@_", textKey: "_" })).toBe('<r k="v">t</r>');
  expect(() => raw({ r: "" }, { attributePrefix: "" })).toThrow("options.attributePrefix");
});

const cycle = { a: [{}, {}] };
cycle.a[1] = { back: cycle };
const hiddenCycle = { toJSON: () => ({ back: hiddenCycle }) };

test.each([
  [{ r: { a: [{}, { "b c": 1 }] } }, "/r/a[2]", '"b c"'],
  [{ r: { "@a>": 1 } }, "/r", '"@a>"'],
  [{ "?xml": {}, r: "" }, "/", '"?xml"'],
  [{ r: cycle }, "/r/a[2]/back", "contains itself"],
  [{ r: hiddenCycle }, "/r/back", "contains itself"],
  [{}, "/", "0 root elements"],
  [{ a: 1, b: 2 }, "/", "2 root elements"],
  [{ a: [1, 2] }, "/", "2 root elements"],
  [{ a: 1, "#text": "x" }, "/", "#text"],
  [{ a: 1, "@k": "x" }, "/", "outside any element"],
  [{ r: { p: { "#text": "x", b: "y" } } }, "/r/p", "#content"],
  [{ r: { "#content": ["x"], b: "y" } }, "/r", "put it in that list"],
  [{ r: { "#content": [{ a: 1 }, "x", { a: { "@k": "\x01" } }] } }, "/r/a[2]/@k", "U+0001"],
  [{ r: { a: "\uD800" } }, "/r/a", "U+D800"],
  [{ r: { "#comment": "a--b" } }, "/r/#comment", "a comment cannot"],
  [{ r: { a: new Date(Number.NaN) } }, "/r/a", "an invalid date"],
  [{ r: { a: new Map() } }, "/r/a", "a Map"],
  [{ r: { a: [[1]] } }, "/r/a", "an array"],
  [{ r: { a: Buffer.from("x") } }, "/r/a", "bytes"],
  [{ r: { "@k": ["1", "2"] } }, "/r/@k", "an array"],
  [{ r: { a() {} } }, "/r/a", "a function"],
])("%#: is refused, with its path", (value, path, reason) => {
  const error = thrownBy(() => xml.stringify(value)) as Error;
  expect(error).toMatchObject({ path, message: expect.stringContaining(reason) });
  expect(error.message).toContain(`at ${path} `);
});

test("fromObject gives a fragment to insert", () => {
  const tree = xml.fromObject({ a: ["1", { "@k": 2 }], b: null });
  expect(tree).toEqual(["#fragment", ["a", {}, "1"], ["a", { k: "2" }], ["b", {}]]);
  const doc = xml.parse("<r>\n  <x/>\n</r>", { preserve: true });
  doc.root().append(tree);
  expect(doc.save()).toBe('<r>\n  <x/>\n  <a>1</a>\n  <a k="2"/>\n  <b/>\n</r>');
  expect(() => xml.fromObject({ "a b": 1 })).toThrow('"a b"');
});

test("sanitize makes any string storable", () => {
  expect(xml.sanitize("a\0\x1B\uD800\uFFFF\t\n😀\uDC00")).toBe("a\uFFFD\uFFFD\uFFFD\uFFFD\t\n😀\uFFFD");
  const all = String.fromCharCode(...Array.from({ length: 0x10000 }, (_, code) => code));
  const text = xml.sanitize(all);
  expect(xml.parseObject(xml.stringify({ r: text }), { strict: true }).r === text).toBe(true);
});

test("a node is read with the keys that the object has", () => {
  const node = xml.parse("<a k='v'>x</a>").root();
  expect(raw({ r: { _id: 1, a: node } }, { attributePrefix: "_", textKey: "$" })).toBe('<r id="1"><a k="v">x</a></r>');
});
