import { join } from "node:path";
import * as xml from "luxml";
import { load } from "luxml/schema";
import { expect, test } from "vitest";
import { folder, isPosix, node } from "../support/files.js";
import { errorOf } from "../support/reading.js";
import { xsd } from "./support.js";

const TYPES = xsd('<simpleType name="T"><restriction base="xs:int"/></simpleType>');
const including = (location: string, attributes?: string) =>
  xsd(`<include schemaLocation="${location}"/><element name="r" type="T"/>`, attributes);

test.each([
  ["m//m.xsd", "../c/t.xsd", "c/t.xsd"],
  ["m/./m.xsd", "../c/t.xsd", "c/t.xsd"],
  ["m/m.xsd", "..//c/t.xsd", "c/t.xsd"],
  ["m/m.xsd", "a//../t.xsd", "m/t.xsd"],
  ["m.xsd", "a%26b.xsd", "a&b.xsd"],
  ["m.xsd", "a%26b.xsd", "a%26b.xsd"],
  ["m.xsd", "%C3%A9%23%2B.xsd", "é#+.xsd"],
  ["m.xsd", "a%FFb%20c.xsd", "a%FFb c.xsd"],
  ["m.xsd", "sub\\c.xsd", "sub/c.xsd"],
  ["m/m.xsd", "..\\c\\t.xsd", "c/t.xsd"],
])("in %s, the location %s finds %s", (main, location, file) => {
  const files = folder({ [main]: including(location), [file]: TYPES });
  expect(load(`${files}/${main}`).parse("<r>1</r>")).toEqual({ r: 1 });
});

test.runIf(isPosix)("a folder with a colon in its name is not taken for a URL", () => {
  const files = folder({
    "v1:2/m.xsd": including("part.xsd"),
    "v1:2/part.xsd": xsd('<include schemaLocation="../t.xsd"/>'),
    "t.xsd": TYPES,
  });
  const script = `const { load } = require("luxml/schema");
    process.chdir(process.argv[1]);
    console.log(JSON.stringify(load("v1:2/m.xsd").parse("<r>1</r>")));`;
  expect(node(["-e", script, files]).stdout).toBe('{"r":1}\n');
});

test("an absolute location is not followed, even if it is escaped", () => {
  const types = join(folder({ "t.xsd": TYPES }), "t.xsd");
  for (const location of [types, encodeURIComponent(types), "t%00.xsd"]) {
    const main = join(folder({ "m.xsd": including(location) }), "m.xsd");
    expect(errorOf(() => load(main)).message).toContain("was not read");
  }
});

test("a file that resolve gave for a URI does not lead to the disk", () => {
  const main = join(folder({ "m.xsd": including("urn:part") }), "m.xsd");
  const part = xsd('<include schemaLocation="package.json"/>');
  const resolve: xml.Resolver = ({ location }) => (location === "urn:part" ? part : undefined);
  expect(errorOf(() => load(main, { resolve })).message).toContain('"package.json" was not read');
});

test.each([
  ["D:\\d\\doc.xml", "/x.dtd", "D:\\x.dtd"],
  ["D:\\d\\doc.xml", "\\e\\x.dtd", "D:\\e\\x.dtd"],
  ["D:/d/doc.xml", "/x.dtd", "D:/x.dtd"],
  ["D:\\d\\doc.xml", "..\\..\\x.dtd", "D:\\x.dtd"],
  ["D:\\d\\doc.xml", "E:\\x.dtd", "E:\\x.dtd"],
  ["D:\\d\\doc.xml", "\\\\srv\\share\\x.dtd", "\\\\srv\\share\\x.dtd"],
  ["\\\\srv\\share\\d\\doc.xml", "../../../x.dtd", "\\\\srv\\share\\x.dtd"],
  ["\\\\srv\\share\\d\\doc.xml", "/x.dtd", "\\\\srv\\share\\x.dtd"],
  ["\\\\srv\\share\\d/doc.xml", "x.dtd", "\\\\srv\\share\\d\\x.dtd"],
  ["\\\\?\\D:\\d\\doc.xml", "../../x.dtd", "\\\\?\\D:\\x.dtd"],
  ["\\\\?\\UNC\\srv\\share\\doc.xml", "../x.dtd", "\\\\?\\UNC\\srv\\share\\x.dtd"],
  ["//srv/share/d/doc.xml", "../x.dtd", "//srv/share/x.dtd"],
  ["/d//doc.xml", "../../x.dtd", "/x.dtd"],
  ["../d//doc.xml", "../../x.dtd", "../../x.dtd"],
  ["v1:2/doc.xml", "x.dtd", "v1:2/x.dtd"],
  ["urn:doc", "x.dtd", "x.dtd"],
])("in %s, resolve gets %s as %s", (name, systemId, expected) => {
  const asked: string[] = [];
  xml.parse(`<!DOCTYPE a SYSTEM "${systemId}"><a/>`, { name, resolve: ({ location }) => void asked.push(location) });
  expect(asked).toEqual([expected]);
});

test("the advice for an include from the web works, whether or not the file has a namespace", () => {
  const target = 'targetNamespace="u" xmlns="u"';
  const files = folder({
    "m.xsd": including("https://example.com/t.xsd", target),
    "bare.xsd": TYPES,
    "named.xsd": TYPES.replace("<xs:schema", `<xs:schema ${target}`),
  });
  const [main, bare, named] = ["m.xsd", "bare.xsd", "named.xsd"].map((name) => join(files, name));
  expect(errorOf(() => load(main)).message).toContain("`resolve`, or as one of the paths if it has a targetNamespace");
  const { message } = errorOf(() => load([main, bare]));
  expect(message).toContain("give that file through `resolve`");
  expect(message).not.toContain("paths");
  for (const schema of [load([main, named]), load(main, { resolve: () => TYPES })]) {
    expect(schema.parse('<r xmlns="u">1</r>')).toEqual({ r: 1 });
  }
});
