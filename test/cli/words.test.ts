import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { latin1, luxml, utf16be } from "./support.js";

describe("format", () => {
  test("keeps white space that is all of an element", () => {
    const input = "<c>\r\n<sep>\r\n</sep><gap>\r\n\r\n </gap><e></e></c>";
    const expected = "<c>\r\n\t<sep>\r\n</sep>\r\n\t<gap>\r\n\r\n </gap>\r\n\t<e />\r\n</c>\r\n";
    expect(luxml(["format"], { input }).stdout).toBe(expected);
    expect(luxml(["format", "--check"], { input: expected }).status).toBe(0);
  });

  test.each([
    [[], "<a>&#27;</a>\n"],
    [["--indent-only"], "<a>\x1b</a>\n"],
  ])("%j warns of a forbidden character", (flags, expected) => {
    const { status, stdout, stderr } = luxml(["format", ...flags], { input: "<a>\x1b</a>\n" });
    expect([status, stdout]).toEqual([0, expected]);
    expect(stderr).toMatch(/^luxml: <stdin>:1:4: found U\+001B.*--replace-invalid/);
  });

  test("--replace-invalid writes U+FFFD, and says so", () => {
    const input = latin1("<a>\x1b&#1;\xff</a>\n");
    expect(luxml(["format", "--replace-invalid"], { input })).toMatchObject({
      status: 0,
      stdout: "<a>\uFFFD\uFFFD\uFFFD</a>\n",
      stderr: expect.stringContaining("and 2 more"),
    });
    expect(luxml(["format", "--replace-invalid", "--indent-only"], { input }).stderr).toContain("used together");
  });

  test("still refuses invalid bytes", () => {
    expect(luxml(["format"], { input: latin1("<a>\xff</a>") })).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("set", () => {
  const input = "<r k='1'>\n <s>Hello <g>%s</g>, bye</s>\n <s><![CDATA[x]]></s>\n</r>";

  test("warns where old text stays", () => {
    const { status, stdout, stderr } = luxml(["set", "//s", "Welcome"], { input });
    expect([status, stdout]).toEqual([0, expect.stringContaining("<s>Welcome<g>%s</g>, bye</s>")]);
    expect(stderr).toMatch(/^luxml: <stdin>: .*\/r\/s; --whole/);
    expect(luxml(["set", "/s", "b"], { input: "<s>a<br/></s>" }).stderr).toBe("");
    expect(luxml(["set", "/r", "b"], { input }).stderr).toContain("or use --whole");
  });

  test("--whole replaces all that each match holds", () => {
    expect(luxml(["set", "--whole", "//s | //g | //@k", "W"], { input })).toMatchObject({
      stdout: "<r k='W'>\n <s>W</s>\n <s><![CDATA[W]]></s>\n</r>",
      stderr: "",
    });
    const file = fileWith(input);
    expect(luxml(["set", "--whole", "/r", "a<b", file]).status).toBe(0);
    expect(readFileSync(file, "utf8")).toBe("<r k='1'>a&lt;b</r>");
  });
});

describe("insert --raw", () => {
  const input = '<r>\n  <a k="1"/>\n</r>\n';
  const TYPED = "<b  k='&#65;'><c></c>\n<d/></b>";

  test.each([
    [["/r"], `<r>\n  <a k="1"/>${TYPED}\n</r>\n`],
    [["/r", "--first"], `<r>\n  ${TYPED}<a k="1"/>\n</r>\n`],
    [["//a", "--before"], `<r>\n  ${TYPED}<a k="1"/>\n</r>\n`],
    [["//a", "--after"], `<r>\n  <a k="1"/>${TYPED}\n</r>\n`],
    [["//*"], `<r>\n  <a k="1">${TYPED}</a>${TYPED}\n</r>\n`],
  ])("%j adds those bytes and no others", ([query, ...flags], expected) => {
    expect(luxml(["insert", "--raw", query, TYPED, ...flags], { input }).stdout).toBe(expected);
  });

  test("writes the file's encoding, and works outside the root", () => {
    const file = fileWith(utf16be("\uFEFF<r/>\n"));
    expect(luxml(["insert", "--raw", "--before", "/r", "<?p   é?>", file]).status).toBe(0);
    expect(readFileSync(file)).toEqual(utf16be("\uFEFF<?p   é?>\n<r/>\n"));
  });

  test.each([
    [["/r", "a & b"], /line 1, column 3/],
    [["/r", "<b>Ж</b>"], /ISO-8859-1 lacks a character/],
    [["/r", "<p:b/>"], /not declared/],
    [["/r", "<b/>", "--after"], /one root/],
  ])("refuses %j, and leaves the file", (args, message) => {
    const source = '<?xml version="1.0" encoding="latin1"?><r/>';
    const file = fileWith(source);
    expect(luxml(["insert", "--raw", ...args, file])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(readFileSync(file, "utf8")).toBe(source);
  });
});
