// The ways in which people install, bundle and test, each on the release and with both package managers.
import { chmodSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { nodeFor, tool } from "../../scripts/lib/tools.mjs";
import { addSmokeTest, outcomeIn, printed, root, runIn, tarball, temporaryFolder } from "./support.ts";

const MANAGERS = {
  npm: () => ({ add: ["npm", "install", tarball], again: ["npm", "ci", "--foreground-scripts"] }),
  pnpm(pnpm = tool("@pnpm/exe.linux-x64", "pnpm")) {
    return { add: [pnpm, "add", tarball], again: [pnpm, "install", "--frozen-lockfile"] };
  },
};

describe.each(Object.keys(MANAGERS))("under %s", (manager) => {
  const project = temporaryFolder();
  const elsewhere = temporaryFolder();
  const write = (name, text) => writeFileSync(join(project, name), text);
  const node = (...args) => outcomeIn(project, [process.execPath, ...args]);
  beforeAll(() => {
    write("package.json", "{}");
    runIn(project, ...MANAGERS[manager]().add);
    addSmokeTest(project);
  });

  test("the package has no script that a package manager would run or warn of", () => {
    const { scripts } = JSON.parse(readFileSync(join(project, "node_modules/luxml/package.json"), "utf8"));
    expect(Object.keys(scripts)).toEqual(["build:native"]);
  });

  test("the second install runs no script, and gives no warning", () => {
    rmSync(join(project, "node_modules"), { recursive: true });
    const { status, stdout, stderr } = outcomeIn(project, MANAGERS[manager]().again, { CXX: "false" });
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).not.toMatch(/gyp|script|warn|^> /im);
    expect(node("smoke-files.mjs")).toEqual(printed("native"));
  });

  test.each([
    ["cjs", false],
    ["esm", true],
  ])("an esbuild bundle (%s, minified: %s) runs away from node_modules", (format, minify) => {
    const outfile = join(elsewhere, format === "esm" ? "bundle.mjs" : "bundle.cjs");
    const entryPoints = [join(project, "smoke-files.mjs")];
    expect(buildSync({ entryPoints, outfile, bundle: true, platform: "node", format, minify }).warnings).toEqual([]);
    expect(outcomeIn(elsewhere, [process.execPath, outfile])).toEqual(printed("wasm"));
  });

  test("so does a webpack bundle", async () => {
    const webpack = promisify(createRequire(import.meta.url)(tool("webpack")));
    const output = { path: elsewhere, filename: "webpack.cjs" };
    const stats = await webpack({
      mode: "production",
      target: "node",
      context: project,
      entry: "./smoke-files.mjs",
      output,
    });
    expect(stats.toString("errors-warnings")).toBe("webpack compiled successfully");
    expect(outcomeIn(elsewhere, [process.execPath, "webpack.cjs"])).toEqual(printed("wasm"));
  });

  test.each([
    ["node", "native"],
    ["node", "wasm"],
    ["jsdom", "native"],
    ["jsdom", "wasm"],
  ])("Jest needs no configuration (%s, %s)", (environment, LUXML_ENGINE) => {
    const smoke = 'require("./smoke.cjs")(require("luxml"), require("luxml/html"))';
    for (const name of ["a", "b"])
      write(`${name}.test.js`, `test("it", async () => expect(await ${smoke}).toBe("${LUXML_ENGINE}"), 60000)`);
    const jest = tool("jest", "bin/jest.js", ["jest-environment-jsdom"]);
    const { status, stderr } = outcomeIn(project, [process.execPath, jest, "--runInBand", "--env", environment], {
      LUXML_ENGINE,
    });
    expect(stderr).toMatch(/Tests: +2 passed/);
    expect(status).toBe(0);
  });

  test("nothing needs to require an ES module", () => {
    expect(node("--no-experimental-require-module", "smoke-files.mjs")).toEqual(printed("native"));
  });

  test("Deno parses HTML after luxml/register", () => {
    write(
      "deno.mjs",
      'import "luxml/register"; import html from "luxml/html"; console.log(html.parse("<p>x").xpathValue("//p"))',
    );
    expect(outcomeIn(project, [tool("@deno/linux-x64-glibc", "deno"), "run", "-A", "deno.mjs"])).toEqual(printed("x"));
  });

  test("tsc finds every entry's types with module: commonjs", () => {
    const entries = ["fs", "path", "os", "html", "schema", "xpath3", "host", "luau"];
    const imports = entries.map((name) => `import * as ${name} from "luxml/${name}";`).join("\n");
    write(
      "old.ts",
      `${imports}\nimport "luxml/register"; import { parse } from "luxml";\nconst bytes: Buffer = parse("<a/>").saveBuffer(); const is: boolean = fs.exists(".");`,
    );
    const options = [
      "--noEmit",
      "--strict",
      "--module",
      "commonjs",
      "--target",
      "es2020",
      "--types",
      "node",
      "--typeRoots",
    ];
    const tsc = tool("typescript", "bin/tsc");
    expect(node(tsc, ...options, join(root, "node_modules/@types"), "old.ts").stdout).toBe("");
  });

  test("a browser project needs no types of Node's", () => {
    write(
      "page.ts",
      'import { parse } from "luxml"; import "luxml/html"; const bytes: Uint8Array = parse("<a/>").saveBuffer();',
    );
    const options = ["--noEmit", "--strict", "--module", "preserve", "--target", "es2022", "--lib", "es2022,dom"];
    expect(node(tool("typescript", "bin/tsc"), ...options, "page.ts").stdout).toBe("");
  });

  test.each([
    [
      "this Node",
      () => [
        process.execPath,
        process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
      ],
      "wasm",
    ],
    ["the newest Node", () => [nodeFor("linux-x64"), "--permission"], "wasm"],
    ["the newest Node, with addons", () => [nodeFor("linux-x64"), "--permission", "--allow-addons"], "native"],
  ])("the permission model of %s saves, and keeps the mode", (_, command, engine) => {
    mkdirSync(join(project, "data"), { recursive: true });
    const file = join(project, "data/smoke.xml");
    writeFileSync(file, "old");
    chmodSync(file, 0o640);
    const grants = [`--allow-fs-read=${project}`, `--allow-fs-write=${project}/data`, "--no-warnings"];
    expect(outcomeIn(join(project, "data"), [...command(), ...grants, "../smoke-files.mjs"])).toEqual(printed(engine));
    expect([statSync(file).mode & 0o777, readFileSync(file, "utf8")]).toEqual([0o640, expect.stringContaining("two")]);
  });

  test.each(["native", "wasm"])("50 dropped vm contexts that each loaded luxml are collected (%s)", (LUXML_ENGINE) => {
    const script = join(root, "test/package/contexts.cjs");
    const { stdout, stderr } = outcomeIn(project, [process.execPath, "--expose-gc", script], { LUXML_ENGINE });
    expect(stderr).toBe("");
    // V8's caches hold on to the last one or two.
    expect(JSON.parse(stdout)).toBeLessThan(3);
  });
});
