import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, editedInPlace, raw, rootOf } from "../support/editing.js";

const LINES = "<p><b>a</b>\n<i>b</i></p>";
const MODES: xml.ParseOptions[] = [{}, { strict: true }, { recover: true }, { preserve: true }, { positions: true }];
const plain = (source: string, options?: xml.ParseOptions) => xml.parse(source, options).save({ declaration: false });
const wordsOf = (source: string) => xml.parse(source, { whitespace: "all" }).xpathValue("normalize-space(/)");

test.each(MODES)("a dropped line break between two texts is read, with %j", (options) => {
  const doc = xml.parse(LINES, options);
  expect([at(doc, "/p").textContent(), doc.xpathValue("string(/p)"), ...doc.xpathValues("/p")]).toEqual(
    Array(3).fill("a\nb"),
  );
  expect(doc.xpath("/p[. = 'a\nb']")).toHaveLength(1);
  expect(doc.clone().xpathValue("string(/p)")).toBe("a\nb");
  expect(
    at(doc, "/p")
      .nodes()
      .map(({ name }) => name),
  ).toEqual(["b", "i"]);
  expect(doc.xpathValue("count(//text())")).toBe(2);
});

test("a record, and HTML output, have it too", () => {
  expect(Array.from(xml.records([`<r>${LINES}</r>`], "p"), (record) => record.textContent())).toEqual(["a\nb"]);
  expect(xml.parse(LINES).toHtml()).toBe(LINES);
});

test.each([
  ["<t><g><b>a</b> </g><g>b</g></t>", "a b"],
  ["<t>\n <a>1</a>\n <e/>\n <a>2</a>\n</t>", "1\n2"],
  ["<t>\n <e>\n  <a>1</a>\n </e>\n</t>", "1"],
  ["<t><a>1</a><a>2</a></t>", "12"],
  ["<t><a>1 </a>\n<a>2</a></t>", "1 2"],
  ["<t><![CDATA[a]]>\n<!--c-->\n<e>b</e></t>", "a\nb"],
])("the string value of %j is %j", (source, expected) => {
  for (const options of MODES) expect(xml.parse(source, options).xpathValue("string(/t)")).toBe(expected);
});

test("a save keeps words apart", () => {
  expect(wordsOf(plain("<p><b>one</b> <i>two</i>\n<u>three</u></p>"))).toBe("one two three");
});

test("two children on one line do not stop the indentation", () => {
  const source = "<r>\n<a>1</a> <b>2</b>\n<c>\n<d>\n<e>3</e>\n</d>\n</c>\n</r>";
  expect(plain(source)).toBe("<r>\n\t<a>1</a> <b>2</b>\n\t<c>\n\t\t<d>\n\t\t\t<e>3</e>\n\t\t</d>\n\t</c>\n</r>\n");
});

test.each([
  "<d><p>see <i>a</i></p><td><i>x</i><sub>1</sub></td></d>",
  '<d xmlns="http://www.w3.org/1999/xhtml"><td><i>x</i><sub>1</sub></td></d>',
  '<d xmlns:s="http://www.w3.org/2000/svg"><td><s:tspan>x</s:tspan><s:tspan>1</s:tspan></td></d>',
])("a save splits no word at an inline name: %s", (source) => {
  expect(xml.parse(plain(source), { whitespace: "all" }).xpathValue("normalize-space(//*[name() = 'td'])")).toBe("x1");
});

test("a minified data file is still indented, and raw still minifies", () => {
  expect(plain("<r><a>1</a><b>2</b></r>")).toBe("<r>\n\t<a>1</a>\n\t<b>2</b>\n</r>\n");
  expect(raw(xml.parse("<r>\n\t<a>1</a>\n\t<b>2</b>\n</r>\n"))).toBe("<r><a>1</a><b>2</b></r>");
});

test("raw, innerXml and toTree keep a space beside an inline name", () => {
  const doc = xml.parse("<d><p>see <i>a</i></p><td><i>x</i>\n<n>y</n></td></d>");
  expect(raw(doc)).toMatch(/<i>x<\/i>\s<n>/);
  expect(at(doc, "//td").innerXml()).toMatch(/^<i>x<\/i>\s<n>y<\/n>$/);
  expect(at(doc, "//td").toTree()).toEqual(["td", {}, ["i", {}, "x"], " ", ["n", {}, "y"]]);
});

test('with whitespace: "all", a save adds none unless it is asked to', () => {
  const doc = xml.parse("<td><i>x</i><sub>1</sub></td>", { whitespace: "all" });
  expect(doc.save({ declaration: false }).trimEnd()).toBe("<td><i>x</i><sub>1</sub></td>");
  expect(doc.save({ declaration: false, indent: 1 })).toBe("<td>\n <i>x</i>\n <sub>1</sub>\n</td>\n");
});

test("text that is added to an element loses none of its line breaks", () => {
  expect(editedInPlace(LINES, (p) => p.append("."))).toBe("<p><b>a</b>\n<i>b</i>.</p>");
  const p = rootOf(LINES).append(".");
  expect([p.textContent(), wordsOf(p.toString())]).toEqual(["a\nb.", "a b."]);
});

test("a text takes the place of an element's white space, but not of a comment that was not read", () => {
  expect(editedInPlace("<p>\n <!-- c -->\n</p>", (p) => p.setText("s"), { comments: false })).toBe(
    "<p>s<!-- c --></p>",
  );
});

test.each([{}, { whitespace: "all" }])("siblings that move together stay apart, with %j", (options) => {
  const r = rootOf("<r><l>\n<w>a</w>\n<w>b</w>\n</l><p>see </p></r>", options);
  expect(rootOf("<o/>").append(at(r, "l").children()).textContent()).toBe("a\nb");
  expect(at(r, "p").append(at(r, "l").children()).textContent()).toBe("see a\nb");
});

test("words stay apart when what stood between them is removed, and when they are copied", () => {
  const p = rootOf("<p><b>a</b>\n<e/><i>b</i></p>");
  p.removeChild("e");
  expect([p.textContent(), p.clone().textContent()]).toEqual(["a\nb", "a\nb"]);
  expect(rootOf("<o/>").append(p).textContent()).toBe("a\nb");
  expect(rootOf("<o/>").append(xml.fragment(LINES)).textContent()).toBe("a\nb");
});
