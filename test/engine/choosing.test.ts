import { spawnSync } from "node:child_process";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { luxml } from "../cli/support.js";
import { packageRoot } from "../support/files.js";

const withEngine = (LUXML_ENGINE: string, ...args: string[]) =>
  spawnSync(process.execPath, args, { cwd: packageRoot, env: { ...process.env, LUXML_ENGINE }, encoding: "utf8" });

test("the engine is the addon, or the one that LUXML_ENGINE names", () => {
  expect(xml.engine).toBe(process.env.LUXML_ENGINE || "native");
  expect(withEngine("", "-p", 'require("luxml").engine').stdout).toBe("native\n");
});

test("any other LUXML_ENGINE is an error that lists the two", () => {
  expect(withEngine("js", "-e", 'require("luxml")').stderr).toContain(
    'LUXML_ENGINE is "js", expected "native" or "wasm"',
  );
});

test("the command's help names the engine", () => {
  expect(luxml(["--help"]).stdout).toContain(`Engine: ${xml.engine}\n`);
});
