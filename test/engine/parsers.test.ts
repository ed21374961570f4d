import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { packageRoot } from "../support/files.js";
import { hasPugixml, parsedByPugixml, using } from "../support/parsers.js";

const withParser = (LUXML_PARSER, script) =>
  spawnSync(process.execPath, ["-p", script], {
    cwd: packageRoot,
    env: { ...process.env, LUXML_PARSER },
    encoding: "utf8",
  });

const feedOf = (item, count = 5000) => `<feed>${item.repeat(count)}</feed>`;
const CDATA = "<item><title><![CDATA[A <b> title]]></title></item>";

// Otherwise the tests that need it would be skipped without a word.
test("an addon that was built with pugixml can use it", () => {
  const notice = join(packageRoot, `prebuilds/${process.platform}-${process.arch}/pugixml.LICENSE`);
  if (xml.engine === "native" && (existsSync(notice) || process.env.LUXML_ADDON)) expect(hasPugixml).toBe(true);
  else expect(parsedByPugixml(() => using("pugixml", () => xml.parse("<a/>")))).toBe(Number(hasPugixml));
});

test("any other LUXML_PARSER is an error that lists the two", () => {
  expect(withParser("expat", 'require("luxml")').stderr).toContain(
    'LUXML_PARSER is "expat", expected "pugixml" or "scanner"',
  );
});

describe.runIf(hasPugixml)("pugixml", () => {
  test.each([
    ["pugixml", 2],
    ["", 1],
    ["scanner", 0],
  ])("under LUXML_PARSER=%s parses %i of a small document and a feed", (parser, count) => {
    const script = `
      const { parse } = require("luxml");
      parse("<a/>");
      parse("<feed>" + ${JSON.stringify(CDATA)}.repeat(5000) + "</feed>");
      require("./dist/core.js")("engine/addon.js").addon.pugixmlCount().toString()`;
    expect(withParser(parser, script).stdout).toBe(`${count}\n`);
  });

  test.each([
    ["CDATA", feedOf(CDATA), 1],
    ["comments", feedOf("<!-- c --><i/>"), 1],
    ["references in attributes", feedOf('<i k="a&amp;b"/>'), 1],
    ["plain tags and text", feedOf('<i k="v">some text</i>'), 0],
    ["CDATA, but small", feedOf(CDATA, 10), 0],
  ])("is chosen or not for %s", (_, source, count) => {
    expect(parsedByPugixml(() => using("quicker", () => xml.parse(source)))).toBe(count);
  });

  test.each([
    [{ strict: true }],
    [{ recover: true }],
    [{ preserve: true }],
    [{ positions: true }],
    [{ whitespace: "all" }],
    [{ comments: false }],
  ])("leaves %j to the scanner", (options) => {
    expect(parsedByPugixml(() => using("pugixml", () => xml.parse(feedOf(CDATA, 1), options)))).toBe(0);
  });

  test.each(["<a/>", "<a></a>", "<a >\n</a\n>", "<a><b/></a>\n", '<?xml version="1.0"?>\n<a>x<b></b></a><!--c--> '])(
    "parses %j, in which its walk backwards ends at the very start",
    (source) => {
      const saved = (parser) => using(parser, () => xml.parse(source).save());
      expect(parsedByPugixml(() => expect(saved("pugixml")).toBe(saved("scanner")))).toBe(1);
    },
  );
});
