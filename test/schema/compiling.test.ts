import { join } from "node:path";
import * as xml from "luxml";
import { compile, load } from "luxml/schema";
import { expect, test } from "vitest";
import { folder, thrownBy } from "../support/files.js";
import { errorOf } from "../support/reading.js";
import { ORDER, order, restriction, root, schemaOf, XSI, xsd } from "./support.js";

const derived = (base: string, own: string) =>
  `<complexType name="B">${base}</complexType><complexType name="D"><complexContent><restriction base="B">${own}</restriction></complexContent></complexType>`;
const sequence = (content: string) => `<sequence>${content}</sequence>`;

test.each([
  ['<element name="a" type="Nope"/>', 'there is no type "Nope"'],
  ['<element name="a"/><element name="a"/>', "defined twice"],
  ['<element name="a" minOccurs="0"/>', 'cannot have the attribute "minOccurs"'],
  ['<element name="a" type="xs:int" default="x"/>', 'the default is "x", which is not a whole number'],
  [root('<attribute name="k"/><sequence/>'), "<sequence> cannot stand at this place in <complexType>"],
  [root(sequence('<element name="a" minOccurs="0"/><element name="a"/>')), "ambiguous: <a>"],
  [root(sequence('<any minOccurs="0"/><element name="a"/>')), "ambiguous: <a>"],
  [root(sequence('<element name="a" type="xs:int"/><element name="a"/>')), "different types"],
  [
    `<element name="a">${restriction("byte", '<maxInclusive value="200"/>')}</element>`,
    "allows what the maxInclusive of the base type does not",
  ],
  [`<element name="a">${restriction("string", '<pattern value="(a"/>')}</element>`, "in the pattern"],
  [derived(sequence('<element name="a"/>'), sequence('<element name="a" maxOccurs="2"/>')), "<a> may occur more often"],
  [derived(sequence('<element name="a"/>'), sequence('<element name="b"/>')), "<b> has no counterpart"],
  [derived('<attribute name="k" use="required"/>', '<attribute name="k"/>'), "is required in the base"],
  ['<group name="g"><sequence><group ref="g"/></sequence></group>', "circular"],
  ['<attributeGroup name="g"><attributeGroup ref="g"/></attributeGroup>', "circular"],
  ['<simpleType name="t"><union memberTypes="t"/></simpleType>', "circular"],
  ['<complexType name="t"><complexContent><extension base="t"/></complexContent></complexType>', "circular"],
  ['<element name="a" substitutionGroup="b"/><element name="b" substitutionGroup="a"/>', "circular"],
  [root('<assert test="true()"/>'), "<assert> belongs to XML Schema 1.1"],
  ['<element name="a" type="xs:dateTimeStamp"/>', "XML Schema 1.1"],
  [root('<all><element name="a" maxOccurs="2"/></all>'), "XML Schema 1.1"],
  [root("<all><any/></all>"), "XML Schema 1.1"],
])("%s is refused: %s", (body, message) => {
  expect(errorOf(() => compile(xsd(`\n${body}`), { name: "a.xsd" }))).toMatchObject({
    code: "ERR_XML_SCHEMA",
    file: "a.xsd",
    line: 2,
    message: expect.stringContaining(message),
  });
});

test("a schema may be a string, bytes or a document", () => {
  for (const source of [ORDER, Buffer.from(`\ufeff${ORDER}`, "utf16le"), xml.parse(ORDER)])
    expect(compile(source).validate(order())).toEqual([]);
  expect(errorOf(() => compile("<a/>")).code).toBe("ERR_XML_SCHEMA");
  expect(errorOf(() => compile("<a>", { name: "a.xsd" })).file).toBe("a.xsd");
  expect(() => compile("order.xsd")).toThrow(/load/);
});

const FILES = {
  "main.xsd": xsd(
    `<include schemaLocation="parts/my%20types.xsd"/><import namespace="web" schemaLocation="https://example.com/web.xsd"/>
    <import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
    ${root('<sequence><element ref="w:w"/></sequence><attribute name="n" type="Small"/><attribute ref="xml:lang"/>')}`,
    'targetNamespace="main" xmlns="main" xmlns:w="web"',
  ),
  "parts/my types.xsd": xsd(
    '<include schemaLocation="my%20types.xsd"/><simpleType name="Small"><restriction base="xs:byte"/></simpleType>',
  ),
  "web.xsd": xsd('<element name="w"/>', 'targetNamespace="web"'),
};
const INSTANCE = '<r xmlns="main" n="300" xml:lang="no good"><w xmlns="web"/></r>';
const pathsOf = (faults: xml.XmlError[]) => faults.map(({ path }) => path);

test("load follows relative locations, takes a namespace from its other paths, and has xml.xsd", () => {
  const files = folder(FILES);
  const [main, web] = [join(files, "main.xsd"), join(files, "web.xsd")];
  expect(pathsOf(load([main, web]).validate(INSTANCE))).toEqual(["/r/@n", "/r/@lang"]);
  expect(errorOf(() => load(main)).message).toMatch(/"https:\/\/example.com\/web.xsd" was not read/);
  expect(thrownBy(() => load(`${main}.missing`))).toMatchObject({ code: "ENOENT" });
});

test("resolve is asked first, and is all that compile has", () => {
  const main = join(folder(FILES), "main.xsd");
  const resolve: xml.Resolver = ({ namespace }) => (namespace === "web" ? FILES["web.xsd"] : undefined);
  expect(load(main, { resolve }).validate(INSTANCE)).toHaveLength(2);
  expect(errorOf(() => compile(FILES["main.xsd"], { name: main, resolve })).message).toMatch(/no type "Small"/);
  expect(load("not/on/disk.xsd", { resolve: () => ORDER }).validate(order())).toEqual([]);
  const broken: xml.Resolver = (request) =>
    request.location.includes("parts") ? xsd("\n\n<nope/>") : resolve(request);
  expect(errorOf(() => load(main, { resolve: broken }))).toMatchObject({
    file: expect.stringContaining("types.xsd"),
    line: 3,
  });
});

test("an instance's schemaLocation is not followed", () => {
  const files = folder({ ...FILES, "a.xml": `<w xmlns="web" ${XSI} xsi:schemaLocation="web web.xsd"/>` });
  expect(pathsOf(schemaOf("").validateFile(join(files, "a.xml")))).toEqual(["/w"]);
});

test("redefine changes a type wherever it is used", () => {
  const resolve = () =>
    xsd(`<element name="r" type="T"/><complexType name="T">${sequence('<element name="a"/>')}</complexType>`);
  const extension = `<complexContent><extension base="T">${sequence('<element name="b"/>')}</extension></complexContent>`;
  const schema = compile(
    xsd(`<redefine schemaLocation="old"><complexType name="T">${extension}</complexType></redefine>`),
    { resolve },
  );
  expect(["<r><a/><b/></r>", "<r><a/></r>"].map((source) => schema.validate(source).length)).toEqual([0, 1]);
});

const chain = (count: number, link: (n: number) => string) => Array.from({ length: count }, (_, n) => link(n)).join("");

test.each([
  [
    "groups that double",
    `${root('<group ref="g40"/>')}<group name="g0">${sequence('<element name="a"/>')}</group>${chain(40, (n) => `<group name="g${n + 1}">${sequence(`<group ref="g${n}"/>`.repeat(2))}</group>`)}`,
  ],
  [
    "unions that double",
    `<simpleType name="u0"><list itemType="xs:int"/></simpleType>${chain(40, (n) => `<simpleType name="u${n + 1}"><union memberTypes="u${n} u${n}"/></simpleType>`)}`,
  ],
  ["a long line of types", chain(5000, (n) => `<simpleType name="t${n}"><restriction base="t${n + 1}"/></simpleType>`)],
  ["deep nesting", root(`${"<sequence>".repeat(5000)}${"</sequence>".repeat(5000)}`)],
  [
    "a huge pattern",
    `<element name="a">${restriction("string", '<pattern value="((a{1000}){1000}){1000}"/>')}</element>`,
  ],
])("%s meet a limit", (_, body) => {
  expect(errorOf(() => schemaOf(body)).code).toBe("ERR_XML_LIMIT");
});

test("files that never end meet a limit", () => {
  let count = 0;
  const resolve = () => xsd(`<include schemaLocation="${count++}"/>`);
  expect(errorOf(() => compile(resolve(), { resolve })).code).toBe("ERR_XML_LIMIT");
});

test("huge counts, slow-looking patterns and deep instances cost little", () => {
  const counted = schemaOf(
    root(
      '<sequence minOccurs="2" maxOccurs="1000000000000"><element name="a" maxOccurs="99999999999999999999999"/></sequence>',
    ),
  );
  expect([1, 100_000].map((count) => counted.validate(`<r>${"<a/>".repeat(count)}</r>`).length)).toEqual([1, 0]);
  const slow = schemaOf(`<element name="r">${restriction("string", '<pattern value="(a*)*(a|aa)+b"/>')}</element>`);
  expect(slow.validate(`<r>${"a".repeat(100_000)}</r>`)).toHaveLength(1);
  const nested = schemaOf(root(sequence('<element ref="r" minOccurs="0"/>')));
  const [deep, options] = [`${"<r>".repeat(100_000)}${"</r>".repeat(100_000)}`, { limits: { maxDepth: Infinity } }];
  expect([
    nested.validate(deep, options),
    nested.validate(xml.parse(deep, options)),
    Object.keys(nested.parse(deep, options)),
  ]).toEqual([[], [], ["r"]]);
});

test("counts that allow ever more readings meet a limit", () => {
  const range = 'minOccurs="1000" maxOccurs="2000"';
  const schema = schemaOf(
    root(`<sequence ${range}><choice ${range}><element name="a" maxOccurs="9"/></choice></sequence>`),
  );
  expect(errorOf(() => schema.validate(`<r>${"<a/>".repeat(100_000)}</r>`)).code).toBe("ERR_XML_LIMIT");
});

test("a schema still works after many others have pushed it out", () => {
  const first = compile(ORDER);
  const large = xsd(
    chain(20, (n) => `<element name="a${n}">${restriction("string", '<pattern value="a{200000}"/>')}</element>`),
  );
  for (let count = 0; count < 5; count++) compile(large);
  expect(first.validate(order())).toEqual([]);
});
