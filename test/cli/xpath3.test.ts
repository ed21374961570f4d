import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { luxml } from "./support.js";

const FILES = {
  "a.xml": '<r xmlns="urn:r"><i n="1.1">x</i><i n="2.2"/></r>',
  "b.xml": '<r xmlns="urn:r"><i n="0.1"/></r>',
  "bad.xml": "<r>",
  "entity.xml": '<!DOCTYPE a SYSTEM "http://example.com/a.dtd"><a>&e;</a>',
  "a.dtd": '<!ENTITY e "found">',
  "catalog.xml":
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><system systemId="http://example.com/a.dtd" uri="a.dtd"/></catalog>',
};

test.each([
  [["--xpath3", "sum(//i/xs:decimal(@n))", "a.xml", "b.xml"], "3.3\n0.1\n"],
  [
    ["--xpath3", "//i[1], //@n, map { 'k': [1.0, ()] }", "a.xml"],
    '<i xmlns="urn:r" n="1.1">x</i>\n1.1\n2.2\n{"k":["1",null]}\n',
  ],
  [["--xpath3", "//i", "--csv", "--field", "twice=2 * xs:decimal(@n)", "a.xml"], "twice\n2.2\n4.4\n"],
  [
    ["--xpath3", "/r", "--json", "--field", "all=i/@n", "--field", "none=j", "a.xml"],
    '{"all":["1.1","2.2"],"none":null}\n',
  ],
  [["--xpath3", "count(//i) gt 1", "--files-with-matches", "a.xml", "b.xml"], "a.xml\n"],
  [["--xpath3", "count(doc('b.xml')//i)", "a.xml"], "1\n"],
  [["--together", "sum(collection()//i/xs:decimal(@n))", "a.xml", "b.xml"], "3.4\n"],
  [["--catalog", "catalog.xml", "string(/a)", "entity.xml"], "found\n"],
])("query %j", (args, stdout) => {
  expect(luxml(["query", ...args], { cwd: folder(FILES) })).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("a fault in the query is reported once, and --together gives no partial result", () => {
  const cwd = folder(FILES);
  const { status, stderr } = luxml(["query", "--xpath3", "1 +", "a.xml", "b.xml"], { cwd });
  expect([status, stderr.match(/XPath error/g)?.length]).toEqual([2, 1]);
  expect(luxml(["query", "--together", "count(collection())", "a.xml", "bad.xml"], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
  });
  expect(luxml(["query", "--xpath3", "//nothing", "a.xml"], { cwd }).status).toBe(1);
});
