import { gzipSync } from "node:zlib";
import { run } from "luxml/luau";
import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { line, ORDER, order } from "../schema/support.js";
import { folder, node, packageRoot } from "../support/files.js";
import { CASES, instanceOf, literalOf, SCHEMA } from "../support/typed.js";
import { luxml } from "./support.js";

test("validate prints each fault of each file", () => {
  const cwd = folder({
    "o.xsd": ORDER,
    "good.xml.gz": gzipSync(order()),
    "bad.xml": order(line(), "2024-02-30"),
    "cut.xml": "<order>",
    "bad.xsd": "<a/>",
  });
  const validate = (...args: string[]) => luxml(["validate", ...args], { cwd, input: order() });
  expect(validate("--schema", "o.xsd", "good.xml.gz", "-")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(validate("--schema", "o.xsd", "bad.xml", "cut.xml")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^bad.xml:2:3: <date> is "2024-02-30", which is not a date\ncut.xml:1:8: found the end.*\n$/,
    ),
  });
  expect(validate("--schema", "bad.xsd", "bad.xml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.xsd, line 1"),
  });
  expect(validate("bad.xml")).toMatchObject({ status: 2, stderr: expect.stringContaining("--schema") });
});

test("what parse gives satisfies what types writes, and little else does", () => {
  const types = (schema: string) => luxml(["types", "s.xsd"], { cwd: folder({ "s.xsd": schema }) }).stdout;
  const main = `import type { Root } from "./cases.js";
    import type { Root as Order } from "./order.js";
    export const all: Root = ${literalOf(compile(SCHEMA).parse(instanceOf(...CASES.map(([content]) => content))))};
    const { order }: Order<"order"> = ${literalOf(compile(ORDER).parse(order()))};
    export const exact: [string, number, boolean, string | null | undefined] = [order.total, order.line[0].count, order.line[0]["@gift"], order.note];
    // @ts-expect-error: not one of the sizes
    export const size: Root = { r: { case: [{ size: "XL" }] } };
    // @ts-expect-error: it may repeat
    export const twice: Root = { r: { case: [{ twice: 1 }] } };`;
  const cwd = folder({ "cases.ts": types(SCHEMA), "order.ts": types(ORDER), "main.ts": main });
  expect(
    node([`${packageRoot}/node_modules/typescript/bin/tsc`, "--noEmit", "--strict", "main.ts"], cwd),
  ).toMatchObject({ stdout: "", status: 0 });
});

test("c14n prints the canonical form, and nothing after it", () => {
  const input = Buffer.from(
    '<?xml version="1.0" encoding="latin1"?>\r\n<a xmlns:p="u" z="\xe9" b=\'1\'>\r\n<!--c--><b/></a>\r\n',
    "latin1",
  );
  expect(luxml(["c14n"], { input }).stdout).toBe('<a xmlns:p="u" b="1" z="é">\n<b></b></a>');
  expect(luxml(["c14n", "--exclusive", "--comments"], { input }).stdout).toBe('<a b="1" z="é">\n<!--c--><b></b></a>');
  expect(luxml(["c14n"], { input: '<!DOCTYPE a SYSTEM "d"><a>&e;</a>' })).toMatchObject({ status: 2, stdout: "" });
});

test("Luau has schemas and canonical forms", async () => {
  const source = `local xml, xsd, good, bad = require("xml"), ...
    local schema = require("luxml/schema").compile(xsd)
    local doc = xml.parse("<a b='1'><c/></a>")
    return #schema:validate(xml.parse(good)), schema:validateAsync(bad)[1].path, schema:parse(good).order.line[1].count,
      doc:canonical({ exclude = { doc:root():child("c") }, inclusivePrefixes = {} })`;
  expect(await run(source, { args: [ORDER, order(), order(line(), "x")] })).toEqual([
    0,
    "/order/date",
    2,
    '<a b="1"></a>',
  ]);
});
