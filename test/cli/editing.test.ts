import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fileWith, folder } from "../support/files.js";
import { latin1, luxml, utf16be } from "./support.js";

describe("set", () => {
  test("changes each matched attribute and text, and nothing else", () => {
    const source = (value: string): Buffer =>
      latin1(
        `<?xml version='1.0' encoding='latin1'?>\r\n<a  v = '${value}' >\r\n <!--\xE9--><b>${value}</b>&#65;</a >`,
      );
    const file = fileWith(source("old"));
    expect(luxml(["set", "//@v | //b", "\xFC&", file])).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync(file)).toEqual(source("\xFC&amp;"));
  });

  test("leaves the file alone without a match, with the same value, and after an error", () => {
    const file = fileWith("<a>&#49;<!--c--></a>");
    const { ino } = statSync(file);
    expect(luxml(["set", "//b", "1", file]).status).toBe(1);
    expect(luxml(["set", "/a", "1", file]).status).toBe(0);
    expect(luxml(["set", "/a | //comment()", "x--y", file]).status).toBe(2);
    expect([statSync(file).ino, readFileSync(file, "utf8")]).toEqual([ino, "<a>&#49;<!--c--></a>"]);
  });

  test("filters standard input, even without a match", () => {
    expect(luxml(["set", "//b", "1", "-"], { input: "<a />" })).toMatchObject({ status: 1, stdout: "<a />" });
  });

  test.each([[["-5"]], [["-h"]], [["-a-b"]], [["--", "--x"]]])("takes the value %j", (words) => {
    expect(luxml(["set", "/a", ...words, "-"], { input: "<a>0</a>" }).stdout).toBe(`<a>${words.at(-1)}</a>`);
  });

  test("replaces all of a text that is partly CDATA", () => {
    expect(luxml(["set", "/a/text()[2]", "x"], { input: "<a>1<b/>2<![CDATA[3]]>4</a>" }).stdout).toBe("<a>1<b/>x</a>");
  });

  test("refuses an element that holds only elements", () => {
    const { status, stdout, stderr } = luxml(["set", "/a", "x"], { input: "<a>\n <b/>\n</a>" });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("holds elements and no text");
  });

  test.each(["/", "/a/namespace::p", "count(/a)"])("refuses %s", (query) => {
    expect(luxml(["set", query, "x"], { input: '<a xmlns:p="u" p="1"/>' })).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("format", () => {
  test.each([
    [[], "\t"],
    [["--indent", "3"], "   "],
    [["--indent", " "], " "],
  ])("indents with %j, and leaves mixed content", (flags, indent) => {
    expect(luxml(["format", ...flags], { input: "<a><p>x <b>y</b></p></a>" }).stdout).toBe(
      `<a>\n${indent}<p>x <b>y</b></p>\n</a>\n`,
    );
  });

  test("--write keeps each file's encoding, byte-order mark and line ends", () => {
    const declared = (name: string): string => `<?xml version="1.0" encoding="${name}"?>`;
    const files = (body: string, end: string): Record<string, Buffer> => ({
      marked: Buffer.from(`\uFEFF<?xml version="1.0"?>\r\n${body.replaceAll("\n", "\r\n")}`),
      wide: utf16be(`\uFEFF${declared("UTF-16")}\r\n${body.replaceAll("\n", "\r\n")}`),
      unmarked: Buffer.from(body, "utf16le"),
      legacy: latin1(declared("latin1") + end + body),
    });
    const before = files("<a><b>é</b></a>", "");
    const cwd = folder(before);
    expect(luxml(["format", "--write", ...Object.keys(before)], { cwd })).toMatchObject({ status: 0, stdout: "" });
    for (const [name, bytes] of Object.entries(files("<a>\n\t<b>é</b>\n</a>\n", "\n"))) {
      expect(readFileSync(join(cwd, name)), name).toEqual(bytes);
    }
  });

  test("--check lists the files that would change, and --write touches only those", () => {
    const cwd = folder({ good: "<a />\n", ugly: "<a/>", broken: "<a>" });
    const { ino } = statSync(join(cwd, "good"));
    expect(luxml(["format", "--check", "good", "ugly"], { cwd })).toMatchObject({ status: 1, stdout: "ugly\n" });
    expect(luxml(["format", "--write", "broken", "good", "ugly"], { cwd }).status).toBe(2);
    expect(luxml(["format", "--check", "good", "ugly"], { cwd })).toMatchObject({ status: 0, stdout: "" });
    expect([statSync(join(cwd, "good")).ino, readFileSync(join(cwd, "broken"), "utf8")]).toEqual([ino, "<a>"]);
  });
});
