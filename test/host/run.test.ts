import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, node, packageRoot } from "../support/files.js";

const luxmlRun = (cwd: string, ...args: string[]) => node([`${packageRoot}/dist/cli/main.js`, "run", ...args], cwd);

const LUAU = 'print(require("xml").parse("<a/>"):root().name, table.concat(require("@eryx/os").cliargs(), ","))';
const REPORT = 'console.log([xml.parse("<a/>").root().name, os.cliargs()].join("\\t"))';
const COMMONJS = `const xml = require("xml"), os = require("@eryx/os"); if (require.main === module) ${REPORT}`;
const MODULE = `import xml from "xml"; import os from "@eryx/os"; await 0; ${REPORT}`;

test.each([
  ["a.luau", LUAU],
  ["a.lua", `#!/usr/bin/env luxml\n${LUAU}`],
  ["a.js", COMMONJS],
  ["a.cjs", COMMONJS],
  ["a.mjs", MODULE],
])("%s gets the Eryx names and its arguments", (name, source) => {
  expect(luxmlRun(folder({ [name]: source }), name, "é", "--b")).toEqual({
    status: 0,
    stdout: "a\té,--b\n",
    stderr: "",
  });
});

test("the workers of a script get the names too", () => {
  const root = folder({
    "a.mjs": 'import { Worker } from "node:worker_threads"; new Worker("./b.mjs")',
    "b.mjs": MODULE,
  });
  expect(luxmlRun(root, "a.mjs")).toEqual({ status: 0, stdout: "a\t\n", stderr: "" });
});

test.each([
  ["a.luau", '\nerror("boom")'],
  ["a.cjs", '\nthrow new Error("boom")'],
  ["a.mjs", '\nawait 0; throw new Error("boom")'],
  ["a.js", '\nsetTimeout(() => { throw new Error("boom") })'],
])("an error in %s shows its place and exits with 2", (name, source) => {
  const { status, stderr } = luxmlRun(folder({ [name]: source }), name);
  expect([status, stderr.includes(`${name}:2`), stderr.includes("boom")]).toEqual([2, true, true]);
});

test("a script's own exit code is kept", () => {
  expect(luxmlRun(folder({ "a.js": "process.exitCode = 7" }), "a.js").status).toBe(7);
});

test.each([
  ["no.luau", /ENOENT.*no\.luau/],
  ["no.js", /ENOENT.*no\.js/],
  ["a.py", /\.luau, \.lua, \.js, \.cjs or \.mjs.*a\.py/],
])("%s is refused", (name, message) => {
  expect(luxmlRun(folder(), name)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("Luau prints bytes as they are", () => {
  const root = folder({ "a.luau": 'print("\\255\\0")' });
  node([`${packageRoot}/dist/cli/main.js`, "run", "a.luau"], root, "exec >out");
  expect([...readFileSync(`${root}/out`)]).toEqual([255, 0, 10]);
});

test("the examples run", () => {
  const example = (name: string) => `${packageRoot}/examples/${name}`;
  const root = folder({ "a.xml": "<a><b/><b><c/></b></a>" });
  expect(luxmlRun(root, example("count-elements.luau"), "a.xml").stdout).toBe("4 elements\n2\tb\n1\ta\n1\tc\n");
  expect(luxmlRun(root, example("folder-index.luau"), ".", "index.xml").stdout).toBe("Listed 1 files in index.xml\n");
  expect(readFileSync(`${root}/index.xml`, "utf8")).toContain('<file path="a.xml" size="22" />');
  expect(node([example("script-host.js")]).stdout).toBe("JavaScript: Tides, Harbours\nLuau: Tides, Harbours\n");
});
