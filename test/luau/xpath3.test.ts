import { join } from "node:path";
import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { luau } from "./support.js";

test("XPath 3.1's values cross in both directions", async () => {
  const source = `
    local xpath3 = require("luxml/xpath3")
    local doc = xml.parse('<r><i n="1.1"/><i n="2.2"/></r>')
    local sum = xpath3.evaluateOne("sum(//@n ! xs:decimal(.))", doc)
    local attribute = xpath3.evaluateOne("//@n", doc)
    local map = xpath3.evaluateOne("map { 1: 'one', 'list': [1, 2] }")
    local options = { variables = { sum = sum, none = {}, day = xpath3.atomic("date", "2024-02-29") }, functions = { twice = function(n) return 2 * n end } }
    return sum:toString(), sum.type, attribute.value, attribute:parent() == doc:root():child("i"), map[1], map.list[2],
      xpath3.evaluate("string($sum + 1), count($none), year-from-date($day), twice(4)", nil, options)`;
  expect(await luau(source)).toEqual(["3.3", "decimal", "1.1", true, "one", 2, ["4.3", 0, 2024, 8]]);
});

test("a catalog serves as `resolve`", async () => {
  const top = folder({
    "catalog.xml":
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:a" uri="a.xml"/></catalog>',
    "a.xml": "<a>found</a>",
  });
  const source = `return require("luxml/xpath3").evaluateOne("string(doc('urn:a'))", nil, { resolve = xml.catalog((...)) })`;
  expect(await luau(source, join(top, "catalog.xml"))).toEqual(["found"]);
});
