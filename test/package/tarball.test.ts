import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tool } from "../../scripts/lib/tools.mjs";
import { outcomeIn, printed, runIn, tarball, worksOnceInstalled } from "./support.ts";

const folder = worksOnceInstalled((project) => runIn(project, "npm", "install", "--ignore-scripts", tarball));
const installed = (...parts) => join(folder, "node_modules/luxml", ...parts);

test.each(["linux-x64", "linux-arm64", "win32-x64"])("%s has pugixml, and its notice beside the binary", (target) => {
  const mingw = target === "win32-x64" ? ["mingw-w64.LICENSE"] : [];
  expect(readdirSync(installed("prebuilds", target)).sort()).toEqual(["luxml.node", ...mingw, "pugixml.LICENSE"]);
  expect(readFileSync(installed("prebuilds", target, "pugixml.LICENSE"), "utf8")).toContain("Arseny Kapoulkine");
  // The sample that pugixml's records are checked on.
  expect(readFileSync(installed("prebuilds", target, "luxml.node")).includes("<a x='1' y='2'>")).toBe(true);
});

test.each(["linux-x64", "linux-arm64"])("%s needs no newer system than the manual says", (target) => {
  const text = readFileSync(installed("prebuilds", target, "luxml.node"), "latin1");
  const newest = (pattern) => Math.max(...[...text.matchAll(pattern)].map(([, minor]) => Number(minor)));
  const row = readFileSync(installed("docs/installing.md"), "utf8")
    .split("\n")
    .find((line) => line.startsWith(`| \`${target}\``));
  expect(row).toContain(`glibc 2.${newest(/GLIBC_2\.(\d+)/g)}`);
  expect(newest(/GLIBCXX_3\.4\.(\d+)/g)).toBe(29);
});

test("the bundled libraries have their notices", () => {
  const notices = readFileSync(installed("dist/vendor/LICENSES"), "utf8");
  expect(notices.match(/^# \S+/gm)).toEqual([
    "# @exodus/bytes",
    "# diff",
    "# entities",
    "# fflate",
    "# html-encoding-sniffer",
    "# parse5",
  ]);
});

const ON_SPARC = 'Object.defineProperty(process, "arch", { value: "sparc" }); console.log(require("luxml").engine)';

test("a platform without a prebuilt addon gets WebAssembly", () => {
  expect(outcomeIn(folder, [process.execPath, "-e", ON_SPARC])).toEqual(printed("wasm"));
});

test("one that insists on the addon is told how to build it", () => {
  const { stderr } = outcomeIn(folder, [process.execPath, "-e", ON_SPARC], { LUXML_ENGINE: "native" });
  expect(stderr).toMatch(/no prebuilt addon for \w+-sparc.*build:native/);
});

test("an addon that does not load, as on an old glibc, gives way to WebAssembly", () => {
  const LUXML_ADDON = installed("prebuilds/linux-arm64/luxml.node");
  expect(outcomeIn(folder, [process.execPath, "-p", 'require("luxml").engine'], { LUXML_ADDON })).toEqual(
    printed("wasm"),
  );
});

test("with the addon, nothing of the WebAssembly is loaded", () => {
  const script =
    'require("luxml").parse("<a/>").save(), Object.keys(require.cache).filter((file) => /wasm/.test(file))';
  expect(outcomeIn(folder, [process.execPath, "-p", script])).toEqual(printed("[]"));
});

// It would suggest a "browser" condition in place of the field, but Jest's jsdom takes that condition too.
test("publint finds nothing", () => {
  expect(
    runIn(folder, process.execPath, tool("publint", "src/cli.js"), "--strict", "--level", "warning", tarball),
  ).toContain("All good");
});

test("the types are not wrong", () => {
  const attw = tool("@arethetypeswrong/cli", "dist/index.js");
  // `default` is there for tools that compile `import xml from`, and is the module itself, so the rule's fault is not.
  const flags = ["--ignore-rules", "cjs-only-exports-default"];
  expect(outcomeIn(folder, [process.execPath, attw, tarball, ...flags]).stdout).toContain("No problems found");
});
