import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { errorOf, parseDeep } from "./support.js";

const MOST_NESTING = 100;
const nested = (open: string, close: string, depth: number) => `${open.repeat(depth)}a${close.repeat(depth)}`;

describe("nesting", () => {
  const doc = parseDeep(500);

  test.each([
    ["(", ")"],
    ["a[", "]"],
    ["boolean(", ")"],
  ])("%s%s works up to the limit, and is refused past it", (open, close) => {
    expect(doc.xpathValue(nested(open, close, MOST_NESTING))).toBeDefined();
    for (const depth of [MOST_NESTING + 1, 100_000]) {
      const error = errorOf(() => doc.xpathValue(nested(open, close, depth)));
      expect(error.code).toBe("ERR_XML_LIMIT");
      expect(error.message).toContain(`${MOST_NESTING} deep`);
    }
  });

  test("the heaviest query allowed fits a worker's small stack", async () => {
    const query = nested(
      "0 or 1 and 1 = 1 < 1 + 1 * --b | descendant::a[1]/a/a/a[position() = 1 and ",
      "]",
      MOST_NESTING,
    );
    const worker = new Worker(
      `const { parentPort, workerData: { library, query } } = require("node:worker_threads");
       parentPort.postMessage(require(library).parse("<a>".repeat(500) + "</a>".repeat(500)).xpathValue(query));`,
      {
        eval: true,
        workerData: { library: createRequire(import.meta.url).resolve("luxml"), query },
        // A sanitizer makes every frame several times larger.
        resourceLimits: { stackSizeMb: process.env.LUXML_ADDON ? 8 : 1 },
      },
    );
    expect(await once(worker, "message")).toEqual([false]);
  });
});

describe("long chains are not nesting", () => {
  const LENGTH = 50_000;
  const doc = parseDeep(LENGTH, "x");
  const chain = (part: string, separator: string) => Array(LENGTH).fill(part).join(separator);

  test.each([
    ["or", `${chain("b", " or ")} or a`, true],
    ["and", chain("a", " and "), true],
    ["|", `count(${chain("a", "|")})`, 1],
    ["+", chain("1", "+"), LENGTH],
    ["=", chain("1", "="), true],
    ["minus signs", `${chain("-", "")}1`, 1],
    ["steps", chain("a", "/"), "x"],
    ["steps up and down", `count(${chain("a/..", "/")})`, 1],
    ["predicates", `count(a${chain("[1][a]", "")})`, 1],
    ["arguments", `string-length(concat(${chain("'é'", ",")}))`, LENGTH],
  ])("%s", (_, query, expected) => {
    expect(doc.xpathValue(query)).toBe(expected);
  });
});

// None of the queries in the next two groups would ever end if it took quadratic time.
describe("a document a million deep", () => {
  const DEPTH = 1_000_000;
  const doc = parseDeep(DEPTH, "<b>x</b>", ` xmlns="urn:a" xml:lang="en"`);

  test.each([
    ["string(/)", "x"],
    ["count(//a//a)", DEPTH - 1],
    ["count(//a/a | //a/..)", DEPTH + 1],
    ["count(//a/ancestor::a)", DEPTH - 1],
    ["count(//a[.//b])", DEPTH],
    ["count(//a[lang('en')])", DEPTH],
    ["count(//a[namespace-uri() = 'urn:a'])", DEPTH],
    ["count(//a/namespace::*)", 2 * DEPTH],
    ["count(//a/following::* | //a/preceding::*)", 0],
    ["count(//a[/a])", DEPTH],
  ])("%s", (query, expected) => {
    expect(doc.xpathValue(query)).toBe(expected);
  });

  test("names match by URI", () => {
    expect(doc.xpathValue("count(//n:b/ancestor::n:a)", { namespaces: { n: "urn:a" } })).toBe(DEPTH);
  });
});

describe("half a million siblings", () => {
  const COUNT = 500_000;
  const doc = xml.parse(`<r><h/>${Array.from({ length: COUNT }, (_, i) => `<i k="${i}"/>`).join("")}<z/></r>`);

  test.each([
    ["count(//i | //z | //h)", COUNT + 2],
    ["(//i)[last()]/@k", String(COUNT - 1)],
    ["count(//i/following-sibling::i[1])", COUNT - 1],
    ["count(//i/following-sibling::i[last()])", 1],
    ["count(//i/preceding-sibling::h[1])", 1],
    ["count(//i/preceding-sibling::*[position() < 3])", COUNT],
    ["count(//i/following-sibling::i)", COUNT - 1],
    ["count(//i/preceding::i)", COUNT - 1],
    ["count(//i/following::z[1])", 1],
    ["count(//i[following-sibling::z])", COUNT],
    ["count(//i[@k = //i/@k])", COUNT],
    ["count(//i[@k < //i/@k])", COUNT - 1],
    ["count(//i[@k * 2 = //i/@k])", COUNT / 2],
    ["count(//i[count(//i) > 1])", COUNT],
    ["//i/@k = //i/@none or //i[position() < 1000]/@k > //i[position() >= 1000]/@k", false],
  ])("%s", (query, expected) => {
    expect(doc.xpathValue(query)).toBe(expected);
  });

  test.each(["//i[$slow]", "//i[$slow]/@k", "/r/i[$slow]", "(//i[$slow])[1]", "//r//i[$slow]", "boolean(//i[$slow])"])(
    "%s stops at the first match",
    (query) => {
      expect(doc.xpathValue(query.replace("$slow", "count(following-sibling::*) > 0"))).toBeDefined();
    },
  );
});

describe("timeout", () => {
  const wide = xml.parse(`<r>${"<i>text</i>".repeat(200_000)}</r>`);
  const deep = parseDeep(300_000, "x");
  const timeout = 20;

  test.each<[string, () => unknown]>([
    ["siblings", () => wide.xpath("//i[count(following-sibling::i) = 0]", { timeout })],
    ["preceding", () => wide.xpath("//i[preceding::comment()]", { timeout })],
    ["positions", () => wide.xpath("//i/following::i[position() > 1]", { timeout })],
    ["children", () => wide.xpath("//i[count(../i) = 0]", { timeout })],
    ["ancestors", () => deep.xpath("//a[ancestor::comment()]", { timeout })],
    ["string values", () => deep.xpath("//a[. = 'y']", { timeout })],
    [
      "long strings",
      () => wide.xpath("//i[translate($s, ., '') = 'y']", { timeout, variables: { s: "é".repeat(1e6) } }),
    ],
    ["the values of xpathValues", () => deep.xpathValues("//a", { timeout: 200 })],
    ["the many queries of extract", () => wide.extract(["//i", "count(../i)"], { timeout })],
  ])("ends a search through %s", (_, run) => {
    const error = errorOf(run);
    expect(error.code).toBe("ERR_XML_LIMIT");
    expect(error.message).toContain("timeout");
    expect(wide.xpathValue("count(//i)", { timeout: 100_000 })).toBe(200_000);
  });
});

test("a query that has left the cache is compiled again", () => {
  const doc = xml.parse("<r/>");
  for (let i = 0; i < 4000; i++) expect(doc.xpathValue(`${i % 2000} + count(r)`)).toBe((i % 2000) + 1);
});
