import { gzipSync } from "node:zlib";
import { run } from "luxml/luau";
import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { batch, PAYMENTS } from "../schema/payments.js";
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

test("to-json and from-json with a schema go there and back", () => {
  const value = batch();
  Object.assign(value.Batch.Payment[0], { Rate: -Infinity });
  const source = compile(PAYMENTS).stringify(value);
  const cwd = folder({ "p.xsd": PAYMENTS, "p.xml": source });
  const json = luxml(["to-json", "--schema", "p.xsd", "p.xml"], { cwd }).stdout;
  expect(JSON.parse(json).Batch.Payment).toEqual([{ ...value.Batch.Payment[0], Rate: "-INF" }, value.Batch.Payment[1]]);
  const fromJson = (input: string) => luxml(["from-json", "--schema", "p.xsd"], { cwd, input });
  expect(fromJson(json)).toMatchObject({ status: 0, stdout: source });
  expect(fromJson(json.replace('"1.50"', "1.50")).stdout).toBe(source);
  expect(fromJson(json.replace('"Created"', '"Creatd"'))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('Batch.Creatd is not in the schema; did you mean "Created"?'),
  });
  const toJson = (input: string, ...flags: string[]) =>
    luxml(["to-json", "--schema", "p.xsd", ...flags], { cwd, input });
  expect(toJson(source.replace("1.50", "x"))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/:7:3: /),
  });
  expect(toJson(source.replace("</p:Batch>", ""), "--recover").stdout).toBe(json);
  expect(toJson(source, "--ordered").stderr).toContain("--ordered cannot go with --schema");
});

test("types takes --exact, and validate takes --root", () => {
  const cwd = folder({ "o.xsd": ORDER, "o.xml": order() });
  expect(luxml(["types", "--exact", "o.xsd"], { cwd }).stdout).toBe(compile(ORDER).toTypeScript({ exact: true }));
  const validate = (...flags: string[]) => luxml(["validate", "--schema", "o.xsd", ...flags, "o.xml"], { cwd });
  expect(validate("--root", "bill", "--root", "order")).toMatchObject({ status: 0, stdout: "" });
  expect(validate("--root", "bill")).toMatchObject({
    status: 1,
    stdout: "o.xml:1:1: the root is <order>, expected <bill>\n",
  });
  expect(validate("--root", "o:order")).toMatchObject({ status: 2, stderr: expect.stringContaining("--root takes") });
});
