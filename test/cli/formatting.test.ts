import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { latin1, luxml } from "./support.js";

const TIDY =
  "<?xml version='1.0' encoding='latin1'?>\r\n<r  k='&#65;'>\r\n    <a>é</a> <!--c-->\r\n\r\n    <b>\r\n        <e></e>\r\n    </b>\r\n</r>";

test("--indent-only leaves a tidy file byte for byte, and mends a badly indented one", () => {
  const bad = TIDY.replace("        <e>", "\t<e>").replace("    </b>", "</b>");
  expect(luxml(["format", "--indent-only"], { input: latin1(TIDY) }).bytes).toEqual(latin1(TIDY));
  expect(luxml(["format", "--indent-only", "--indent", "4", "--check"], { input: latin1(TIDY) }).status).toBe(0);
  const file = fileWith(latin1(bad));
  expect(luxml(["format", "--indent-only", "--indent", "4", "--check", file]).status).toBe(1);
  expect(luxml(["format", "--indent-only", "--indent", "4", "--write", "--no-atomic", file]).status).toBe(0);
  expect(readFileSync(file)).toEqual(latin1(TIDY));
});

test("format keeps words apart, and indents around two children that share a line", () => {
  expect(luxml(["format"], { input: "<p><b>one</b> <i>two</i>\n<u>three</u></p>" }).stdout).toMatch(
    /<\/b> <i>two<\/i>\s+<u>/,
  );
  const input = `<r>\n<a/> <a/>\n${"<d>\n<e>1</e>\n</d>\n".repeat(133)}</r>\n`;
  expect(luxml(["format"], { input }).stdout).toBe(
    `<r>\n\t<a /> <a />\n${"\t<d>\n\t\t<e>1</e>\n\t</d>\n".repeat(133)}</r>\n`,
  );
});

test("check says that it knows XML 1.0 only", () => {
  const { status, stdout, stderr } = luxml(["check"], { input: '<?xml version="1.1"?><r>&#x1b;</r>' });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^<stdin>:1:25: /)]);
  expect(stderr).toMatch(/1\.1.*1\.0 only/);
  expect(luxml(["check"], { input: '<?xml version="1.0"?><r/>' }).stderr).toBe("");
});
