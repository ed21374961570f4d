import * as xml from "luxml";
import * as html from "luxml/html";
import { describe, expect, test } from "vitest";

const WORD = "<s><b>to</b><i>day</i></s>";
const TARGET = "<r>\n  <b>1</b>\n  <i>2</i>\n</r>\n";
const savedText = (doc: xml.XmlDocument) =>
  xml.parse(doc.save(), { whitespace: "all" }).xpathValue("normalize-space(/)");

describe.each([{ preserve: true }, { whitespace: "all" }] as const)("a word that was read with %j", (options) => {
  test.each([false, true])("stays whole in an indented document; preserved: %s", (preserve) => {
    const { 0: source, 1: deep } = [WORD, "<s><p><b><u>to</u></b><!--c--><i>d</i><i>ay</i></p></s>"].map((text) =>
      xml.parse(text, options).root(),
    );
    for (const items of [[source], [deep], [["w", source]], source.nodes()] as xml.Content[][]) {
      const target = xml.parse(TARGET, { preserve });
      target.root().append(...items);
      const copy = xml.build(target.root());
      expect([target, target.clone(), copy].map(savedText)).toEqual(Array(3).fill("1 2 today"));
    }
  });

  test("leaves other elements of its names as data", () => {
    const target = xml.build(["r", ["d", ["b", "1"], ["i", "2"]]]);
    target.root().append(xml.parse(`<t>\n${WORD}\n</t>`, options).root());
    expect(savedText(target)).toBe("1 2 today");
  });
});

test("of a page, only phrasing elements join words", () => {
  const page = html.parse("<div><p>one</p><p>two</p><p><b>to</b><i>day</i></p></div>");
  expect(savedText(xml.build(page.xpathOne("//div")))).toBe("one two today");
});

test("inline siblings that move together stay one word", () => {
  const doc = xml.parse("<r>\n<p>a <b>to</b><i>day</i></p>\n<q>\n<x/>\n</q>\n</r>");
  doc.xpathOne("//q").append(...doc.xpath("//p/*"));
  expect(savedText(doc)).toBe("a today");
});
