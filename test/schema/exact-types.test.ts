import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { literalOf } from "../../scripts/lib/literal.mjs";
import { folder, node, packageRoot } from "../support/files.js";
import { EXACT_CASES } from "./exact-cases.js";
import { batch, PAYMENTS } from "./payments.js";
import { root, xsd } from "./support.js";

const typesOf = (schema: string) => compile(schema).toTypeScript({ exact: true });

test("exact values satisfy the exact types, and wrong ones do not", () => {
  const files: Record<string, string> = { "payments.ts": typesOf(PAYMENTS) };
  for (const [index, [, schema, instances]] of EXACT_CASES.entries()) {
    files[`case${index}.ts`] =
      `${typesOf(schema)}export const all: Root[] = ${literalOf(instances.map(([, value]) => value))};`;
  }
  // Each choice doubles the union that TypeScript has to write out.
  const choices = Array.from(
    { length: 30 },
    (_, n) => `<choice><element name="a${n}"/><element name="b${n}"/></choice>`,
  );
  const picked = Object.fromEntries(choices.map((_, n) => [`a${n}`, {}]));
  files["choices.ts"] =
    `${typesOf(xsd(root(`<sequence>${choices.join("")}</sequence>`)))}export const one: Root = { r: ${literalOf(picked)} };`;
  files["main.ts"] = `import type { Payment, Root } from "./payments.js";
    const { Batch }: Root<"Batch"> = ${literalOf(batch())};
    const [payment] = Batch.Payment;
    export const read: [string, "2", string | undefined, string | undefined, number | undefined] =
      [Batch.ID["#text"], Batch["@version"], payment.Party?.Name?.[0], payment.Account.IBAN, payment["#content"]?.[0].v];
    const { Amount, Account } = payment;
    export const payments: Payment[] = [
      { Amount, Account, Party: null },
      { Amount, Account: { Othr: "x" }, Party: {} },
      // @ts-expect-error: an element is missing
      { Account },
      // @ts-expect-error: no branch of the choice
      { Amount, Account: {} },
      // @ts-expect-error: both branches
      { Amount, Account: { IBAN: "DE1", Othr: "x" } },
      // @ts-expect-error: not in the enumeration
      { Amount: { "@currency": "GBP", "#text": "1" }, Account },
      // @ts-expect-error: an attribute is missing
      { Amount: { "#text": "1" }, Account },
      // @ts-expect-error: half of an optional group
      { Amount, Account, Party: { Town: "T" } },
      // @ts-expect-error: an unknown key
      { Amount, Account, Urgnt: true },
      // @ts-expect-error: two names in one item
      { Amount, Account, "#content": [{ k: "a", v: 1 }] },
    ];
    // @ts-expect-error: not the fixed value
    export const version: Root = { Batch: { ...Batch, "@version": "3" } };`;
  const compiler = `${packageRoot}/node_modules/typescript/bin/tsc`;
  expect(node([compiler, "--noEmit", "--strict", ...Object.keys(files)], folder(files))).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("xs:documentation becomes a doc comment, which it cannot end", () => {
  const types = typesOf(PAYMENTS);
  expect(types).toContain("/** One transfer. */\nexport type Payment =");
  expect(types).toContain("  /**\n   * Unique for the sender.\n   * Never *\\/ reused.\n   */\n  ID: ID;");
});

test("of a record of fields on a reference, only the definition is shown", () => {
  const fields = '<C:Component xmlns:C="c"><C:Kind>BBIE</C:Kind><C:Definition>The total.</C:Definition></C:Component>';
  const reference = `<element ref="a"><annotation><documentation>${fields}</documentation></annotation></element>`;
  expect(typesOf(xsd(`${root(`<sequence>${reference}</sequence>`)}<element name="a" type="xs:int"/>`))).toContain(
    "/** The total. */\n  a: number;",
  );
});
