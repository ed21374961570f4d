import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import { load } from "luxml/schema";
import { describe, expect, test } from "vitest";
import { testData } from "../../scripts/lib/typed-cases.mjs";
import { entry, SAMPLES, STATEMENT_ENDS } from "../docs/samples.js";
import { folder, node, packageRoot } from "../support/files.js";
import { project } from "../support/project.js";

const invoiceSchema = join(testData, "ubl/maindoc/UBL-Invoice-2.1.xsd");

describe.runIf(existsSync(invoiceSchema))("UBL", () => {
  test("a changed invoice and a new one are valid for libxml2 too", () => {
    const schema = load(invoiceSchema);
    const source = readFileSync(join(testData, "ubl/examples/UBL-Invoice-2.1-Example.xml"));
    const changed = [true, false].map((exact) => {
      const { Invoice } = schema.parse<{ Invoice: object }>(source, { exact });
      return schema.stringify({ Invoice: { ...Invoice, BuyerReference: "PO-7" } });
    });
    expect(changed[1].replace(/ (xmlns:)?xsi\b[^=]*="[^"]*"/g, "")).toBe(
      changed[0].replace(/ (xmlns:)?xsi\b[^=]*="[^"]*"/g, ""),
    );
    expect(changed[0]).toContain("<cbc:BuyerReference>PO-7</cbc:BuyerReference>");

    const amount = { "@currencyID": "EUR", "#text": 12.5 };
    const Invoice = {
      InvoiceLine: { Item: { Name: "Rope" }, LineExtensionAmount: amount, ID: 1 },
      LegalMonetaryTotal: { PayableAmount: amount },
      AccountingCustomerParty: {},
      AccountingSupplierParty: {},
      IssueDate: "2024-02-29",
      ID: "7",
    };
    xmlRegisterFsInputProviders();
    const judge = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(invoiceSchema), { url: invoiceSchema }));
    for (const text of [...changed, schema.stringify({ Invoice })]) judge.validate(XmlDocument.fromString(text));

    const { ID: _, ...withoutId } = Invoice.InvoiceLine;
    const InvoiceLine = [Invoice.InvoiceLine, Invoice.InvoiceLine, withoutId];
    expect(() => schema.stringify({ Invoice: { ...Invoice, InvoiceLine } })).toThrow(
      "Invoice.InvoiceLine[2].ID is missing",
    );
    const lone = '<cbc:ID xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">1</cbc:ID>';
    expect([undefined, "Invoice"].map((root) => schema.validate(lone, { root }).length)).toEqual([0, 1]);
  });

  test("the exact types allow optional chaining", () => {
    const cwd = folder({
      "ubl.ts": load(invoiceSchema).toTypeScript({ exact: true }),
      "main.ts": `import type { Root } from "./ubl.js";
        export const nameOf = ({ Invoice }: Root): string | undefined =>
          Invoice.AccountingSupplierParty.Party?.PartyName?.[0].Name["#text"];`,
    });
    const compiler = join(packageRoot, "node_modules/typescript/bin/tsc");
    expect(node([compiler, "--noEmit", "--strict", "main.ts"], cwd)).toMatchObject({ stdout: "", status: 0 });
  });
});

test("the recipe types a statement of 200 MB in less memory than that", () => {
  const page = readFileSync(join(packageRoot, "docs/recipes.md"), "utf8");
  const [, recipe] = /## A bank statement[\s\S]*?^```ts\n(.*?)^```/ms.exec(page) as string[];
  const script = `${transformSync(recipe, { loader: "ts" }).code}console.log(process.resourceUsage().maxRSS * 1024);`;
  const cwd = project({ "statement.xsd": SAMPLES["statement.xsd"], "recipe.mjs": script });
  // A real entry has about a kilobyte.
  const block = ["CRDT", "DBIT"]
    .map((kind) => entry(kind).padEnd(1000))
    .join("")
    .repeat(5000);
  const count = Math.ceil(2e8 / block.length);
  const [path, packed] = [join(cwd, "statement.xml.gz"), gzipSync(block)];
  writeFileSync(path, gzipSync(STATEMENT_ENDS[0]));
  for (let n = 0; n < count; n++) appendFileSync(path, packed);
  appendFileSync(path, gzipSync(STATEMENT_ENDS[1]));
  const [credits, peak] = node(["recipe.mjs"], cwd).stdout.split("\n").map(Number);
  expect(credits).toBe(count * 5000);
  expect(peak).toBeLessThan(2e8);
});
