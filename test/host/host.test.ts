import { writeFileSync } from "node:fs";
import { createRequire as createNodeRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { createRequire } from "luxml/host";
import { describe, expect, test } from "vitest";
import { folder, node, packageRoot } from "../support/files.js";
import { project } from "../support/project.js";

const nodeRequire = createNodeRequire(import.meta.url);
const NAMES = {
  xml: "luxml",
  "@eryx/encoding/xml": "luxml",
  "@eryx/data/xml": "luxml",
  "@eryx/xml": "luxml",
  "@eryx/fs": "luxml/fs",
  "@eryx/path": "luxml/path",
  "@eryx/os": "luxml/os",
};
const printed = (stdout: string) => ({ status: 0, stdout, stderr: "" });

describe("createRequire", () => {
  test.each(Object.entries(NAMES))("%s is %s", (name, own) => {
    expect(createRequire()(name)).toBe(nodeRequire(own));
  });

  test("other names go to the fallback, if there is one", () => {
    expect(createRequire((id) => `<${id}>`)("constructor")).toBe("<constructor>");
    expect(() => createRequire()("node:fs")).toThrow(expect.objectContaining({ code: "MODULE_NOT_FOUND" }));
    expect(() => createRequire("x" as never)).toThrow(/a function for fallback/);
  });

  test("takes the values of a vm context", () => {
    const script = `
      const xml = require("xml"), fs = require("@eryx/fs");
      const doc = xml.parse(new Uint8Array([60, 97, 47, 62]), { strict: true });
      doc.root().append(["b", { c: "d" }]);
      doc.saveFile(url, { raw: true, declaration: false });
      [fs.openSync(url).readSync(), [...fs.walk(root, { recursive: true })].length].join()`;
    const root = folder();
    const context = { require: createRequire(), root, url: pathToFileURL(`${root}/a.xml`) };
    expect(runInNewContext(script, context)).toBe('<a><b c="d"/></a>,1');
  });
});

describe.each(["-r", "--import"])("node %s luxml/register", (flag) => {
  const pairs = JSON.stringify(Object.entries(NAMES));
  const files = {
    "main.cjs": `console.log(${pairs}.every(([a, b]) => require(a) === require(b) && require.resolve(a) === require.resolve(b)))`,
    "main.mjs": `
      import xml, { parse } from "xml";
      import { openSync } from "@eryx/fs";
      import * as path from "@eryx/path";
      import { XmlDocument } from "luxml";
      console.log(parse === xml.parse && parse("<a/>") instanceof XmlDocument && !!openSync && path.isPath(path.new("a")));`,
    "worker.cjs": 'new (require("node:worker_threads").Worker)(process.argv[2])',
  };

  test.each(["main.cjs", "main.mjs", "worker.cjs ./main.cjs", "worker.cjs ./main.mjs"])("%s", (command) => {
    expect(node([flag, "luxml/register", ...command.split(" ")], project(files))).toEqual(printed("true\n"));
  });

  test("an installed package keeps its own xml", () => {
    const root = project({
      "node_modules/feed/index.js": 'module.exports = require("xml") + typeof require("@eryx/fs").open',
      "node_modules/feed/index.mjs":
        'import xml from "xml"; import { open } from "@eryx/fs"; export default xml + typeof open',
      "node_modules/xml/index.js": 'module.exports = "theirs "',
      "main.mjs": `import a from "feed"; import b from "feed/index.mjs"; import { parse } from "xml"; console.log(a, b, typeof parse)`,
    });
    const expected = printed("theirs function theirs function function\n");
    expect(node([flag, "luxml/register", "main.mjs"], root)).toEqual(expected);
  });
});

test("installed under the alias xml, it needs no flag", () => {
  const root = project(
    { "main.js": 'console.log(require("xml").parse("<a/>").root().name, typeof require("xml/fs").open)' },
    "xml",
  );
  expect(node(["main.js"], root)).toEqual(printed("a function\n"));
});

test.each(["fs", "path", "os", "host", "luau"])("every way to import luxml/%s gives the same names", (name) => {
  const root = project({
    "main.mjs": `
      import assert from "node:assert";
      import { createRequire } from "node:module";
      import whole, * as named from "luxml/${name}";
      const { default: interop, ...required } = createRequire(import.meta.url)("luxml/${name}");
      assert.deepStrictEqual({ ...interop }, required);
      for (const key in required) assert(named[key] === required[key] && whole[key] === required[key], key);`,
  });
  expect(node(["main.mjs"], root)).toEqual(printed(""));
});

test("luxml/eryx declares the names for TypeScript", () => {
  const root = project({});
  const source = `/// <reference types="luxml/eryx" />
    import xml, { type XmlDocument } from "xml";
    import { parse } from "@eryx/encoding/xml";
    import fs, { type File } from "@eryx/fs";
    import * as path from "@eryx/path";
    import { cwd } from "@eryx/os";
    export const documents: XmlDocument[] = [xml.load(cwd()), parse("<a/>")];
    export const file: File = fs.openSync(path.new("a"), "r+");
    // @ts-expect-error
    fs.openSync(1);`;
  for (const name of ["main.mts", "main.cts"]) writeFileSync(`${root}/${name}`, source);
  const options = `--noEmit --strict --skipLibCheck --module node20 --types node --typeRoots ${packageRoot}/node_modules/@types`;
  const tsc = `${packageRoot}/node_modules/typescript/bin/tsc`;
  expect(node([tsc, ...options.split(" "), "main.mts", "main.cts"], root)).toEqual(printed(""));
});
