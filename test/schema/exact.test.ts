import { Readable } from "node:stream";
import * as xml from "luxml";
import { compile, type Schema } from "luxml/schema";
import { describe, expect, test } from "vitest";
import { givenValuesIn, treeDifference } from "../../scripts/lib/same-data.mjs";
import { errorOf } from "../support/reading.js";
import { CASES, instanceOf, SCHEMA } from "../support/typed.js";
import { EXACT_CASES } from "./exact-cases.js";
import { line, ORDER, order, root, schemaOf, XSI, xsd } from "./support.js";

const exact = { exact: true };

function expectRoundTrip(schema: Schema, source: string, schemaText: string): void {
  const value = schema.parse(source, exact);
  const written = schema.stringify(value);
  expect(schema.validate(written)).toEqual([]);
  expect(treeDifference(source, written, {}, () => givenValuesIn([schemaText]))).toBeUndefined();
  expect(schema.parse(written, exact)).toEqual(value);
}

describe.each(EXACT_CASES)("%s", (_, schemaText, instances) => {
  test.each(instances)("%s", async (source, expected) => {
    const schema = compile(schemaText);
    expect(schema.parse(source, exact)).toStrictEqual(expected);
    expect(schema.parse(xml.parse(source, { whitespace: "all" }), exact)).toStrictEqual(expected);
    expect(await schema.parseAsync(source, exact)).toStrictEqual(expected);
    expectRoundTrip(schema, source, schemaText);
  });
});

test("the documents that show the default shape go there and back too", () => {
  expectRoundTrip(compile(SCHEMA), instanceOf(...CASES.map(([content]) => content)), SCHEMA);
});

test("keys such as __proto__ are own keys, and nothing is inherited", () => {
  const names = ["__proto__", "constructor", "toString"];
  const elements = names.map((name) => `<element name="${name}" type="xs:int" minOccurs="0" maxOccurs="2"/>`);
  const schema = schemaOf(root(`<sequence>${elements.join("")}</sequence>`));
  const source = `<r>${names.map((name) => `<${name}>1</${name}><${name}>2</${name}>`).join("")}</r>`;
  const { r } = schema.parse<{ r: object }>(source, exact);
  expect(Object.entries(r)).toEqual(names.map((name) => [name, [1, 2]]));
  expect(Object.getPrototypeOf(r)).toBe(Object.prototype);
  const raw = { raw: true, declaration: false };
  expect(schema.stringify({ r }, raw)).toBe(source);
  expect(schema.stringify({ r: Object.create({ constructor: [1], "@type": "x" }) }, raw)).toBe("<r/>");
});

test("a tree that dropped white space joins no words", () => {
  const schema = schemaOf(`<element name="r"/>`);
  const [b, i] = [{ b: { "#content": ["x"] } }, { i: { "#content": ["y"] } }];
  expect(schema.parse(xml.parse("<r>\n <b>x</b>\n <!-- c --><i>y</i>\n</r>"), exact)).toEqual({
    r: { "#content": ["\n", b, "\n", i, "\n"] },
  });
});

test("a document as deep as the limit goes there and back", () => {
  const schema = schemaOf(root(`<sequence><element ref="r" minOccurs="0"/></sequence>`));
  const source = `${"<r>".repeat(9_999)}<r/>${"</r>".repeat(9_999)}`;
  expect(schema.stringify(schema.parse(source, exact), { raw: true, declaration: false })).toBe(source);
});

test("parseAsync reads a stream in either shape, and rejects with the first fault", async () => {
  const schema = compile(ORDER);
  const source = order(line().repeat(20_000));
  const chunks = () => Readable.from(source.match(/.{1,50000}/gs) as string[]);
  expect(await schema.parseAsync(chunks())).toEqual(schema.parse(source));
  expect(await schema.parseAsync(chunks(), exact)).toEqual(schema.parse(source, exact));
  await expect(schema.parseAsync(order(line("a")), { name: "o.xml" })).rejects.toMatchObject({
    code: "ERR_XML_INVALID",
    path: "/order/line/@sku",
    file: "o.xml",
  });
  await expect(schema.parseAsync(chunks(), { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});

describe("root", () => {
  const schema = schemaOf(`<element name="a" type="xs:int"/><element name="b" type="xs:int"/>`, 'targetNamespace="u"');
  const source = '<p:b xmlns:p="u">1</p:b>';

  test.each([["b"], ["{u}b"], [["a", "b"]]])("%j allows it", (root) => {
    expect(schema.parse(source, { root })).toEqual({ b: 1 });
  });

  test("any other root is one fault, in every call", async () => {
    const message = "1:1: the root is <p:b>, expected <a>";
    const fault = { code: "ERR_XML_INVALID", path: "/b", message };
    expect(schema.validate(source, { root: "a" })).toMatchObject([fault]);
    expect(schema.validate(xml.parse(source, { positions: true }), { root: "a" })).toMatchObject([fault]);
    expect(await schema.validateAsync(source, { root: "a" })).toMatchObject([fault]);
    expect(errorOf(() => schema.parse(source, { root: "a", exact: true }))).toMatchObject(fault);
    expect(schema.validate(source, { root: "{}b" })[0].message).toContain('of the namespace "u", expected <{}b>');
  });

  test.each([[[]], ["p:b"], [""], [[1]]])("%j is refused", (root) => {
    expect(() => schema.validate(source, { root: root as string })).toThrow(/for options\.root/);
  });
});

describe("an element that is not global", () => {
  const schema = compile(
    xsd(
      `<element name="entry" type="xs:date"/>
      <element name="statement"><complexType><sequence>
        <element name="account" type="t:Account" maxOccurs="unbounded"/>
      </sequence></complexType></element>
      <complexType name="Account"><sequence>
        <element name="entry" maxOccurs="unbounded"><complexType><sequence>
          <element name="amount" type="xs:int"/>
        </sequence></complexType></element>
      </sequence></complexType>
      <complexType name="Savings"><complexContent><extension base="t:Account">
        <sequence><element name="rate" type="xs:double"/></sequence>
      </extension></complexContent></complexType>`,
      'targetNamespace="u" xmlns:t="u" elementFormDefault="qualified"',
    ),
  );
  const source = `<envelope ${XSI}><statement xmlns="u"><account xsi:type="Savings">
    <entry><amount>1</amount></entry><entry><amount>x</amount></entry><rate>0.5</rate>
  </account></statement></envelope>`;

  test.each([
    ["in a tree", (name: string) => xml.parse(source).node().descendants(name)],
    ["as a record", (name: string) => [...xml.records([source], name)]],
    ["inside a record", (name: string) => [...xml.records([source], "account")][0].descendants(name)],
  ])("is looked up through its ancestors, %s", (_, find) => {
    const [good, bad] = find("entry");
    expect(schema.parse(good, exact)).toEqual({ entry: { amount: 1 } });
    expect(schema.parse(good)).toEqual({ entry: { amount: 1 } });
    expect(schema.validate(bad).map((fault) => fault.path)).toEqual(["/entry/amount"]);
    expect(schema.parse(find("rate")[0], exact)).toEqual({ rate: 0.5 });
  });

  test("has no ancestors once it is removed", () => {
    const [rate] = xml.parse(source).node().descendants("rate");
    rate.remove();
    expect(schema.validate(rate)[0].message).toContain("declares no <rate>");
  });
});
