// A bundle carries only the parts of the WebAssembly that its imports need.
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { engine } from "luxml";
import { describe, expect, test } from "vitest";
import { packageRoot } from "../support/files.js";

const bundleOf = (contents) =>
  buildSync({ stdin: { contents, resolveDir: packageRoot }, bundle: true, minify: true, write: false }).outputFiles[0]
    .text;

/** Runs a bundle with only the globals that a browser would give it. */
function resultOf(bundle) {
  const page = { TextDecoder, TextEncoder, URL, atob, performance };
  runInNewContext(bundle, page);
  return JSON.parse(JSON.stringify(page.result));
}

const CORE = 'import { parseObject } from "luxml"; globalThis.result = parseObject("<a n=\'1\'>b</a>");';
const SCHEMA = `
  import { compile } from "luxml/schema";
  const schema = compile('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>');
  let refusal;
  try { compile("<a/>"); } catch (error) { refusal = error.code; }
  globalThis.result = [schema.parse("<a>7</a>"), schema.validate("<a>x</a>").length, refusal];`;
const XPATH3 =
  'import { evaluate } from "luxml/xpath3"; globalThis.result = evaluate("1.1 + 2.2, count(parse-xml(\'<a/>\')/a)");';
const HTML = 'import { parse } from "luxml/html"; globalThis.result = parse("<p>x").xpathValue("//p");';

describe.runIf(engine === "wasm")("a minified bundle for a browser", () => {
  test.each([
    ["luxml", CORE, { a: { "@n": "1", "#text": "b" } }],
    ["luxml/schema", SCHEMA, [{ a: 7 }, 1, "ERR_XML_SCHEMA"]],
    ["luxml/xpath3", XPATH3, ["3.3", 1]],
    ["luxml/html", HTML, "x"],
  ])("of %s alone runs", (_, source, expected) => {
    expect(resultOf(bundleOf(source))).toEqual(expected);
  });

  test.each([
    ["parseObject", 480, CORE],
    ["parseObject and luxml/schema", 620, CORE + SCHEMA],
  ])("of %s is at most %i KB gzipped", (_, limit, source) => {
    expect(gzipSync(bundleOf(source), { level: 9 }).length / 1000).toBeLessThanOrEqual(limit);
  });
});
