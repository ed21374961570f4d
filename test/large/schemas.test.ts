import { closeSync, existsSync, openSync, readdirSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import * as xml from "luxml";
import { load } from "luxml/schema";
import { describe, expect, test } from "vitest";
import { canUnpack, unpack } from "../../scripts/lib/debian.mjs";
import { line, ORDER } from "../schema/support.js";
import { node, packageRoot } from "../support/files.js";
import { inChild, scratchFolder } from "./child.js";

const ubl = resolve(packageRoot, process.env.LUXML_TEST_DATA ?? "../shared", "ubl");
const invoiceSchema = join(ubl, "maindoc/UBL-Invoice-2.1.xsd");
const filesIn = (folder: string) => readdirSync(folder).map((name) => join(folder, name));

const VALUES = [
  "",
  " ",
  "x",
  "2024-02-30",
  "2024-02-29",
  "1.5",
  "1,5",
  "-0",
  "true",
  "TRUE",
  "12:00:00",
  "en GB",
  "1e3",
  "é",
];
const MUTATIONS: ((node: xml.XmlNode, other: xml.XmlNode, value: string) => unknown)[] = [
  (node) => node.remove(),
  (node) => node.after(node.toTree()),
  (node) => node.nextSibling()?.after(node),
  (node, other) => node.before(other.toTree()),
  (node, other) => node.setName(`${node.prefix}:${other.localName}`.replace(/^:/, "")),
  (node, _, value) => node.setText(value),
  (node) => node.xpathRemove("@*[1]"),
  (node, _, value) =>
    node.setAttr(Object.keys(node.attrs()).find((name) => !name.startsWith("xmlns")) ?? "languageID", value),
];

describe.runIf(existsSync(ubl))("UBL", () => {
  test("the invoices are valid, and on 2,000 mutations the verdict is libxml2's", () => {
    const schema = load(invoiceSchema);
    xmlRegisterFsInputProviders();
    const judge = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(invoiceSchema), { url: invoiceSchema }));
    const isValid = (source: string) => {
      const doc = XmlDocument.fromString(source);
      try {
        judge.validate(doc);
        return true;
      } catch {
        return false;
      } finally {
        doc.dispose();
      }
    };
    const invoices = filesIn(join(ubl, "examples"));
    expect(invoices.map((path) => schema.validateFile(path))).toEqual([[], [], []]);
    const choices = fc.noBias(
      fc.tuple(
        fc.constantFrom(...invoices),
        fc.constantFrom(...MUTATIONS),
        fc.nat(),
        fc.nat(),
        fc.constantFrom(...VALUES),
      ),
    );
    const counts = [0, 0, 0];
    let disputed = 0;
    for (const [path, mutate, first, second, value] of fc.sample(choices, { seed: 15, numRuns: 2000 })) {
      const doc = xml.load(path, { preserve: true });
      const [nodes, common] = [doc.xpath("/*//*"), doc.xpath("//cac:* | //cbc:*")];
      mutate(nodes[first % nodes.length], common[second % common.length], value);
      const source = doc.save();
      const faults = schema.validate(source);
      expect(schema.validate(doc).map((fault) => fault.path)).toEqual(faults.map((fault) => fault.path));
      // libxml2 passes over characters that Base64 does not have, against Part 2, 3.2.16.
      const isDisputed = faults.length === 1 && faults[0].message.endsWith("not Base64 data");
      if (isDisputed && isValid(source)) disputed++;
      else expect(faults.length === 0, `${mutate} ${value} ${faults[0]?.message}`).toBe(isValid(source));
      counts[Math.min(faults.length, 2)]++;
    }
    console.log(`valid, one fault, more: ${counts}; bad Base64 that libxml2 takes: ${disputed}`);
    expect(Math.min(counts[0], counts[1])).toBeGreaterThan(300);
  });

  test("what parse gives for them satisfies the types", () => {
    const [schema, folder] = [load(invoiceSchema), scratchFolder()];
    writeFileSync(join(folder, "ubl.ts"), node([join(packageRoot, "dist/cli/main.js"), "types", invoiceSchema]).stdout);
    const literals = filesIn(join(ubl, "examples")).map((path) => JSON.stringify(schema.parse(readFileSync(path))));
    writeFileSync(
      join(folder, "main.ts"),
      `import type { Root } from "./ubl.js";\nexport const all: Root[] = [${literals}];`,
    );
    expect(
      node([join(packageRoot, "node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "main.ts"], folder),
    ).toMatchObject({ stdout: "", status: 0 });
  });
});

test.runIf(canUnpack())("SAML's and DocBook's schemas compile, with no network", () => {
  const [saml, tooling, docbook] = unpack("opensaml-schemas", "xmltooling-schemas", "docbook5-xml");
  const isSchema = (path: string) => path.endsWith(".xsd");
  const imports = ["xmldsig-core-schema.xsd", "xenc-schema.xsd"].map((name) =>
    join(tooling, "usr/share/xml/xmltooling", name),
  );
  const all = filesIn(join(saml, "usr/share/xml/opensaml")).filter(isSchema);
  const known = [...all, ...filesIn(join(tooling, "usr/share/xml/xmltooling"))];
  const byName: xml.Resolver = ({ location }) => {
    const name = location.replace("soap/envelope/", "soap-envelope.xsd").split("/").at(-1);
    const path = known.find((file) => file.endsWith(`/${name}`));
    return path && readFileSync(path);
  };
  expect(all.map((path) => load([path, ...imports], { resolve: byName })).length).toBeGreaterThan(40);

  const protocol = load([all.find((path) => path.endsWith("saml-schema-protocol-2.0.xsd")) as string, ...imports]);
  const request = (instant: string) =>
    `<AuthnRequest xmlns="urn:oasis:names:tc:SAML:2.0:protocol" ID="a" Version="2.0" IssueInstant="${instant}"/>`;
  expect(["2024-01-01T00:00:00Z", "now"].map((instant) => protocol.validate(request(instant)).length)).toEqual([0, 1]);

  const books = load(join(docbook, "usr/share/xml/docbook/schema/xsd/5.0/docbook.xsd"));
  const article = (content: string) =>
    `<article xmlns="http://docbook.org/ns/docbook" xml:id="a"><title>T</title>${content}</article>`;
  const contents = ['<para>See <xref linkend="a"/>.</para>', '<para>See <xref linkend="b"/>.</para>'];
  expect(contents.map((content) => books.validate(article(content)).length)).toEqual([0, 1]);
});

async function validateBig(_xml, root, folder, method) {
  const faults = await require(`${root}/dist/schema`).load(`${folder}/order.xsd`)[method](`${folder}/big.xml`);
  return [faults.map(({ path }) => path), Math.round(process.resourceUsage().maxRSS / 1024)];
}

test("a file of 2 GB validates in under 200 MB", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "order.xsd"), ORDER);
  const [file, block] = [openSync(join(folder, "big.xml"), "w"), `${line()}\n`.repeat(100_000)];
  const count = Math.ceil(2 ** 31 / block.length);
  writeSync(file, "<order><date>2024-01-01</date>");
  for (let n = 0; n < count; n++) writeSync(file, block);
  writeSync(file, `${line("bad")}<total>1</total></order>`);
  closeSync(file);
  for (const method of ["validateFile", "validateFileAsync"]) {
    const [paths, peak] = inChild(validateBig, packageRoot, folder, method);
    console.log(`${method}: peak RSS ${peak} MB`);
    expect(paths).toEqual([`/order/line[${count * 100_000 + 1}]/@sku`]);
    expect(peak).toBeLessThan(200);
  }
});
