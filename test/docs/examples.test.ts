import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { folder, isPosix } from "../support/files.js";
import { project } from "../support/project.js";
import { promisedBy, SAMPLES } from "./samples.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", "CONTRIBUTING.md", "SECURITY.md", ...docs.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), "utf8");

/** Runs a script in a project that has luxml installed, and the samples. */
function run(script) {
  const file = /^import /m.test(script) ? "example.mjs" : "example.cjs";
  return spawnSync(process.execPath, [file], { cwd: project({ ...SAMPLES, [file]: script }), encoding: "utf8" });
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

test.each(["README.md", "docs/migrating-javascript.md", "docs/schemas.md", "docs/canonical.md", "docs/xpath3.md"])(
  "the examples of %s print what they say",
  (page) => {
    for (const [, script] of read(page).matchAll(/^```js\n(.*?)^```/gms)) {
      expect(run(script).stdout).toBe(promisedBy(script));
    }
  },
);

test.runIf(isPosix)("the commands that stand for xmlstarlet's do their jobs", () => {
  const [, script] = /^```sh\n(.*?)^```/ms.exec(read("docs/migrating-javascript.md"));
  const pom = (version, attribute) =>
    `<project>\n  <version>${version}</version>\n  <dependency${attribute}>\n    <artifactId>a</artifactId>\n  </dependency>\n</project>\n`;
  const luxml = `luxml() { "${process.execPath}" "${root}dist/cli/main.js" "$@"; }`;
  const result = spawnSync("sh", ["-ec", `${luxml}\n${script}`], {
    cwd: folder({ "pom.xml": pom("1.0", "") }),
    encoding: "utf8",
  });
  expect(result).toMatchObject({ status: 0, stderr: "", stdout: `1.0\nname,version\na,\n${pom("2.0", ' id="main"')}` });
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
