import * as xml from "luxml";
import { describe, expect, test } from "vitest";

// The differential test stays clear of these, so the standard's values are pinned here.
describe("where libxml2 departs from the standard", () => {
  const doc = xml.parse(`<r xmlns="urn:a"><a k="1" xml:lang="fr"><b/></a><c xmlns=""/></r>`);

  test.each([
    ["string(0.1 + 0.2)", "0.30000000000000004"],
    ["string(1 div 3)", "0.3333333333333333"],
    ["string(1 div 10000000)", "0.0000001"],
    ["string(12345678901234)", "12345678901234"],
    ["string(1000000000 * 1000000000 * 1000000)", "1000000000000000000000000"],
    ["number('3e2')", Number.NaN],
    ["number('1e')", Number.NaN],
    ["number('123456789012345678901234567890')", 1.2345678901234568e29],
    ["position()", 1],
    ["last()", 1],
    ["name(//@k/following::*)", "b"],
    ["name(//a/namespace::xml/following::*)", "b"],
    ["count(//c/namespace::*)", 1],
    ["count(//a/namespace::*[lang('fr')])", 2],
  ])("%s is %s", (query, expected) => {
    expect(doc.xpathValue(query)).toBe(expected);
  });

  test("the root precedes what comes after it", () => {
    expect(xml.parse("<r><a/></r><!--c-->").xpathValue("count(/comment()/preceding::*)")).toBe(2);
  });

  test("adjacent text and CDATA are one node", () => {
    expect(xml.parse("<r>a<![CDATA[b]]>c</r>").xpathValues("//text()")).toEqual(["abc"]);
  });

  test.each(["1e3", "1 div2", "1 and-1"])("%s is not a query", (query) => {
    expect(() => doc.xpathValue(query)).toThrow(expect.objectContaining({ code: "ERR_XML_XPATH" }));
  });
});
