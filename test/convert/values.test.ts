import * as xml from "luxml";
import { expect, test } from "vitest";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";

test('with order "all", white space that is all of an element is its value', () => {
  const source = '<c>\n <sep>\n</sep>\n <gap k="1">\r\n\r\n\t</gap>\n <none/>\n</c>';
  const expected = { c: { sep: "\n", gap: { "@k": "1", "#text": "\n\n\t" }, none: "" } };
  expect(xml.parseObject(source, { order: "all" })).toEqual(expected);
  expect(xml.parse(source, { preserve: true }).toObject({ order: "all" })).toEqual(expected);
  expect(xml.parseObject(xml.stringify(expected))).toEqual(expected);
  expect(xml.parse(source).xpathOne("//sep").toObject({ order: "all" })).toBe("\n");
  expect(xml.parseObject(source).c.sep).toBe("");
});

test("a typed element with xsi:nil is null", () => {
  const types = { n: "number", b: "boolean" } as const;
  const source = `<r><n xsi:nil="true"/><b xmlns:i="${XSI}" i:nil="1"> </b><n xsi:nil="true" u="kg"/><n xsi:nil="false">1</n></r>`;
  const [nil, notNil] = [
    { "@xsi:nil": "true", "@u": "kg", "#text": null },
    { "@xsi:nil": "false", "#text": 1 },
  ];
  expect(xml.parseObject(source, { types })).toEqual({ r: { n: [null, nil, notNil], b: null } });
  expect(xml.parse(source).toObject({ types, attributes: false })).toEqual({ r: { n: [null, null, 1], b: null } });
  expect(xml.parseObject('<n xsi:nil="true"/>', { types, prefixes: "strip" })).toEqual({ n: null });
  for (const bad of ['<n xsi:nil="false"/>', '<n nil="true"/>', '<r><n xsi:nil="true"/><n/></r>']) {
    expect(() => xml.parseObject(bad, { types })).toThrow(expect.objectContaining({ code: "ERR_XML_INVALID" }));
  }
});

test("each of 5,000 paths in arrays and types applies to its own element", () => {
  const numbers = Array.from({ length: 10_000 }, (_, i) => i);
  const even = numbers.filter((i) => i % 2 === 0);
  const source = `<r>${numbers.map((i) => `<e${i}><v>${i}</v></e${i}>`).join("")}</r>`;
  const arrays = even.map((i) => `/r/e${i}/v`);
  const types = Object.fromEntries(arrays.map((path) => [path, "number" as const]));
  const r = Object.fromEntries(numbers.map((i) => [`e${i}`, { v: i % 2 === 0 ? [i] : `${i}` }]));
  expect(JSON.stringify(xml.parseObject(source, { arrays, types }))).toBe(JSON.stringify({ r }));
  expect(JSON.stringify(xml.parse(source).root().toObject({ arrays, types }))).toBe(JSON.stringify(r));
});

test("of the types that match, a path comes before a name, and then the first given", () => {
  const typed = (types: xml.ObjectOptions["types"]) => xml.parseObject("<r><v>1</v></r>", { types }).r.v;
  expect(typed({ v: "number", "/r/*": "bigint", "/r/v": "boolean" })).toBe(1n);
  expect(typed({ "*:v": "boolean", v: "number" })).toBe(true);
});
