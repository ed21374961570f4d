import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { latin1, luxml, utf16be } from "./support.js";

const POM = `<?xml version="1.0"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <name>Café</name>
  <version>1.0</version>

  <dependencies>
    <!-- tests -->
    <dependency>
      <artifactId>junit</artifactId>
    </dependency>
  </dependencies>
  <plugin id = 'a'  on='yes'/>
</project>
`;

const DEPENDENCY = "<dependency><artifactId>x</artifactId></dependency>";
const EDITS: [string[], string, string][] = [
  [
    ["insert", "/project/dependencies", DEPENDENCY],
    "  </dependencies>",
    "    <dependency>\n      <artifactId>x</artifactId>\n    </dependency>\n  </dependencies>",
  ],
  [
    ["insert", "--first", "//dependency", "<a/><b/>"],
    "      <artifactId>",
    "      <a/>\n      <b/>\n      <artifactId>",
  ],
  [["insert", "--before", "//version", "<!-- é -->"], "  <version>", "  <!-- é -->\n  <version>"],
  [["insert", "--after", "//name", "<url>u</url>"], "  <version>", "  <url>u</url>\n  <version>"],
  [["remove", "//name"], "  <name>Café</name>\n", ""],
  [["remove", "//@on"], "  on='yes'", ""],
  [["set", "--create", "//plugin/@new", "<é>"], "'yes'/>", "'yes' new='&lt;é>'/>"],
  [["set", "--create", "/project/version", "2"], "1.0</", "2</"],
  [
    ["set", "--create", "//dependency[artifactId = 'junit']/a/b", "v"],
    "    </dependency>",
    "      <a>\n        <b>v</b>\n      </a>\n    </dependency>",
  ],
  [
    ["set", "--create", "--ns", "m=http://maven.apache.org/POM/4.0.0", "/m:project/m:url", "u"],
    "</project>",
    "  <url>u</url>\n</project>",
  ],
  [["set", "--create", "--ns", "x=urn:x", "/*/*[last()]/@x:k", "v"], "'yes'/>", "'yes' xmlns:x='urn:x' x:k='v'/>"],
  [["rename", "//name", "title"], "<name>Café</name>", "<title>Café</title>"],
  [["rename", "//@id", "key"], "id = 'a'", "key = 'a'"],
];

const declaring = (text: string, encoding: string): string => text.replace("?>", ` encoding="${encoding}"?>`);
const SPELLINGS: Record<string, (text: string) => Buffer> = {
  "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => utf16be(`\uFEFF${declaring(text, "UTF-16")}`),
  "a code page": (text) => latin1(declaring(text, "windows-1252")),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
};

test.each(EDITS)("%j changes only what is meant, however each file is saved", (args, from, to) => {
  const spellings = Object.entries({ plain: Buffer.from, ...SPELLINGS });
  const cwd = folder(Object.fromEntries(spellings.map(([name, spell]) => [name, spell(POM)])));
  const edited = POM.replace(from, to);
  expect(applyPatch(POM, luxml([...args, "--dry-run", "plain"], { cwd }).stdout)).toBe(edited);
  expect(luxml([...args, ...spellings.map(([name]) => name)], { cwd })).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  for (const [name, spell] of spellings) {
    expect(readFileSync(join(cwd, name), "latin1"), name).toBe(spell(edited).toString("latin1"));
  }
});

test.each([[["query", "/"]], [["to-json"]]])("%j prints the same however the file is saved", (args) => {
  const { stdout } = luxml(args, { input: POM });
  expect(stdout).toContain("plugin");
  for (const spell of Object.values(SPELLINGS))
    expect(luxml(args, { input: spell(POM) }).stdout.replaceAll("\r", "")).toBe(stdout);
});

test("a dry run prints a unified diff", () => {
  const cwd = folder({ "f.xml": "<r>\n<a/>\n<b/>\n<c/>\n<d/>\n<e>1</e></r>" });
  expect(luxml(["set", "--dry-run", "//e", "2", "f.xml"], { cwd }).stdout).toBe(
    "--- ./f.xml\n+++ ./f.xml\n@@ -3,4 +3,4 @@\n <b/>\n <c/>\n <d/>\n-<e>1</e></r>\n\\ No newline at end of file\n+<e>2</e></r>\n\\ No newline at end of file\n",
  );
  expect(luxml(["set", "--dry-run", "//e", "1", "f.xml"], { cwd })).toMatchObject({ status: 0, stdout: "" });
});

test("a diff of very many changes has only those lines", () => {
  const rows = (count: number, row: (n: number) => string) => Array.from({ length: count }, (_, n) => row(n)).join("");
  const input = `<r>\n${rows(6000, (n) => `  <e n="${n}">\n    <x/>\n  </e>\n`)}  <big>\n${rows(900, (n) => `    <y>${n}</y>\n`)}  </big>\n${rows(500, (n) => `  <z>${n}</z>\n`)}</r>\n`;
  const { stdout } = luxml(["remove", "--dry-run", "//e[@n mod 2 = 0] | //big"], { input });
  expect(applyPatch(input, stdout) === luxml(["remove", "//e[@n mod 2 = 0] | //big"], { input }).stdout).toBe(true);
  expect([stdout.match(/^- /gm).length, /^\+ /m.test(stdout)]).toEqual([9902, false]);
});

test("a file that fails is untouched and reported, and the others are edited", () => {
  const files = { a: "<v>1</v>", broken: "<v>1", packed: gzipSync("<v>1</v>"), other: "<w/>", z: "<v>1</v>" };
  const cwd = folder(files);
  const { status, stderr } = luxml(["set", "/v", "2", ...Object.keys(files)], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/\(broken, line 1.*packed: this is a gzip file.*other: nothing matches/s);
  const after = { ...files, a: "<v>2</v>", z: "<v>2</v>" };
  for (const [name, content] of Object.entries(after))
    expect(readFileSync(join(cwd, name))).toEqual(Buffer.from(content));
  expect(luxml(["format", "--write", "packed"], { cwd }).stderr).toContain("packed: this is a gzip file");
  expect([
    luxml(["remove", "//x", "a", "z"], { cwd }).status,
    luxml(["set", "/w", "1", "a", "other"], { cwd }).status,
  ]).toEqual([1, 0]);
});

test.each([
  [["remove", "/*"], "without a root"],
  [["insert", "--after", "/*", "<b/>"], "one root"],
  [["insert", "//@k", "<b/>"], "matches an attribute"],
  [["insert", "/*", "<b>"], "in the XML to insert"],
  [["insert", "/*", "<p:b/>"], '"p:b" is not declared'],
  [["insert", "/*", "&nbsp;"], "nothing defines &nbsp;"],
  [["rename", "//a", "a b"], "needs an XML name"],
  [["rename", "//a", "p:a"], '"p:a" is not declared'],
  [["rename", "//@k", "m"], 'already has an attribute "m"'],
  [["rename", "//text()", "m"], "a text node"],
  [["set", "--create", "//@n", "v"], "says where"],
  [["set", "--create", "/r/x | /r/y", "v"], "says where"],
  [["set", "--create", "/r/p:x", "v"], "--ns"],
])("%j is refused", (args, reason) => {
  const input = '<r><a k="1"/><a k="2" m="3">t</a></r>';
  expect(luxml(args, { input })).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
});

test("--create makes no root and no step with a condition, but a declaration", () => {
  const input = "<r/>";
  for (const path of ["/other/a", "/r/a[@k='1']/b"])
    expect(luxml(["set", "--create", path, "v"], { input })).toMatchObject({ status: 1, stdout: input });
  expect(luxml(["set", "--create", "/*/@xmlns:p", "u"], { input })).toMatchObject({
    status: 0,
    stdout: '<r xmlns:p="u"/>',
  });
});

test("a file that is named twice is edited once, and a diff ends a name that has a space", () => {
  const cwd = folder({ "a b.xml": "<a></a>\n" });
  expect(luxml(["insert", "--dry-run", "/a", "<n/>", "a b.xml"], { cwd }).stdout).toContain("--- ./a b.xml\t\n");
  luxml(["insert", "/a", "<n/>", "a b.xml", "./a b.xml"], { cwd });
  expect(readFileSync(join(cwd, "a b.xml"), "utf8").match(/<n/g)).toHaveLength(1);
});
