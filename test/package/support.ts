import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

// What `npm test` sets would tie a child npm to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(npm_|INIT_CWD|LUXML_|NODE_PATH)/.test(key)),
);

env.DENO_NO_UPDATE_CHECK = env.DO_NOT_TRACK = env.NO_COLOR = "1";

export const runIn = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** What `npm run release` leaves. */
export const tarball = join(root, `luxml-${JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version}.tgz`);

/** For a command whose failure or whose warnings matter. */
export function outcomeIn(cwd, [command, ...args], variables = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env: { ...env, ...variables }, encoding: "utf8" });
  return { status, stdout, stderr };
}

export const printed = (line) => ({ status: 0, stdout: `${line}\n`, stderr: "" });

export function addSmokeTest(project) {
  for (const name of ["smoke.cjs", "smoke-files.mjs"])
    copyFileSync(join(root, "test/package", name), join(project, name));
}

/** A project that has the release and the smoke test. */
export function projectWithRelease() {
  const folder = temporaryFolder();
  beforeAll(() => {
    writeFileSync(join(folder, "package.json"), "{}");
    runIn(folder, "npm", "install", tarball);
    addSmokeTest(folder);
  });
  return folder;
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "luxml user "));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const TYPED = `
import xml, { parse, type XmlNode } from "luxml";
import * as html from "luxml/html";
import { open } from "luxml/fs";
const rows: { id: string | undefined; n: number }[] = parse("<a/>").extract(["//a", { id: "@id", n: "count(*)" }]);
const root: XmlNode | undefined = xml.build(["a", { b: "c" }, ["d", "e"]]).root();
// @ts-expect-error: a document has no such method
html.parse("").nope();
export { rows, root, open };
`;

/** Declares the tests that every way of installing has to pass. `install` gets an empty project. */
export function worksOnceInstalled(install) {
  const folder = temporaryFolder();
  const node = (...args) => runIn(folder, process.execPath, ...args).trim();
  beforeAll(() => {
    writeFileSync(join(folder, "package.json"), "{}");
    install(folder);
  });

  test("require works, and gives the classes that import does", () => {
    const script = `
      import xml, { XmlDocument } from "luxml";
      import * as all from "luxml";
      import { createRequire } from "node:module";
      const required = createRequire(process.cwd() + "/")("luxml");
      console.log(required.parse("<a>1</a>").root().text(), [xml, all, required].every((m) => m.XmlDocument === XmlDocument));`;
    expect(node("--input-type=module", "-e", script)).toBe("1 true");
  });

  test("the other entry points work", () => {
    const script = `
      const bytes = require("xml").parse("<a>€</a>").saveBuffer({ encoding: "windows-1252", raw: true, declaration: false });
      console.log(bytes[3], require("luxml/html").parse(Buffer.from("<p>x")).xpathValue("//p"), require("@eryx/fs").exists("."));`;
    expect(node("-r", "luxml/register", "-e", script)).toBe("128 x true");
  });

  test("Luau names its missing package", () => {
    expect(node("-e", 'require("luxml/luau").run("").catch((error) => console.log(error.message))')).toContain(
      "luau-web",
    );
  });

  test.each(["mts", "cts"])("the types check in a .%s file", (extension) => {
    writeFileSync(join(folder, `typed.${extension}`), TYPED);
    const options = ["--noEmit", "--strict", "--module", "nodenext", "--types", "node", "--typeRoots"];
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    expect(node(tsc, ...options, join(root, "node_modules/@types"), `typed.${extension}`)).toBe("");
  });

  test("npx luxml works", () => {
    writeFileSync(join(folder, "a.xml"), "<a><b>1</b><b>2</b></a>");
    expect(runIn(folder, "npx", "--no", "luxml", "query", "//b/text()", "a.xml")).toBe("1\n2\n");
  });
  return folder;
}
