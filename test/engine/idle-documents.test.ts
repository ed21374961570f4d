// WebAssembly packs away the documents that lie unused. Nothing of that may show.
import * as xml from "luxml";
import { expect, test } from "vitest";
import { at } from "../support/editing.js";

const FILLER = `<r>${"<i k='v'>text</i>".repeat(100_000)}</r>`;

/** Enough for several sweeps. */
function makeOthers(): void {
  for (let i = 0; i < 8; i++) xml.parse(FILLER);
}

test.each([false, true])("a document that lay unused is as it was left (preserve: %s)", (preserve) => {
  const source = `<!DOCTYPE r [<!ENTITY e "E"><!ATTLIST a d CDATA "v">]>\n<r xmlns:p='u'>\n  <a\n    p:k='&e;'>1</a>\n\n  <b>&unknown;</b>\n  <p>x <i>y</i></p>\n  <c><i>1</i><i>2</i></c>\n</r>`;
  const [idle, busy] = [0, 1].map(() => xml.parse(source, { preserve, positions: true }));
  const begin = (doc: xml.XmlDocument) => {
    const [a, b] = doc.xpath("//a | //b");
    b.remove();
    a.after(xml.fragment('<n\n  x="1"/>'));
    return () => {
      at(doc, "//p").before(b);
      a.setAttr("d", "w");
      return [doc.save(), doc.xpathValue("string(/)"), a.position(), at(doc, "//a") === a, doc.unexpandedEntities()];
    };
  };
  const finish = begin(idle);
  makeOthers();
  expect(finish()).toEqual(begin(busy)());
});

test("records that are kept stay whole while many more are read", () => {
  const record = (n: number) => `<i n="${n}"><p:t>${"x".repeat(500)}</p:t></i>`;
  const chunks = ['<r xmlns:p="u">', ...Array.from({ length: 60_000 }, (_, n) => record(n)), "</r>"];
  const kept = Array.from(xml.records(chunks, "i")).filter((_, n) => n % 20_000 === 7);
  expect(kept.map((item) => [item.attr("n"), item.children()[0].namespaceUri, item.textContent().length])).toEqual([
    ["7", "u", 500],
    ["20007", "u", 500],
    ["40007", "u", 500],
  ]);
});
