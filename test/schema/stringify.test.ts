import * as xml from "luxml";
import { compile } from "luxml/schema";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/reading.js";
import { CASES, instanceOf, SCHEMA } from "../support/typed.js";
import { batch, PAYMENTS } from "./payments.js";
import { ORDER, order, root, schemaOf, XSI, xsd } from "./support.js";

const RAW = { raw: true, declaration: false };
const payments = compile(PAYMENTS);

describe("errors name the place in the object", () => {
  // biome-ignore lint/suspicious/noExplicitAny: each change breaks the type
  const changes: [(batch: any) => unknown, string][] = [
    [(b) => delete b.Payment[1].Amount, "Batch.Payment[1].Amount is missing"],
    [(b) => delete b.Payment[1].Party.Zip, "Batch.Payment[1].Party.Zip is missing"],
    [(b) => delete b["@version"], 'Batch["@version"] is missing, expected "2"'],
    [(b) => b.Payment.splice(0), "Batch.Payment is missing"],
    [(b) => b.Payment.push(...b.Payment), "Batch.Payment has 4 items, expected at most 3"],
    [(b) => Object.assign(b, { Note: ["a", "b"] }), "Batch.Note has 2 items, expected one value"],
    [(b) => delete b.Payment[0].Account.IBAN, "Batch.Payment[0].Account lacks a key, expected IBAN or Othr"],
    [
      (b) => Object.assign(b.Payment[0].Account, { Othr: "x" }),
      "Batch.Payment[0].Account has IBAN and Othr, but the schema makes them a choice",
    ],
    [(b) => Object.assign(b, { Nots: "x" }), 'Batch.Nots is not in the schema; did you mean "Note"?'],
    [(b) => Object.assign(b.ID, { scheme: "x" }), 'Batch.ID.scheme is not in the schema; did you mean "@scheme"?'],
    [
      (b) => Object.assign(b.Payment[0].Account, { Elsewhere: 1 }),
      'Batch.Payment[0].Account.Elsewhere is not in the schema, expected "IBAN" or "Othr"',
    ],
    [
      (b) => Object.assign(b, { "@xmlns": "u" }),
      'Batch["@xmlns"] is a namespace declaration; leave it out, or give it in options.namespaces',
    ],
    [
      (b) => Object.assign(b.Payment[1].Amount, { "#text": "1,5" }),
      'Batch.Payment[1].Amount["#text"] is "1,5", which is not a decimal number such as 1234.50',
    ],
    [
      (b) => Object.assign(b.Payment[1].Amount, { "@currency": "GBP" }),
      'Batch.Payment[1].Amount["@currency"] is "GBP", which is not one of "EUR" or "USD"',
    ],
    [
      (b) => Object.assign(b.Payment[1].Amount, { "#text": NaN }),
      'Batch.Payment[1].Amount["#text"] is NaN, expected a string, a finite number or a bigint',
    ],
    [
      (b) => Object.assign(b, { Created: new Date(NaN) }),
      "Batch.Created is an invalid Date, expected a string or a valid Date",
    ],
    [
      (b) => Object.assign(b, { Created: null }),
      "Batch.Created is null, but the element is not nillable; give it a value, or leave it out",
    ],
    [(b) => Object.assign(b, { Note: true }), "Batch.Note is true, expected a string"],
    [
      (b) => Object.assign(b, { Note: "a\0" }),
      "Batch.Note has the character U+0000, which XML forbids; `sanitize` replaces it",
    ],
    [(b) => Object.assign(b.Payment[1], { Party: new Map() }), "Batch.Payment[1].Party is a Map, expected an object"],
    [(b) => b.Payment[1].Party.Name.push(undefined), "Batch.Payment[1].Party.Name[2] is undefined, expected a string"],
    [
      (b) => b.Payment[1]["#content"].shift(),
      'Batch.Payment[1]["#content"][0].v cannot come here, expected k, Urgent, Rate or the end of Payment',
    ],
    [
      (b) => b.Payment[1]["#content"].push({ k: "a", v: 1 }),
      'Batch.Payment[1]["#content"][3] has k and v, expected one key',
    ],
    [
      (b) => b.Payment[1]["#content"].push({ Rate: 1 }),
      'Batch.Payment[1]["#content"][3].Rate has a fixed place, so it belongs beside "#content", as a key',
    ],
    [
      (b) => Object.assign(b.Payment[1], { k: "c" }),
      'Batch.Payment[1].k has no place of its own, so it belongs in "#content"',
    ],
    [
      (b) => Object.assign(b.Payment[0], { k: ["a", "b"], v: ["1"] }),
      'Batch.Payment[0] has k and v, which could be written in more than one order; list them in "#content"',
    ],
    [
      (b) => Object.assign(b.ID, { "@type": "Id" }),
      'Batch.ID["@type"] is "Id", which is no type of the schema; did you mean "{urn:pay}ID"?',
    ],
  ];

  test.each(changes.map(([change, message]) => [message, change] as const))("%s", (message, change) => {
    const value = batch();
    change(value.Batch);
    const error = errorOf(() => payments.stringify(value));
    expect(error.message).toBe(message);
    expect(error).toMatchObject({ code: "ERR_XML_INVALID", path: message.split(" ")[0] });
  });

  test("the root", () => {
    expect(() => payments.stringify({ batch: {} })).toThrow('batch is no root of the schema; did you mean "Batch"?');
    expect(() => payments.stringify({})).toThrow("The object has no root, expected the key Batch");
    expect(() => payments.stringify({ ...batch(), more: 1 })).toThrow("more is a second root");
    expect(() => payments.stringify("<Batch/>")).toThrow(TypeError);
  });

  test("keys and references, which only the whole document shows to be wrong", () => {
    const item =
      '<element name="i" maxOccurs="9"><complexType><attribute name="n"/><attribute name="to" type="xs:IDREF"/></complexType></element>';
    const schema = schemaOf(
      root(`<sequence>${item}</sequence>`, '<unique name="u"><selector xpath="i"/><field xpath="@n"/></unique>'),
    );
    expect(errorOf(() => schema.stringify({ r: { i: [{ "@n": 1 }, { "@n": 1 }] } })).path).toMatch(/^r\.i\[1\]/);
    expect(() => schema.stringify({ r: { i: [{}, { "@to": "x" }] } })).toThrow('r.i[1] refers to "x"');
  });

  test("an abstract type, a cycle, and two keys for one attribute", () => {
    const schema = schemaOf(`<element name="a" type="A"/><element name="any"/><complexType name="A" abstract="true"/>
      <complexType name="B"><complexContent><extension base="A"/></complexContent></complexType>`);
    expect(() => schema.stringify({ a: {} })).toThrow('a["@type"] is missing, expected "B"');
    const cycle: Record<string, unknown> = {};
    cycle.again = cycle;
    expect(() => schema.stringify({ any: cycle })).toThrow("any.again contains itself");
    expect(errorOf(() => schema.stringify({ any: { b: { "@c": 1, "@{}c": 2 } } }))).toMatchObject({
      code: "ERR_XML_INVALID",
      path: "any.b",
    });
  });
});

test.each([
  ["decimal", 1e21, "1000000000000000000000"],
  ["decimal", -1.5e-7, "-0.00000015"],
  ["decimal", 12345678901234567890n, "12345678901234567890"],
  ["int", -0, "0"],
  ["double", -Infinity, "-INF"],
  ["double", "INF", "INF"],
  ["string", 7, "7"],
  ["dateTime", new Date(Date.UTC(2024, 1, 29, 12)), "2024-02-29T12:00:00.000Z"],
  ["dateTime", new Date(Date.UTC(12024, 0)), "12024-01-01T00:00:00.000Z"],
  ["hexBinary", Uint8Array.of(1, 171), "01AB"],
  ["base64Binary", Buffer.alloc(10_000, 251), Buffer.alloc(10_000, 251).toString("base64")],
])("a value for %s, case %#", (type, value, text) => {
  expect(schemaOf(`<element name="r" type="xs:${type}"/>`).stringify({ r: value }, RAW)).toBe(`<r>${text}</r>`);
});

test("a Date is no date, since its day depends on the time zone", () => {
  expect(() => schemaOf('<element name="r" type="xs:date"/>').stringify({ r: new Date(0) })).toThrow(
    'r is a Date, expected a string such as "2024-02-29"',
  );
});

describe("the default shape", () => {
  test("is written too, and one value stands for a list", () => {
    const schema = compile(ORDER);
    const value = schema.parse<{ order: { line: object[] } }>(order());
    expect(schema.parse(schema.stringify(value))).toEqual(value);
    expect(schema.stringify({ order: { ...value.order, line: value.order.line[0] } })).toBe(schema.stringify(value));
  });

  test.each(CASES.filter(([content]) => !/^<(wild|open)/.test(content)))("%s", (content) => {
    const schema = compile(SCHEMA);
    const value = schema.parse(instanceOf(content));
    expect(schema.parse(schema.stringify(value))).toEqual(value);
  });

  test("xsi:type keeps working with a prefix that only the document knew", () => {
    const schema = schemaOf(
      `<element name="r" type="t:A"/><complexType name="A"/><complexType name="B"><complexContent><extension base="t:A"/></complexContent></complexType>`,
      'targetNamespace="u" xmlns:t="u"',
    );
    expect(schema.stringify(schema.parse(`<q:r xmlns:q="u" ${XSI} xsi:type="q:B"/>`), RAW)).toBe(
      `<t:r xmlns:t="u" ${XSI} xsi:type="t:B"/>`,
    );
  });

  test("keys whose order is free are taken where only one order fits", () => {
    const pairs = schemaOf(
      root(
        '<sequence maxOccurs="unbounded"><element name="k" type="xs:int"/><element name="v" type="xs:int" minOccurs="0"/></sequence>',
      ),
    );
    const numbers = Array.from({ length: 20_000 }, (_, at) => at);
    expect(pairs.stringify({ r: { v: numbers, k: numbers } }, RAW)).toBe(
      `<r>${numbers.map((n) => `<k>${n}</k><v>${n}</v>`).join("")}</r>`,
    );
    expect(pairs.stringify({ r: { k: [1, 2] } }, RAW)).toBe("<r><k>1</k><k>2</k></r>");
    expect(() => pairs.stringify({ r: { k: [1], v: [1, 2] } })).toThrow(/^r\.v\[1\] cannot come here.*"#content"/);
    const open = schemaOf('<element name="r"/>');
    expect(open.stringify({ r: { b: 1, a: "" } }, RAW)).toBe("<r><b>1</b><a/></r>");
    expect(() => open.stringify({ r: { b: [1, 2], a: "" } })).toThrow("#content");
  });
});

describe("prefixes", () => {
  const files = (form: string) => [
    xsd(
      `<import namespace="B"/>${root('<sequence><element ref="b:x"/><element name="y" type="xs:QName" minOccurs="0"/></sequence>')}`,
      `targetNamespace="A" xmlns="A" xmlns:b="B" xmlns:unused="C" elementFormDefault="${form}"`,
    ),
    xsd('<element name="x" type="xs:int"/>', 'targetNamespace="B" xmlns="B"'),
  ];
  const schema = compile(files("qualified"));

  test("are those of the schema's files, and are declared on the root", () => {
    expect(schema.stringify({ r: { y: "{D}z", x: 1 } }, RAW)).toBe(
      '<r xmlns="A" xmlns:b="B" xmlns:ns1="D"><b:x>1</b:x><y>ns1:z</y></r>',
    );
  });

  test("may be given", () => {
    expect(schema.stringify({ r: { x: 1, y: "b:z" } }, { ...RAW, namespaces: { "": "B", a: "A", b: "D" } })).toBe(
      '<a:r xmlns="B" xmlns:a="A" xmlns:b="D"><x>1</x><a:y>b:z</a:y></a:r>',
    );
    for (const namespaces of [{ "a b": "A" }, { xmlns: "A" }, { a: "" }, { a: 1 as never }]) {
      expect(() => schema.stringify({ r: { x: 1 } }, { namespaces })).toThrow(/options\.namespaces/);
    }
  });

  test("there is no default namespace if a name is in none", () => {
    expect(compile(files("unqualified")).stringify({ r: { x: 1, y: "z" } }, RAW)).toBe(
      '<ns1:r xmlns:b="B" xmlns:ns1="A"><b:x>1</b:x><y>z</y></ns1:r>',
    );
  });
});

test.each<xml.SaveOptions>([
  {},
  { indent: 2, newline: "\r\n", margin: " " },
  { raw: true },
  { declaration: false, emptyElements: "pair" },
  { emptyElements: "compact", attributePerLine: true },
  { sortAttributes: true },
  { sortAttributes: (a, b) => b.localeCompare(a) },
  { escape: { é: "&#233;", '"': "&quot;" } },
])("the layout is that of save, with %o", (options) => {
  const lines = [{ "@sku": "A1", "@gift": true, count: 1, price: "1" }];
  for (const note of ['é "<\n', ""]) {
    const value = { order: { date: "2024-02-29", note, line: lines, total: "1" } };
    expect(compile(ORDER).stringify(value, options)).toBe(xml.stringify(value, options));
  }
});
