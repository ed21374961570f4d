import type * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { PARSERS, textsOf } from "../support/reading.js";

describe.each(PARSERS)("%s", (_, parse) => {
  test.each([
    ["layout", "<r>\n  <a/>\n  <b>\n</b>\n</r>", []],
    ["spaces at the edges", "<r> <a/> </r>", []],
    ["spaces beside a comment", "<r><a/> <!--c--> <b/></r>", []],
    ["a value of spaces", "<r><sep>  </sep></r>", ["  "]],
    ["a space between elements", "<p><b/> <i/>\t<u/>\r<s/></p>", [" ", "\t"]],
    ["real text before", "<p>x<a>\n<b/>\n</a>\n</p>", ["x", "\n", "\n", "\n"]],
    ["real text after", "<p>\n<a>\r\n</a>x</p>", ["\n", "\n", "x"]],
    ["real text in a sibling", "<r>\n<a>x</a>\n<b>\n</b></r>", ["x"]],
    ["text in CDATA", "<d>\n  <![CDATA[x]]>\n</d>", []],
    ["xml:space", "<r xml:space='preserve'>\n<a>\n</a><b xml:space='default'>\n</b></r>", ["\n", "\n"]],
    ["xml:space from the DTD", "<!DOCTYPE r [<!ATTLIST a xml:space CDATA 'preserve'>]><r>\n<a>\n</a></r>", ["\n"]],
    ["a character reference", "<r>\n<a>&#10;</a>\n<b>\n&#32;</b></r>", ["\n", "\n "]],
    ["a no-break space", "<r>\n\u00A0</r>", ["\n\u00A0"]],
  ])("with %s", (_, source, kept) => {
    expect(textsOf(parse(source).node())).toEqual(kept);
  });

  test.each([1, 125, 126, 127, 128, 255, 70_000])(
    "puts back a line break and %i spaces once text turns up",
    (count) => {
      const gap = `\n${" ".repeat(count)}`;
      const source = `<p>${gap}<a>${gap}<b/>\n</a>${gap}<c/>x</p>`;
      for (const options of [{}, { positions: true }, { preserve: true }]) {
        expect(textsOf(parse(source, options).node())).toEqual([gap, gap, "\n", gap, "x"]);
      }
    },
  );

  test("keeps the space between words, also through an indented save", () => {
    const doc = parse("<p><b>a</b> <i>b</i></p>");
    expect([doc, parse(doc.save())].map((one) => one.xpathValue("string(/p)"))).toEqual(["a b", "a b"]);
    expect(parse("<p>see <a><b>x</b> </a>y</p>").xpathValue("string(/p)")).toBe("see x y");
  });

  test("reads spaces and CDATA as an element's text", () => {
    expect(parse("<r><sep>  </sep></r>").xpathOne("//sep")?.text()).toBe("  ");
    expect(parse("<d>\n  <![CDATA[x]]>\n</d>").root()?.text()).toBe("x");
    expect(parse("<d><![CDATA[\n]]></d>").root()?.text()).toBe("\n");
  });

  test('keeps all inside the root with "all"', () => {
    const options: xml.ParseOptions = { whitespace: "all" };
    expect(textsOf(parse("\n<r>\n <a> </a>\r\n</r>\n", options).node())).toEqual(["\n ", " ", "\n"]);
  });
});
