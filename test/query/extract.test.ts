import * as xml from "luxml";
import { expect, test } from "vitest";
import { errorOf } from "./support.js";

const doc = xml.parse(`<shop xmlns:x="urn:x">
  <book id="1" x:new="yes"><price>12.5</price><tag>sea</tag><tag>maps</tag></book>
  <book id="2"><price>30</price></book>
</shop>`);

test("maps matches to objects", () => {
  expect(
    doc.extract(["//book", { id: "@id", price: "number(price)", cheap: "price < 20", tag: "tag", tags: ["tag"] }]),
  ).toStrictEqual([
    { id: "1", price: 12.5, cheap: true, tag: "sea", tags: ["sea", "maps"] },
    { id: "2", price: 30, cheap: false, tag: undefined, tags: [] },
  ]);
});

test("takes every kind of shape at any level", () => {
  expect(doc.extract("count(//book)")).toBe(2);
  expect(doc.extract(["//@id"])).toEqual(["1", "2"]);
  expect(doc.extract(["//book", "@id"])).toEqual(["1", "2"]);
  expect(doc.extract(["//book", ["tag", "string-length()"]])).toEqual([[3, 4], []]);
  expect(doc.extract({ totals: { price: "sum(//price)" }, none: ["//none", { id: "@id" }], empty: {} })).toEqual({
    totals: { price: 42.5 },
    none: [],
    empty: {},
  });
});

test("starts from the node that it is called on", () => {
  expect(doc.xpath("//book")[1].extract({ id: "@id" })).toEqual({ id: "2" });
});

test("an attribute is the context, not its element", () => {
  expect(doc.extract(["//book[1]/@*", { name: "name()", value: ".", of: "name(..)" }])).toEqual([
    { name: "id", value: "1", of: "book" },
    { name: "x:new", value: "yes", of: "book" },
  ]);
});

test("the options hold for every query", () => {
  const options = { variables: { rate: 2 }, namespaces: { n: "urn:x" } };
  expect(doc.extract(["//book[@n:new]", { price: "price * $rate", isNew: "@n:new" }], options)).toEqual([
    { price: 25, isNew: "yes" },
  ]);
});

test("__proto__ is an ordinary key", () => {
  const result = doc.extract(JSON.parse(`{ "__proto__": { "id": "//@id" } }`));
  expect(Object.entries(result as object)).toEqual([["__proto__", { id: "1" }]]);
  expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
});

test("a bad query is an error even if nothing matches above it", () => {
  expect(errorOf(() => doc.extract(["//none", { id: "@" }])).code).toBe("ERR_XML_XPATH");
  expect(errorOf(() => doc.extract(["//none", { id: "$unbound" }])).code).toBe("ERR_XML_XPATH");
  expect(errorOf(() => doc.extract(["//none", ["count(a)"]])).code).toBe("ERR_XML_XPATH");
});

test("a list needs nodes", () => {
  expect(errorOf(() => doc.extract(["count(//book)"])).code).toBe("ERR_XML_XPATH");
  expect(errorOf(() => doc.extract(["1", { id: "@id" }])).code).toBe("ERR_XML_XPATH");
});

test.each([[1], [null], [[]], [[1]], [["a", "b", "c"]], [{ id: 1 }]])("%j is no shape", (shape) => {
  expect(() => doc.extract(shape as never)).toThrow(TypeError);
});

test("a shape that holds itself is refused", () => {
  const shape: Record<string, unknown> = {};
  shape.again = shape;
  expect(() => doc.extract(shape as never)).toThrow(/shape/);
});
