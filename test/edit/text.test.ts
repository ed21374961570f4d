import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, edited, expectRefused, raw, rootOf } from "../support/editing.js";

test.each([
  ["<u>ab<!--x-->cd<![CDATA[<e]]>f</u>", "abcd<ef"],
  ["<d>\n  <![CDATA[x]]>\n</d>", "x"],
  ["<sep>  </sep>", "  "],
  ["<p>one<b>two</b>three</p>", "one"],
  ["<p><a/> <b/>late</p>", "late"],
  ["<p><a>inner</a></p>", ""],
])("text() of %j", (source, text) => {
  expect([rootOf(source).text(), rootOf(source).value]).toEqual([text, text]);
});

test("textContent is all the text below", () => {
  expect(rootOf("<p>a<b>b<!--no--><![CDATA[c]]></b><?no no?>d</p>").textContent()).toBe("abcd");
});

test.each([
  ["<u>ab<!--x-->cd<![CDATA[<e]]>f</u>", "z", "<u>z<!--x--></u>"],
  ["<p>one<b/>two</p>", "z", "<p>z<b/>two</p>"],
  ["<p><![CDATA[a]]></p>", "<z>", "<p><![CDATA[<z>]]></p>"],
  ["<p><b/></p>", "z", "<p><b/>z</p>"],
  ["<p>a</p>", "", "<p></p>"],
  ["<p/>", 1.5, "<p>1.5</p>"],
  ["<p/>", "<b>&amp;]]>", "<p>&lt;b&gt;&amp;amp;]]&gt;</p>"],
  ["<p/>", "\n ", "<p>&#10;&#32;</p>"],
])("setText on %j with %j", (source, value, expected) => {
  expect(edited(source, (root) => root.setText(value))).toBe(expected);
  expect(rootOf(expected).text()).toBe(String(value));
});

test("setText sets a leaf's own content", () => {
  const setAll = (root: xml.XmlNode) => {
    for (const node of root.nodes()) node.setText("z");
  };
  expect(edited("<r>a<![CDATA[b]]><!--c--><?p d?></r>", setAll)).toBe("<r>z<![CDATA[z]]><!--z--><?p z?></r>");
  expectRefused("<r/>", (_, doc) => doc.node().setText("x"));
});

test("comments stay through an edit", () => {
  const source = "<!--top--><c><!--why--><v>1</v></c>";
  expect(edited(source, (root) => at(root, "v").setText(2))).toBe(source.replace("1", "2"));
});

test.each(["a\u0000b", "\u0007", "\ud800", "x\udc00", "\uffff"])("%j is refused everywhere", (text) => {
  expectRefused("<r>old</r>", (root) => root.setText(text));
  expectRefused('<r k="old"/>', (root) => root.setAttr("k", text));
  for (const item of [text, xml.cdata(text), xml.comment(text), xml.pi("p", text), ["a", { k: text }] as xml.Tree]) {
    expectRefused("<r/>", (root) => root.append("fine", item));
  }
});

test("half a character in each of two items is not a character", () => {
  expectRefused("<r/>", (root) => root.append("\ud83d", "\ude00"));
});

test("a comment or a processing instruction refuses what would not read back", () => {
  for (const text of ["a--b", "a-", "a\rb"]) expectRefused("<r><!--c--></r>", (root) => root.nodes()[0].setText(text));
  for (const text of ["?>", " a", "a\rb"]) expectRefused("<r><?p?></r>", (root) => root.nodes()[0].setText(text));
});

test.each(["]]>", "a]]>]]>b", "a\rb", "]]\r>"])("CDATA holds %j", (text) => {
  expect(rootOf(xml.build(["r", xml.cdata(text)]).save(), { strict: true }).text()).toBe(text);
});

test("line ends read the same before and after a save", () => {
  const root = rootOf("<t>a\r\nb\rc&#13;d</t>");
  expect([root.text(), rootOf(root.document().save()).text()]).toEqual(["a\nb\nc\rd", "a\nb\nc\rd"]);
});

test("an unknown reference stays apart from text that looks like it", () => {
  const source = '<r k="&v;">&w; &amp;w;</r>';
  const doc = xml.parse(source);
  expect([raw(doc), raw(doc.clone()), doc.unexpandedEntities()]).toEqual([source, source, ["v", "w"]]);
  expect(() => xml.parse(source, { strict: true })).toThrow(xml.XmlError);
  expect(edited("<r>&w;</r>", (root) => root.setText("&w;"))).toBe("<r>&amp;w;</r>");
  expect(edited("<r>&w;</r>", (root) => root.append("&w;").normalize())).toBe("<r>&w;&amp;w;</r>");
});

test("normalize joins text and CDATA, and removes empty text", () => {
  const root = rootOf("<r><![CDATA[a]]>b<e>x</e>c</r>").append("d");
  const [, held] = root.nodes();
  at(root, "e").nodes()[0].setText("");
  root.normalize();
  expect(root.toTree()).toEqual(["r", {}, "ab", ["e", {}], "cd"]);
  expect([held.parent(), held.value]).toEqual([undefined, "b"]);
});
