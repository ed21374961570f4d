import { run } from "luxml/luau";
import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { EXACT_CASES } from "../schema/exact-cases.js";
import { PAYMENTS } from "../schema/payments.js";

const long = (text: string) => `[==[${text}]==]`;

test("the exact shape goes through Luau and back, with its nils and its order", async () => {
  const cases = EXACT_CASES.flatMap(([, schema, instances]) => instances.map(([source]) => [schema, source]));
  const script = `local schemas, written = require("luxml/schema"), {}
    for _, case in { ${cases.map((texts) => `{ ${texts.map(long)} }`)} } do
      local schema = schemas.compile({ case[1] })
      local text = schema:stringify(schema:parse(case[2], { exact = true }), { sortAttributes = true })
      assert(text == schema:stringify(schema:parseAsync(case[2], { exact = true }), { sortAttributes = true }))
      table.insert(written, text)
    end
    return written`;
  const expected = cases.map(([text, source]) => {
    const schema = compile(text);
    return schema.stringify(schema.parse(source, { exact: true }), { sortAttributes: true });
  });
  expect(await run(script)).toEqual([expected]);
});

test("a table is written in the schema's order, and an error has its path", async () => {
  const script = `local schema = require("luxml/schema").compile(${long(PAYMENTS)})
    local payment = { Account = { Othr = "x" }, Amount = { ["@currency"] = "EUR", ["#text"] = 1.5 }, Party = {} }
    local batch = { ["@version"] = "2", ID = "1", Created = "2024-02-29T12:00:00", Payment = { payment }, Seal = buffer.fromstring("abc") }
    local text = schema:stringify({ Batch = batch }, { raw = true, namespaces = { [""] = "urn:pay" } })
    payment.Amount = nil
    local _, problem = pcall(function() return schema:stringify({ Batch = batch }) end)
    return text, tostring(problem), #schema:validate(text, { root = { "Other" } }), schema:toTypeScript({ exact = true })`;
  expect(await run(script)).toEqual([
    expect.stringContaining(
      '<Amount currency="EUR">1.5</Amount><Account><Othr>x</Othr></Account><Party/></Payment><Seal>YWJj</Seal>',
    ),
    expect.stringContaining("Batch.Payment[0].Amount is missing"),
    1,
    compile(PAYMENTS).toTypeScript({ exact: true }),
  ]);
});
