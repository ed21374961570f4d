import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import * as xml from "luxml";
import { describe, expect, onTestFinished, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), "utf8");

/** Runs a script in an empty project that has luxml installed. */
function run(script) {
  const folder = mkdtempSync(join(tmpdir(), "luxml-docs-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/luxml"));
  writeFileSync(join(folder, "example.cjs"), script);
  return spawnSync(process.execPath, ["example.cjs"], { cwd: folder, encoding: "utf8" });
}

describe.each(pages)("%s", (page) => {
  for (const [index, [, script]] of [...read(page).matchAll(/^```js\n(.*?)^```/gms)].entries()) {
    test(`example ${index + 1} runs`, () => {
      expect(run(script)).toMatchObject({ stderr: "", status: 0 });
    });
  }

  test("links to files that exist", () => {
    const links = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
  });
});

test("the README's first example prints what it says", () => {
  const [, script] = /^```js\n(.*?)^```/ms.exec(read("README.md"));
  const promised = [...script.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join("");
  expect(run(script).stdout).toBe(promised);
});

test("the README lists every page", () => {
  expect(docs.filter((name) => !read("README.md").includes(`(docs/${name})`))).toEqual([]);
});

test("the API page names every export and every member", () => {
  const members = [xml.XmlDocument, xml.XmlNode].flatMap((type) => Object.getOwnPropertyNames(type.prototype));
  const names = [...Object.keys(xml.default), ...members].filter((name) => !["constructor", "default"].includes(name));
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(read("docs/api.md")))).toEqual([]);
});

test("npm start's example edits its sample", () => {
  const { stdout } = spawnSync(process.execPath, [join(root, "examples/edit-config.js")], { encoding: "utf8" });
  expect(stdout).toContain("<server name='web'  public='yes'>\n      <port>8443</port>");
});
