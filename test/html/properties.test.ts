import fc from "fast-check";
import * as xml from "luxml";
import * as html from "luxml/html";
import * as parse5 from "parse5";
import { expect, test } from "vitest";
import { expectSameAsParse5, expectWellFormed } from "./support.js";

const words = (list: string): fc.Arbitrary<string> => fc.constantFrom(...list.split(" "));
const joined = (part: fc.Arbitrary<string>, maxLength: number): fc.Arbitrary<string> =>
  fc.array(part, { maxLength, size: "max" }).map((parts) => parts.join(""));

const RAW = "script style xmp iframe noembed noframes noscript textarea title";
const STRUCTURE = "p a b div table tr td col select option template br frameset svg math mi desc foreignObject";

const tagName = fc.oneof(
  { weight: 6, arbitrary: words(`${STRUCTURE} html head body pre li form image annotation-xml`) },
  { weight: 1, arbitrary: words(`${RAW} plaintext`) },
  { weight: 2, arbitrary: words('o:p a:b:c xmlns:a xml:a x: a"b a<b a=1 lin\u212A é a\u0001 a_x0041_ a\uFFFF') },
);
const attributeName = words(
  `id 1 0 @x :a a: o:p q:p xmlns xmlns:o xmlns:q xmlns: xmlns:xml xmlns:xmlns xmlns:xlink xlink:href xml:lang xml:space encoding __proto__ " = _x0078_mlns _x0078_mlns" _x0040_x`,
);
const piece = fc.oneof(
  words(
    "x &amp; & &nbsp; &#0; &#13; &#1; &#xFFFF; &copy < > ]]> -- - ' é 😀 text/html \u0000 \u0001 \uFFFE \uD800 \uDC00",
  ),
  fc.constantFrom(" ", "\n", "\r\n", "\t", "\f"),
);
const attributeValue = fc.oneof(
  joined(piece, 2),
  words("urn:x http://www.w3.org/XML/1998/namespace http://www.w3.org/2000/xmlns/"),
);
const attribute = fc.tuple(attributeName, attributeValue).map(([name, value]) => ` ${name}="${value}"`);
const startTag = fc.tuple(tagName, joined(attribute, 3), words("> > />")).map((parts) => `<${parts.join("")}`);
const doctype = joined(fc.oneof(words(`html PUBLIC SYSTEM "a" '"' "{é}" "a#b" [ ] " 1 a:b:c`), piece), 5).map(
  (text) => `<!DOCTYPE ${text}>`,
);
const token = fc.oneof(
  { weight: 5, arbitrary: startTag },
  { weight: 2, arbitrary: tagName.map((name) => `</${name}>`) },
  { weight: 3, arbitrary: piece },
  { weight: 1, arbitrary: words("<!-- --> --!> <!--a--b---> <?pi?> <![CDATA[ </ <! <!-->") },
);
const soup = fc.tuple(fc.option(doctype, { nil: "", freq: 2 }), joined(token, 25)).map((parts) => parts.join(""));

const numRuns = 800;

test("tag soup parses, writes as parse5 writes it, and saves as well-formed XML", () => {
  fc.assert(
    fc.property(soup, (source) => {
      const doc = html.parse(source);
      expectSameAsParse5(doc, source.toWellFormed());
      expectWellFormed(doc);
      const last = doc.xpathOne("(//*)[last()]") as xml.XmlNode;
      expect(xml.parse(last.toString(), { strict: true }).root()).toBeDefined();
      for (const error of doc.errors) expect(error.line).toBeGreaterThan(0);
    }),
    { seed: 6, numRuns },
  );
});

test("any bytes parse, and save as well-formed XML", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => expectWellFormed(html.parse(bytes))),
    { seed: 6, numRuns: 200 },
  );
});

test("no string becomes an element, wherever it is put", () => {
  const ending = words(`${RAW} template select svg`).map((name) => `</${name}>`);
  const text = joined(fc.oneof(ending, words(`" ' > --> <!-- ]]>`)), 3).map(
    (start) => `${start}<frame planted><img planted>`,
  );
  const name = words(`${RAW} ${STRUCTURE} mglyph`);
  const leaf = text.chain((value) =>
    fc.constantFrom<xml.Tree>(value, ["#cdata", value], ["#comment", value], ["i", { title: value }]),
  );
  const level = fc.tuple(name, fc.option(name, { freq: 2 }));
  const tree = fc
    .tuple(fc.array(level, { maxLength: 4 }), leaf)
    .map(([levels, inner]) =>
      levels.reduce<xml.Tree>((child, [parent, elder]) => ["#fragment", elder ? [elder] : "", [parent, child]], inner),
    );
  const isPlanted = (node: parse5.DefaultTreeAdapterTypes.Node): boolean =>
    ("attrs" in node && node.attrs.some((found) => found.name === "planted")) ||
    ("content" in node && isPlanted(node.content)) ||
    ("childNodes" in node && node.childNodes.some(isPlanted));

  let written = 0;
  fc.assert(
    fc.property(tree, (content) => {
      let page: string;
      try {
        page = html.build(["html", content]).toHtml();
      } catch (error) {
        expect(error).toMatchObject({ code: "ERR_XML_EDIT" });
        return;
      }
      written++;
      for (const scriptingEnabled of [true, false]) {
        expect(isPlanted(parse5.parse(page, { scriptingEnabled })), page).toBe(false);
      }
    }),
    { seed: 6, numRuns },
  );
  expect(written).toBeGreaterThan(numRuns / 2);
});
