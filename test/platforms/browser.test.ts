import { copyFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { build as viteBuild } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { install } from "../../scripts/lib/debian.mjs";
import { output } from "../../scripts/lib/run.mjs";
import { tool } from "../../scripts/lib/tools.mjs";
import { projectWithRelease, root } from "../package/support.ts";

const require = createRequire(import.meta.url);
const project = projectWithRelease();
let browser = null;

beforeAll(async () => {
  install({ chromium: "chromium" });
  const executablePath = output("sh", ["-c", "command -v chromium"]);
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"];
  browser = await require(tool("playwright-core")).chromium.launch({ executablePath, args });
});
afterAll(() => browser?.close());

async function open(file) {
  const page = await browser.newPage({ viewport: { width: 900, height: 800 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(pathToFileURL(join(project, file)).href);
  expect(errors).toEqual([]);
  return page;
}

const BUNDLERS = {
  esbuild(entry, name) {
    expect(buildSync({ entryPoints: [entry], outfile: join(project, name), bundle: true }).warnings).toEqual([]);
  },
  async webpack(entry, filename) {
    const config = {
      mode: "production",
      context: project,
      entry,
      output: { path: project, filename },
      performance: false,
    };
    expect((await promisify(require(tool("webpack")))(config)).toString("errors-warnings")).toBe(
      "webpack compiled successfully",
    );
  },
  async vite(entry, name) {
    const lib = { entry, name: "page", formats: ["iife"], fileName: () => name };
    await viteBuild({
      configFile: false,
      root: project,
      logLevel: "error",
      build: { lib, outDir: project, emptyOutDir: false },
    });
  },
};

test("the example page shows the matches, or the error", async () => {
  for (const name of ["index.html", "main.mjs"])
    copyFileSync(join(root, "examples/browser", name), join(project, name));
  BUNDLERS.esbuild(join(project, "main.mjs"), "bundle.js");
  const page = await open("index.html");
  const shown = () => page.locator("#error, #summary, #matches li").allTextContents();
  expect((await shown()).slice(0, 2)).toEqual(["", "2 matches"]);
  await page.screenshot({ path: join(root, ".cache/example-matches.png") });

  await page.fill("#xml", '<a n="1">&lt;b>é<a n="2"/></a>');
  const results = {
    "//@n": ["2 matches", "1", "2"],
    "/a/text()": ["1 match", "<b>é"],
    "count(//a)": ["A number", "2"],
  };
  for (const [query, result] of Object.entries(results)) {
    await page.fill("#xpath", query);
    expect(await shown()).toEqual(["", ...result]);
  }
  await page.fill("#xpath", "//a[");
  expect(await shown()).toEqual([expect.stringMatching(/^XPath error/), ""]);
  await page.fill("#xml", "<a>\n  <b></c>\n</a>");
  expect(await shown()).toEqual([expect.stringMatching(/^XML parse error.*line 2, column 6/), ""]);
  await page.screenshot({ path: join(root, ".cache/example-error.png") });
});

const PAGE = `
  import xml from "luxml";
  import * as html from "luxml/html";
  import { compile } from "luxml/schema";
  import smoke from "./smoke.cjs";
  const messageOf = (call) => Promise.resolve().then(call).then(() => "no error", (error) => error.message);
  globalThis.outcome = async () => {
    const doc = xml.parse("<a/>");
    // As in Safari.
    const stream = Object.assign(new Blob(["<r><i/><i/></r>"]).stream(), { [Symbol.asyncIterator]: undefined });
    let records = 0;
    for await (const record of xml.recordsAsync(stream, "i")) records++;
    const withPaths = [xml.load, xml.loadAsync, html.load, (path) => xml.records(path, "a"), (path) => doc.saveFile(path)];
    const refusals = new Set(await Promise.all(withPaths.map((call) => messageOf(() => call("a.xml")))));
    const schema = compile('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>');
    if ((await schema.validateAsync(doc.canonical())).length !== 1) throw new Error("The schema was misread");
    const typed = await schema.parseAsync(schema.stringify({ a: 7 }), { exact: true });
    if (typed.a !== 7) throw new Error("The typed data was misread");
    return [await smoke(xml, html), doc.saveBuffer().constructor.name, records, ...refusals];
  };`;

test.each(Object.keys(BUNDLERS))("a bundle made by %s needs no configuration and no polyfill", async (bundler) => {
  writeFileSync(join(project, "page.mjs"), PAGE);
  await BUNDLERS[bundler](join(project, "page.mjs"), `${bundler}.js`);
  writeFileSync(join(project, `${bundler}.html`), `<meta charset="utf-8"><script src="${bundler}.js"></script>`);
  const page = await open(`${bundler}.html`);
  expect(await page.evaluate("outcome()")).toEqual([
    "wasm",
    "Uint8Array",
    2,
    expect.stringMatching(/^A browser has no files/),
  ]);
});
