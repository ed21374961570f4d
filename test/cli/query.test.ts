import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileWith, folder } from "../support/files.js";
import { latin1, luxml, main } from "./support.js";

const input = '<shop>\n <item id="1">\n  <name>Tea</name>\n </item>\n <item id="2">a\nb<!--c\nd--></item>\n</shop>';

test("each match of a mixed union is printed as what it is", () => {
  const source = '<a id="1"><b id="">x<![CDATA[<]]></b><?p q?><!--c--></a>';
  const query = "//b | //@id | //text() | //comment() | //processing-instruction() | /a/namespace::xml";
  expect(luxml(["query", query], { input: source })).toMatchObject({
    status: 0,
    stdout: 'http://www.w3.org/XML/1998/namespace\n1\n<b id="">x<![CDATA[<]]></b>\n\nx<\nq\nc\n',
  });
});

test("an element takes one line, but for a break that no reference can stand for", () => {
  expect(luxml(["query", "//item"], { input }).stdout).toBe(
    '<item id="1"><name>Tea</name></item>\n<item id="2">a&#10;b<!--c\nd--></item>\n',
  );
});

test("a scalar is printed in XPath's spelling, and is a success", () => {
  expect(luxml(["query", "-count(//item) div 0"], { input }).stdout).toBe("-Infinity\n");
  expect(luxml(["query", "count(//none)"], { input })).toMatchObject({ status: 0, stdout: "0\n" });
});

test("--json gives a value a line", () => {
  expect(luxml(["query", "--json", "//item[1] | //item[2]/text()"], { input }).stdout).toBe(
    '{"@id":"1","name":"Tea"}\n"a\\nb"\n',
  );
  expect(luxml(["query", "--json", "count(//item)"], { input }).stdout).toBe("2\n");
});

test("--ns and --var", () => {
  const source = `<a xmlns="urn:a" xmlns:q="urn:q?a=b"><q:b k="it's=1">yes</q:b><q:b/></a>`;
  const args = ["--ns", "=urn:a", "--ns=p=urn:q?a=b", "--var", "k=it's=1"];
  expect(luxml(["query", "/a/p:b[@k=$k]/text()", ...args], { input: source }).stdout).toBe("yes\n");
});

test("a bad query is an error that names the flag, before any file is read", () => {
  const { status, stderr } = luxml(["query", "//a[$v]", "missing.xml"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^luxml: XPath error: .*\$v.*--var/)]);
});

test("no match is 1; an error in one file is 2, and the others are still read", () => {
  const cwd = folder({ "a.xml": "<a>1</a>", "bad.xml": "<a>" });
  expect(luxml(["query", "//b", "a.xml"], { cwd })).toMatchObject({ status: 1, stdout: "", stderr: "" });
  const result = luxml(["query", "/a/text()", "gone.xml", "a.xml", "bad.xml", "-"], { cwd, input: "<a>2</a>" });
  expect(result).toMatchObject({ status: 2, stdout: "1\n2\n" });
  expect(result.stderr).toMatch(/^luxml: gone\.xml: no such file.*\nluxml: XML parse error: .*bad\.xml, line 1/);
});

test("undeclared bytes ask for --encoding, which reads them", () => {
  const source = latin1("<a>\xE9</a>");
  expect(luxml(["query", "string()"], { input: source }).stderr).toContain("name it in --encoding");
  expect(luxml(["query", "string()", "--encoding", "latin1"], { input: source }).stdout).toBe("é\n");
});

test("--html reads tag soup, and warns of bytes that it had to replace", () => {
  const source = latin1("<meta charset=utf-8><A HREF=/x>\xE9<br>");
  expect(luxml(["query", "--html", "//a/@href | //br"], { input: source })).toMatchObject({
    status: 0,
    stdout: "/x\n<br/>\n",
    stderr: expect.stringContaining("--encoding"),
  });
});

test("--records queries each record, and prints the whole ones of an input that is cut short", () => {
  expect(luxml(["query", "--records", "/shop/item", "count(name)"], { input }).stdout).toBe("1\n0\n");
  expect(luxml(["query", "--records", "item", "@id"], { input: input.slice(0, -15) })).toMatchObject({
    status: 2,
    stdout: "1\n",
  });
});

test("--records prints a record before its input ends", async () => {
  const child = spawn(process.execPath, [main, "query", "--records", "b", "text()"]);
  child.stdin.write("<a><b>first</b><b>");
  expect(String(await once(child.stdout, "data"))).toBe("first\n");
  child.stdin.end("</b></a>");
  expect(await once(child, "close")).toEqual([0, null]);
});

test("a closed pipe is no error", async () => {
  const file = fileWith(`<a>${`<b>${"x".repeat(1000)}</b>`.repeat(4000)}</a>`);
  const child = spawn(process.execPath, [main, "query", "--records", "b", ".", file]);
  const errors = child.stderr.toArray();
  child.stdout.once("data", () => child.stdout.destroy());
  expect([await once(child, "close"), await errors]).toEqual([[0, null], []]);
});

const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

test.runIf(hasScript)("progress shows on a terminal, and is cleared", async () => {
  // The input ends only once the progress has been seen, which the file "seen" signals.
  const cwd = folder();
  const source = `printf '<a><b/>'; until [ -e seen ]; do sleep 0.05; done; printf '</a>'`;
  const command = `(${source}) | "$NODE" "$MAIN" query --records b 'name()'`;
  const env = { ...process.env, TERM: "xterm", SHELL: "/bin/sh", NODE: process.execPath, MAIN: main };
  let shown = "";
  for await (const chunk of spawn("script", ["-qec", command, "/dev/null"], { cwd, env }).stdout) {
    shown += chunk;
    if (shown.includes("<stdin>")) writeFileSync(join(cwd, "seen"), "");
  }
  expect(shown).toMatch(/\d+ s {2}<stdin>/);
  expect(shown.slice(shown.lastIndexOf("<stdin>"))).toContain("\r\x1b[K");
});
