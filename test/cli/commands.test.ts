import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, packageRoot } from "../support/files.js";
import { luxml } from "./support.js";

test("check is strict, silent on success, and gives the place of each file's fault", () => {
  const cwd = folder({ good: "<a/>", lenient: '<a>\n <b c="1" c="2"/></a>' });
  expect(luxml(["check", "good"], { cwd })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const { status, stdout } = luxml(["check", "lenient", "good", "-"], { cwd, input: "<a>é</b>" });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^lenient:2:\d+: .+\n<stdin>:1:5: found <\/b>.*\n$/)]);
  expect(luxml(["check", "gone", "lenient"], { cwd }).status).toBe(2);
});

test("run passes on the arguments and the script's exit status", () => {
  const script =
    'console.log(require("xml").parse("<a/>").root().name, ...process.argv.slice(2)); process.exitCode = 7';
  const cwd = folder({ "a.cjs": script });
  expect(luxml(["run", "a.cjs", "--help", "-x"], { cwd })).toMatchObject({ status: 7, stdout: "a --help -x\n" });
});

test("run reports a script's error", () => {
  const { status, stderr } = luxml(["run", "a.luau"], { cwd: folder({ "a.luau": 'error("no luck")' }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining("no luck")]);
});

test("--help and --version", () => {
  const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  expect(luxml(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(luxml(["set", "--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: luxml/) });
});

test.each([
  [[], "expected a command"],
  [["constructor"], 'unknown command "constructor"'],
  [["set", "/a"], "set needs <value>"],
  [["check", "--json"], "check has no option --json"],
  [["query", "/a", "--records", "--json"], "--records needs a value"],
  [["query", "/a", "--records", "a[1]"], "for --records"],
  [["query", "/a", "--ns", "urn:a"], "--ns takes prefix=uri"],
  [["query", "/a", "--html", "--records", "a"], "cannot be used together"],
  [["format", "--indent", "wide"], "--indent takes"],
  [["format", "--write"], "--write needs a file"],
  [["check", "--encoding", "martian"], "unknown encoding"],
])("%j is a usage error", (args, message) => {
  expect(luxml(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
