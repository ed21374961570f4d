import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, failureOf, rootOf } from "../support/editing.js";

const SOURCE = '<r z="1" a="2"><e/><t>x</t></r>';
const DECLARATION = '<?xml version="1.0"?>';
const INDENTED = '<r z="1" a="2">\n\t<e />\n\t<t>x</t>\n</r>\n';

test("Eryx's indent and flags", () => {
  const doc = xml.parse(SOURCE);
  expect([doc.save(), String(doc), doc.saveBuffer().toString()]).toEqual(Array(3).fill(`${DECLARATION}\n${INDENTED}`));
  expect(doc.save("  ", "no_declaration")).toBe(INDENTED.replaceAll("\t", "  "));
  expect(doc.save(undefined, "raw")).toBe(DECLARATION + SOURCE);
});

test.each<[xml.SaveOptions, string]>([
  [{ indent: "" }, INDENTED.replaceAll("\t", "")],
  [{ raw: true, margin: " ", attributePerLine: true }, SOURCE],
  [{ newline: "\r\n" }, INDENTED.replaceAll("\n", "\r\n")],
  [{ emptyElements: "pair" }, INDENTED.replace("<e />", "<e></e>")],
  [{ emptyElements: "self-close" }, INDENTED],
  [{ sortAttributes: true }, INDENTED.replace('z="1" a="2"', 'a="2" z="1"')],
  [{ sortAttributes: (a, b) => b.localeCompare(a) }, INDENTED],
  [{ margin: "  " }, '  <r z="1" a="2">\n  \t<e />\n  \t<t>x</t>\n  </r>\n'],
  [{ attributePerLine: true }, INDENTED.replace(' z="1" a="2"', '\n\tz="1"\n\ta="2"')],
])("the options %j", (options, expected) => {
  expect(xml.parse(SOURCE).save({ declaration: false, ...options })).toBe(expected);
  expect(rootOf(SOURCE).toString(options)).toBe(expected.trimEnd());
});

test("without the doctype, what it supplied is written out", () => {
  const doc = xml.parse('<!DOCTYPE r [<!ENTITY e "v"><!ATTLIST r k CDATA "d">]><r>&e;</r>');
  expect(doc.save({ doctype: false, raw: true })).toBe(`${DECLARATION}<r k="d">v</r>`);
});

test("a node has a declaration only on request", () => {
  expect(rootOf("<r/>").toString({ declaration: true })).toBe(`${DECLARATION}\n<r />`);
});

test("CRLF goes into text, comments and CDATA too, and reads back as LF", () => {
  const root = rootOf("<r>a\nb<!--c\nd--><![CDATA[e\nf]]></r>");
  const saved = root.toString({ newline: "\r\n" });
  expect(saved).toBe("<r>a\r\nb<!--c\r\nd--><![CDATA[e\r\nf]]></r>");
  expect(rootOf(saved).equals(root)).toBe(true);
});

test.each([
  ["<p><b>a</b> <i>b</i></p>", "a b"],
  ["<p>see <a><b>x</b> </a>y</p>", "see x y"],
  ["<p>to<em><b>get</b></em>her</p>", "together"],
  ['<p xml:space="preserve"><a><b>x</b></a></p>', "x"],
  ["<p><![CDATA[a]]><b><c>b</c></b></p>", "ab"],
])("indenting leaves the text of %j alone", (source, text) => {
  const saved = xml.parse(`<r>${source}</r>`).save();
  expect(xml.parse(saved, { whitespace: "all" }).xpathValue("string(/r/p)")).toBe(text);
  expect(xml.parse(saved).xpathValue("string(/r/p)")).toBe(text);
  expect(xml.parse(saved).save()).toBe(saved);
});

test("a node among words is printed with no indentation, and innerXml adds none", () => {
  expect(at(rootOf("<p>a<b><i/></b></p>"), "b").toString()).toBe("<b><i /></b>");
  expect(rootOf("<r>\n <a><b/></a>\n <!--c-->\n</r>").innerXml()).toBe("<a><b/></a><!--c-->");
});

test("what lenient reading accepts is saved escaped", () => {
  expect(rootOf('<r k="<">a & ]]></r>').toString()).toBe('<r k="&lt;">a &amp; ]]&gt;</r>');
});

test.each([
  { indent: "x" },
  { margin: "<" },
  { newline: "\r" },
  { raw: 1 },
  { emptyElements: "none" },
  { pretty: true },
])("%j is a TypeError that names the option", (options) => {
  const save = () => xml.parse("<r/>").save(options as xml.SaveOptions);
  expect(failureOf(save)).toBe("TypeError");
  expect(save).toThrow(Object.keys(options)[0]);
});
