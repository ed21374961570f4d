import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import * as xml from "luxml";
import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { fileWith, thrownBy } from "../support/files.js";
import { line, ORDER, order, schemaOf } from "./support.js";

const schema = compile(ORDER);
const messages = (source: string) => schema.validate(source).map(({ message }) => message.replace(/^\S+ /, ""));

test("a fault has its code, its path and its place", () => {
  const [fault] = schema.validate(order(line(), "2024-02-30"), { name: "order.xml" });
  expect(fault).toBeInstanceOf(xml.XmlError);
  expect(fault).toMatchObject({
    code: "ERR_XML_INVALID",
    file: "order.xml",
    line: 2,
    column: 3,
    offset: 10,
    path: "/order/date",
  });
  expect(fault.message).toBe('order.xml:2:3: <date> is "2024-02-30", which is not a date');
  expect(schema.validate(xml.parse(order(line() + line("a"))))[0].message).toMatch(
    /^\/order\/line\[2\]\/@sku: the attribute "sku" of <line> is "a"/,
  );
});

test.each([
  ["a misspelt element", order().replaceAll("date>", "dat>"), "found <dat> in <order>, expected <date>"],
  ["a missing one", order().replace(/<date>.*/, ""), "found <line> in <order>, expected <date>"],
  ["a missing last one", order().replace(/<total>.*/, ""), "<order> ends too soon, expected <line> or <total>"],
  [
    "one too many",
    order().replace("</order>", "<x><y/></x></order>"),
    "found <x> in <order>, expected the end of <order>",
  ],
  [
    "two that changed places",
    order().replace(/(<date>.*)\s+(<line.*)/, "$2$1"),
    "found <line> in <order>, expected <date>",
  ],
  ["a missing attribute", order().replace(' sku="A1"', ""), '<line> lacks the required attribute "sku"'],
  [
    "an unknown attribute",
    order().replace("sku", 'size="1" sku'),
    '<line> has the attribute "size", expected "sku" or "gift"',
  ],
  [
    "a wrong namespace",
    order().replace("<date", '<date xmlns="u"'),
    'found <date> of the namespace "u" in <order>, expected <{}date>',
  ],
  ["another root", "<invoice/>", "the schema declares no <invoice> of no namespace as a root, expected <order>"],
])("%s is one fault", (_, source, message) => {
  expect(messages(source)).toEqual([message]);
});

test("it goes on after a fault, up to maxErrors", () => {
  const source = order(`<x/>${line("A1", "x").repeat(150)}`);
  expect(schema.validate(source, { maxErrors: 3 }).map(({ path }) => path)).toEqual([
    "/order/x",
    "/order/line/count",
    "/order/line[2]/count",
  ]);
  expect([undefined, Infinity].map((maxErrors) => schema.validate(source, { maxErrors }).length)).toEqual([100, 151]);
  expect(() => schema.validate(source, { maxErrors: 0 })).toThrow(/options.maxErrors/);
});

test("every kind of input gives the same faults", async () => {
  const source = order(`${`${line()}\n`.repeat(9000)}${line("é", " ".repeat(300_000))}`);
  const utf16 = Buffer.from(`\ufeff${source}`, "utf16le");
  const results = [
    schema.validate(Buffer.from(source)),
    schema.validate(utf16),
    schema.validate(xml.parse(source, { positions: true })),
    schema.validateFile(fileWith(gzipSync(source))),
    ...(await Promise.all([
      schema.validateAsync(source),
      schema.validateAsync(Readable.from([utf16.subarray(0, 1001), utf16.subarray(1001)])),
      schema.validateAsync(new Blob([source]).stream()),
      schema.validateAsync(source, { entities: "html" }),
      schema.validateFileAsync(fileWith(utf16)),
    ])),
  ];
  const expected = ["/order/line[9001]/@sku 9003:1", "/order/line[9001]/count 9003:15"];
  for (const faults of results)
    expect(faults.map((fault) => `${fault.path} ${fault.line}:${fault.column}`)).toEqual(expected);
});

test("input that is not well-formed throws as a strict parse does, even past maxErrors", async () => {
  const source = "<order><x/><y/> & </order>";
  const { message, code } = thrownBy(() => xml.parse(source, { strict: true })) as xml.XmlError;
  expect(thrownBy(() => schema.validate(source, { maxErrors: 1 }))).toMatchObject({ message, code });
  await expect(schema.validateAsync(source)).rejects.toMatchObject({ code, column: 17 });
  await expect(schema.validateAsync(source, { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
});

test("entities are read as the options say", async () => {
  const source = `<!DOCTYPE order SYSTEM "d">${order(line(), "&day;")}`;
  const resolve = () => '<!ENTITY day "2024-01-01">';
  expect([schema.validate(source, { resolve }), await schema.validateAsync(source, { resolve })]).toEqual([[], []]);
  expect(messages(source)).toEqual(['<date> is "&day;", which is not a date such as 2024-12-31']);
});

test("an element is taken for a root, with the prefixes around it; a tree that XML forbids is not valid", () => {
  const names = schemaOf('<element name="n" type="xs:QName"/>');
  const source = '<list xmlns:p="u"><n>p:a</n><n>q:a</n></list>';
  for (const nodes of [xml.parse(source).xpath("//n"), [...xml.records([source], "n")]]) {
    expect(nodes.map((node) => names.validate(node).length)).toEqual([0, 1]);
  }
  for (const doc of [xml.document(), xml.parse("<n>a</n><n>b</n>"), xml.parse("<p:n>a</p:n>")])
    expect(names.validate(doc)).not.toEqual([]);
  expect(() => names.validate(xml.parse("<n>a</n>").xpathOne("//text()") as xml.XmlNode)).toThrow(TypeError);
  const disposed = xml.parse("<n/>");
  disposed.dispose();
  expect(thrownBy(() => names.validate(disposed))).toMatchObject({ code: "ERR_XML_DISPOSED" });
});

test("a preserved document has the verdict of its text", () => {
  const short = schemaOf(
    '<element name="r"><simpleType><restriction base="xs:string"><length value="3"/></restriction></simpleType></element>',
  );
  const sources = ["<r> <![CDATA[abc]]> </r>", "<r>\n  </r>"];
  expect(sources.map((source) => short.validate(xml.parse(source, { preserve: true })).length)).toEqual([1, 0]);
  expect(messages(order().replace(/<date>.*/, "$&$&"))).toEqual([
    "found one <date> too many in <order>, expected <note> or <line>",
  ]);
});
