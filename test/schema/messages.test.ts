import * as xml from "luxml";
import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { errorOf } from "../support/reading.js";
import { root, schemaOf, xsd } from "./support.js";

const names = Array.from({ length: 30 }, (_, index) => `e${index}`);
const schema = schemaOf(
  root(`<sequence><element name="id"/>${names.map((name) => `<element name="${name}" minOccurs="0"/>`).join("")}</sequence>
    <attribute name="plain"/><attribute name="prefixed" form="qualified"/>`) +
    names.map((name) => `<element name="${name}"/>`).join(""),
  'targetNamespace="urn:u" elementFormDefault="qualified"',
);
const messages = (source: string) => schema.validate(source).map(({ message }) => message.replace(/^\S+ /, ""));

test("JSON.stringify of an XmlError has its message and its fields", () => {
  const [fault] = schema.validate("<x/>", { name: "x.xml" });
  const { message } = fault;
  const place = { file: "x.xml", line: 1, column: 1, offset: 0 };
  expect(JSON.parse(JSON.stringify([fault]))).toEqual([{ message, code: "ERR_XML_INVALID", path: "/x", ...place }]);
  for (const error of [
    errorOf(() => xml.parse("<a>")),
    errorOf(() => xml.parse("<a/>").xpathValue("(")),
    xml.parse("<a>", { recover: true }).errors[0],
  ]) {
    expect(JSON.parse(JSON.stringify(error))).toMatchObject({ message: error.message, code: error.code });
  }
});

test.each([
  [
    '<r xmlns="urn:u"><id/><e20 xmlns="urn:v"/></r>',
    'found <e20> of the namespace "urn:v" in <r>, expected <{urn:u}e20>',
  ],
  [
    '<u:r xmlns:u="urn:u"><u:id/><e20/></u:r>',
    'found <e20> of no namespace in <u:r>, expected <u:e20> of the namespace "urn:u"',
  ],
  ["<e20/>", "the schema declares no <e20> of no namespace as a root, expected <{urn:u}e20>"],
  [
    '<r xmlns="urn:u" xmlns:u="urn:u" u:plain=""><id/></r>',
    '<r> has the attribute "u:plain", expected it without a prefix',
  ],
  [
    '<r xmlns="urn:u" prefixed=""><id/></r>',
    '<r> has the attribute "prefixed", expected it with a prefix for the namespace "urn:u"',
  ],
])("%s is told which namespace the name belongs in", (source, message) => {
  expect(messages(source)).toEqual([message]);
});

test("each of several children in the wrong namespace is told so", () => {
  expect(messages('<u:r xmlns:u="urn:u"><id/><e20/></u:r>')).toEqual([
    'found <id> of no namespace in <u:r>, expected <u:id> of the namespace "urn:u"',
    'found <e20> of no namespace in <u:r>, expected <u:e20> of the namespace "urn:u"',
  ]);
});

test("a name that the model has in two namespaces is told the one for its place", () => {
  const twice = schemaOf(
    root('<sequence><element name="id" form="qualified"/><element name="id"/></sequence>'),
    'targetNamespace="urn:u"',
  );
  expect(twice.validate('<u:r xmlns:u="urn:u"><id/></u:r>')[0].message).toContain(
    'found <id> of no namespace in <u:r>, expected <u:id> of the namespace "urn:u"',
  );
});

test.each([
  ["<p:op/>", 'declare it with xmlns:p="…"'],
  ['<op p:a=""/>', 'declare it with xmlns:p="…"'],
  ["<a:b:c/>", "rename it"],
])("a schema and an instance with %s get no advice to turn namespaces off", async (source, advice) => {
  for (const error of [
    errorOf(() => compile(xsd("").replace("></", `>${source}</`))),
    errorOf(() => schema.validate(source)),
    errorOf(() => schema.parse(source)),
    await schema.validateAsync(source).catch((thrown) => thrown),
  ]) {
    expect(error.message).toContain(`${advice} (line 1`);
  }
  expect(errorOf(() => xml.parse(source, { strict: true })).message).toContain(
    `${advice}, or set \`namespaces: false\``,
  );
});
