import * as xml from "luxml";
import { compile, load } from "luxml/schema";
import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { errorOf } from "../support/reading.js";
import { xsd } from "./support.js";

const wsdl = (imports: string, schemas: string) =>
  `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns="http://www.w3.org/2001/XMLSchema" xmlns:a="A" xmlns:b="B">
  ${imports}<w:types>${schemas}</w:types>
  <w:message name="m"><w:documentation><schema><element name="ignored"/></schema></w:documentation></w:message>
</w:definitions>`;

const A = '<schema targetNamespace="A"><import namespace="B"/><element name="ask" type="b:Count"/></schema>';
const B = '<schema targetNamespace="B"><simpleType name="Count"><restriction base="int"/></simpleType></schema>';
const ASK = '<ask xmlns="A">1</ask>';

test("the schemas of a WSDL file see its prefixes, and each other", () => {
  for (const first of [A, A.replace('<import namespace="B"/>', "")]) {
    const schema = compile(wsdl("", first + B));
    expect(schema.stringify(schema.parse(ASK), { raw: true, declaration: false })).toBe('<a:ask xmlns:a="A">1</a:ask>');
    expect(schema.validate("<ignored/>")).toHaveLength(1);
  }
});

test("load follows a WSDL file's imports, of WSDL files and of schemas, in a circle too", () => {
  const cwd = folder({
    "service.wsdl": wsdl('<w:import namespace="A" location="parts/a.wsdl"/><w:import location="c.xsd"/>', B),
    "parts/a.wsdl": wsdl(
      '<w:import location="../service.wsdl"/>',
      `${A}${B}<schema><include schemaLocation="d.xsd"/></schema>`,
    ),
    "parts/d.xsd": xsd('<element name="d" type="xs:int"/>'),
    "c.xsd": xsd('<element name="c" type="xs:int"/>', 'targetNamespace="C"'),
  });
  const schema = load(`${cwd}/service.wsdl`);
  expect([ASK, '<c xmlns="C">2</c>', "<d>3</d>"].map((source) => schema.parse(source))).toEqual([
    { ask: 1 },
    { c: 2 },
    { d: 3 },
  ]);
});

test("a fault in a WSDL file has its place there", () => {
  expect(errorOf(() => compile(wsdl("", `\n\n${A}`), { name: "s.wsdl" }))).toMatchObject({
    code: "ERR_XML_SCHEMA",
    file: "s.wsdl",
    line: 4,
  });
  expect(() => compile(wsdl('<w:import location="https://example.com/a.wsdl"/>', ""))).toThrow(
    /has no schema in its <types>; "https:\/\/example.com\/a.wsdl" was not read/,
  );
  expect(errorOf(() => compile(wsdl("", A + B).slice(0, -3))).code).toBe("ERR_XML_SYNTAX");
});

test("compile takes elements, with the prefixes around them, and a list of any sources", () => {
  const doc = xml.parse(wsdl("", A + B));
  const [a, b] = doc.xpath("/*/w:types/*");
  const alone = xsd('<simpleType name="Count"><restriction base="xs:int"/></simpleType>', 'targetNamespace="B"');
  for (const source of [doc, doc.node(), doc.root() as xml.XmlNode, [a, b], [Buffer.from(alone), a]]) {
    expect(compile(source).parse(ASK)).toEqual({ ask: 1 });
  }
  expect(compile([xsd('<element name="a"/>'), xsd('<element name="b"/>')]).validate("<b/>")).toEqual([]);
  expect(errorOf(() => compile([alone, "<a/>"])).file).toBe("source[1]");
  expect(() => compile([])).toThrow("at least one schema");
  expect(() => compile([alone, 1 as never])).toThrow("for source[1]");
});

test("if the listed files declare no element, the roots are those of the files that they import", () => {
  const files: Record<string, string> = {
    b: xsd('<import namespace="C" schemaLocation="c"/><element name="b" type="xs:int"/>', 'targetNamespace="B"'),
    c: xsd('<element name="c" type="xs:int"/>', 'targetNamespace="C"'),
  };
  const schema = compile(xsd('<import namespace="B" schemaLocation="b"/>'), {
    resolve: ({ location }) => files[location],
  });
  for (const exact of [false, true])
    expect(schema.toTypeScript({ exact })).toContain("interface Roots {\n  b: number;\n}");
});
