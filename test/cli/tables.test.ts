import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { latin1, luxml, utf16be } from "./support.js";

const SHOP = '<s xmlns:p="u"><b id="1"><t>A, "a"</t><p:n>-2.5</p:n></b><b id="2"><t>=1+1</t></b></s>';
const FIELDS = ["--field", "title=t", "--field", "n=p:n", "--field", "has=count(p:n)"];
const FILES = { a: SHOP, empty: "<s/>", packed: gzipSync(SHOP) };

test.each([
  [["//b", "--csv", ...FIELDS, "a"], 'title,n,has\n"A, ""a""",-2.5,1\n\'=1+1,,0\n'],
  [["//b", "--json", ...FIELDS, "a"], '{"title":"A, \\"a\\"","n":"-2.5","has":1}\n{"title":"=1+1","n":null,"has":0}\n'],
  [[".", "--records", "b", "--csv", "--field", "id=@id", "--with-filename", "packed"], "file,id\npacked,1\npacked,2\n"],
  [["count(//b)", "--csv", "a", "empty"], "value\n2\n0\n"],
  [["//@id", "--with-filename", "a", "packed"], "a:1\na:2\npacked:1\npacked:2\n"],
  [["//b[1]/@id", "--with-filename", "--json", "a"], '{"file":"a","value":"1"}\n'],
  [["//b", "--files-with-matches", "a", "empty", "packed"], "a\npacked\n"],
  [["count(//b) = 0", "--files-with-matches", "a", "empty"], "empty\n"],
  [["name()", "--records", "t", "--records", "{u}n", "a"], "t\np:n\nt\n"],
])("query %j", (args, stdout) => {
  expect(luxml(["query", ...args], { cwd: folder(FILES) })).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("no cell is a formula", () => {
  const input = "<r><c>+1</c><c>-1e3</c><c>@a</c><c>-a</c><c> =a</c><c>+1+1</c><c/></r>";
  expect(luxml(["query", "//c", "--csv"], { input }).stdout).toBe("value\n+1\n-1e3\n'@a\n'-a\n' =a\n'+1+1\n\"\"\n");
});

test.each([["query", "string(/r)"], ["to-json"]])("%s takes the flags for reading", (...command) => {
  const run = (flag: string[], input: string | Buffer) => luxml([...command, ...flag], { input });
  expect(run(["--html-entities"], "<r>&eacute;</r>").stdout).toContain("é");
  expect(run(["--whitespace", "all"], "<r>\n\t</r>").stdout).toMatch(/\t|\\t/);
  expect(run([], gzipSync("<r>packed</r>")).stdout).toContain("packed");
  expect(run(["--recover"], "<r>soup")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("soup"),
    stderr: expect.stringContaining("expected </r>"),
  });
  expect(run(["--replace-invalid"], latin1("<r>\xE9</r>"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("\uFFFD"),
    stderr: expect.stringContaining("0xE9"),
  });
});

test("to-json and from-json are inverses", () => {
  const { stdout } = luxml(["to-json", "--array", "n", "--strip-prefixes"], { input: SHOP });
  expect(JSON.parse(stdout)).toEqual({
    s: {
      b: [
        { "@id": "1", t: 'A, "a"', n: ["-2.5"] },
        { "@id": "2", t: "=1+1" },
      ],
    },
  });
  const input = '<?xml version="1.0"?>\n<r>\n  <a>1</a>\n  <p>x <i>y</i></p>\n  <a>2</a>\n</r>\n';
  expect(
    luxml(["from-json", "--indent", "2"], { input: luxml(["to-json", "--ordered"], { input }).stdout }).stdout,
  ).toBe(input);
});

test("from-json keeps every digit, in any encoding", () => {
  const json = '{"r": {"@v": 1.10, "@q": "\\\\\\"1é", "#text": 9007199254740993}}';
  for (const input of [json, `\uFEFF${json}`, utf16be(json), gzipSync(json)]) {
    expect(luxml(["from-json"], { input }).stdout).toContain('<r v="1.10" q="\\&quot;1é">9007199254740993</r>');
  }
});

test.each([
  [["from-json"], '{\n "a": 1,}', "line 2, column 9"],
  [["from-json"], "[1]", "expected an object"],
  [["from-json"], '{"a": {"b c": 1}}', 'at /a has the key "b c"'],
  [["from-json"], latin1('{"a": "\xE9"}'), "--encoding"],
  [["to-json", "a", "b"], "", "one file"],
  [["to-json", "--array", "a/b"], "", "for --array"],
  [["query", "/", "--field", "a=b"], "", "--json or --csv"],
  [["query", "/", "--csv", "--field", "a=["], "", "XPath error"],
  [["query", "/", "--csv", "--json"], "", "cannot be used together"],
  [["query", "/", "--whitespace", "some"], "", '"all" or "content"'],
])("%j says what is wrong", (args, input, reason) => {
  expect(luxml(args, { input })).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
});

test("JSON loses nothing without a word", () => {
  const title = luxml(["query", "--json", "--ordered", "/b"], { input: "<b>x <i>y</i> z</b>" });
  expect(JSON.parse(title.stdout)).toEqual({ "#content": ["x ", { i: "y" }, " z"] });
  expect(luxml(["to-json"], { input: "<a>x&nbsp;y</a>" }).stderr).toMatch(/&nbsp;.*--html-entities/);
  const repeated = luxml(["from-json"], { input: '{"a": {"b": {"c": 1}, "c": "{",\n"\\u0062": 2}}' });
  expect(repeated).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/given twice, at line 2/) });
});
