import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { run, runFile } from "luxml/luau";
import { isPath } from "luxml/path";
import { describe, expect, test } from "vitest";
import { folder, node, packageRoot } from "../support/files.js";
import { luau } from "./support.js";

test("results become JavaScript values", async () => {
  const source = 'return nil, 0.1 + 0.2, -1/0, 0/0, "é", "\\255", { 1, nil, { a = true } }, {}, { 1, b = 2 }, print';
  const expected = [undefined, 0.1 + 0.2, -Infinity, Number.NaN, "é", Buffer.of(255), [1, undefined, { a: true }], []];
  expect(await run(source)).toEqual([...expected, { 1: 1, b: 2 }, undefined]);
  expect(await run("")).toEqual([]);
  expect((await luau('return path.new("a")')).map(isPath)).toEqual([true]);
});

test("args and print", async () => {
  const lines: string[] = [];
  const source = 'print(nil, 1, ...) print() print(require("@eryx/os").cliargs()[2], require("@eryx/os").time() > 0)';
  await run(source, { args: ["a", "b"], print: (line) => lines.push(line) });
  expect(lines).toEqual(["nil\t1\ta\tb", "", "b\ttrue"]);
});

test("runs share nothing, and can overlap", async () => {
  const source = 'x = (x or 0) + 1; _G.y = (_G.y or 0) + 1; require("@eryx/fs").statAsync(".") return x, y, ...';
  expect(await Promise.all(["a", "b"].map((arg) => run(source, { args: [arg] })))).toEqual([
    [1, 1, "a"],
    [1, 1, "b"],
  ]);
});

test("wrong arguments are named", async () => {
  await expect(run(1 as never)).rejects.toThrow(/a string for source/);
  await expect(run("", { args: [1] } as never)).rejects.toThrow(/options.args\[0\]/);
  await expect(run("", { env: {} } as never)).rejects.toThrow(/Unknown option options.env/);
  await expect(runFile(folder())).rejects.toThrow(/EISDIR.*luxml-/);
});

describe("an error shows the script's name and line", () => {
  test.each([
    ["local = 1", /Expected identifier/],
    ["local a = nil + 1", /arithmetic/],
    ['error("plain", 0)', /plain$/],
    ['error({ message = "in a table" })', /in a table$/],
    ['require("nothing")', /cannot find module "nothing"/],
    ['require("@eryx/path").new(1)', /for input, but received 1$/],
    ['require("@eryx/path").new("a").name()', /with a colon/],
    ['require("@eryx/path").new("a").b = 1', /Path has no property b/],
    ['require("@eryx/path").new("\\255")', /valid UTF-8 for input/],
    ['require("@eryx/fs").walk(".", coroutine.create(print))', /Cannot pass a thread as options/],
    ['local t = {} t.t = t require("@eryx/fs").walk(".", t)', /contains itself/],
    ['require("@eryx/fs").walk(".", { 1, a = 2 })', /a list, or has names/],
    ["local a = '\0'", /without NULs/],
  ])("%s", async (line, message) => {
    const failed = run(`\n${line}`, { name: "job.luau" });
    await expect(failed).rejects.toThrow(/^job\.luau:2: /);
    await expect(failed).rejects.toThrow(message);
  });

  test("and keeps the code", async () => {
    await expect(luau('fs.open("/no/file")')).rejects.toMatchObject({ code: "ENOENT", cause: { path: "/no/file" } });
    await expect(luau('xml.parse("<a>")')).rejects.toMatchObject({ code: "ERR_XML_SYNTAX", cause: { line: 1 } });
  });
});

test("require finds siblings, once each", async () => {
  const root = folder({
    "main.luau":
      'return require("./lib").b, require("./lib/a") == require("./lib"), select(2, pcall(require, "./bad"))',
    "lib/init.luau": 'return require("./a")',
    "lib/a.lua": 'return { b = require("../b.luau") }',
    "b.luau": 'return require("@eryx/path").basename("x/b")',
    "bad.luau": '\nrequire("./bad")',
    "lost.luau": 'require("./none")',
    "latin1.luau": Buffer.from("\n-- caf\xe9", "latin1"),
  });
  const cyclic = `${root}/bad.luau:2: cyclic require of ./bad`;
  expect(await runFile(pathToFileURL(`${root}/main.luau`))).toEqual(["b", true, cyclic]);
  expect(await run('return require("./b")', { name: `${root}/virtual.luau` })).toEqual(["b"]);
  await expect(runFile(`${root}/lost.luau`)).rejects.toThrow(/lost.luau:1: cannot find module.*none\.luau/);
  await expect(runFile(`${root}/latin1.luau`)).rejects.toThrow(/latin1.luau:2: a script must be UTF-8/);
});

describe("limits", () => {
  const FILL = 'local all = {} for i = 1, 1e9 do all[i] = string.rep("x", 1000) .. i end';

  test.each([
    FILL,
    `pcall(function() ${FILL} end)`,
    `fs.statAsync(".") ${FILL}`,
    `pcall(function() xml.parse("<a><b/></a>"):root():walk(function() ${FILL} end) end)`,
  ])("a full heap is a clear error, and the next run works: %#", async (source) => {
    await expect(luau(source)).rejects.toThrow("script: out of memory: the Luau heap of 64 MB is full");
    expect(await run("return 1")).toEqual([1]);
  });

  test("the heap is as large as it says", async () => {
    expect(await run("return buffer.len(buffer.create(55 * 2 ^ 20))")).toEqual([55 * 2 ** 20]);
  });

  test("endless recursion is an error", async () => {
    await expect(run("local function f() return 1 + f() end f()")).rejects.toThrow(/^script:1: stack overflow/);
    await expect(run("local function f() error(select(2, pcall(f)), 0) end f()")).rejects.toThrow(/stack overflow/);
  });

  test("the event loop gets turns during a long script", async () => {
    let turns = 0;
    const timer = setInterval(() => turns++, 0);
    const seen = new Set<number>();
    await run("for _ = 1, 20000 do print() end", { print: () => seen.add(turns) }).finally(() => clearInterval(timer));
    expect(seen.size).toBeGreaterThan(1);
  });
});

test("without luau-web, the message names it", () => {
  const root = folder();
  for (const part of ["dist", "types"]) cpSync(`${packageRoot}/${part}`, `${root}/${part}`, { recursive: true });
  // The test runner points NODE_PATH at this checkout's packages.
  const code = 'require("./dist/luau").run("").catch((error) => console.log(error.message))';
  expect(node(["-e", code], root, "unset NODE_PATH").stdout).toMatch(/npm install luau-web/);
});
