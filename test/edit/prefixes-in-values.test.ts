import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, expectRefused, rootOf } from "../support/editing.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const XS = "http://www.w3.org/2001/XMLSchema";

/** The element as it is read back after it was printed, moved to another document, or built from its tree. */
const takenAway = (element: xml.XmlNode, home = "<o/>"): xml.XmlNode[] => [
  rootOf(element.toString(), { strict: true }),
  rootOf(rootOf(home).append(element).toString(), { strict: true }).children()[0],
  xml.build(element.toTree()).root(),
];

test.each([
  ['<e mc:Ignorable="w14 a"/>', ["mc", "w14", "a"]],
  ['<e memberTypes="a:x b:y"/>', ["a", "b"]],
  ['<e select="a:b/a:c[@b:d]"/>', ["a", "b"]],
  ["<e><code>s:Client</code></e>", ["s"]],
  ['<e href="http://a/b">at 10:30</e>', []],
])("%s takes the prefixes that it uses", (element, prefixes) => {
  const uri = (prefix: string) =>
    prefix === "mc" ? "http://schemas.openxmlformats.org/markup-compatibility/2006" : `urn:${prefix}`;
  const declared = ["mc", "w14", "a", "b", "s"].map((prefix) => `xmlns:${prefix}="${uri(prefix)}"`).join(" ");
  for (const taken of takenAway(at(xml.parse(`<r ${declared}>${element}</r>`), "//e"))) {
    const { xml: _, ...scope } = taken.namespaces();
    expect(scope).toEqual(Object.fromEntries(prefixes.map((prefix) => [prefix, uri(prefix)])));
  }
});

test.each([`<p:c xmlns:p="urn:p" xmlns:xsi="${XSI}" xsi:type="T"/>`, `<xs:element xmlns:xs="${XS}" type="T"/>`])(
  "a type without a prefix stays the same type: %s",
  (element) => {
    const inDefault = at(xml.parse(`<r xmlns="urn:d">${element}</r>`), "/*/*");
    for (const taken of takenAway(inDefault, '<o xmlns="urn:other"/>')) expect(taken.namespaces()[""]).toBe("urn:d");
    const [, moved] = takenAway(at(xml.parse(`<r>${element}</r>`), "/*/*"), '<o xmlns="urn:other"/>');
    expect(moved.namespaces()[""] ?? "").toBe("");
  },
);

test("a declaration may not make two attributes below it the same", () => {
  const source = '<r xmlns:p="u" xmlns:q="v"><m><e p:a="1" q:a="2"/></m></r>';
  expectRefused(source, (r) => r.setAttr("xmlns:q", "u"));
  expectRefused(source, (r) => at(r, "m").setAttrs({ "xmlns:p": "v" }));
  expectRefused(source, (r) => r.xpathSet("namespace::q", "u"));
});
