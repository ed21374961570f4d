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

test.each([false, true])(
  "texts of any length survive, wherever they fall in the packed bytes (preserve: %s)",
  (preserve) => {
    const lengths = [0, 1, 100_000, 262_100, 262_144, 262_145, 700_000, 5, ...Array(3000).fill(170)];
    const source = `<r>${lengths.map((length) => `<i k="${"v".repeat(length)}">${"t".repeat(length)}</i>`).join("")}</r>`;
    const doc = xml.parse(source, { preserve });
    const saved = doc.save();
    makeOthers();
    expect(doc.save() === saved).toBe(true);
  },
);

test("a document is whole when nodes that were removed from it are collected while it lies unused", async () => {
  const doc = xml.parse("<r><a><b/></a><c/><d>kept</d></r>");
  at(doc, "//a").remove();
  const kept = at(doc, "//d");
  kept.remove();
  makeOthers();
  for (let i = 0; i < 2; i++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc?.();
  }
  doc.root().append(["e"], kept);
  expect(doc.save({ raw: true, declaration: false })).toBe("<r><c/><e/><d>kept</d></r>");
});

test("one call can take several documents that all lay unused", () => {
  const [target, first, second] = ["<r/>", "<a>1</a>", "<b>2</b>"].map((source) => xml.parse(source).root());
  makeOthers();
  target.append(first, second);
  expect(target.innerXml()).toBe("<a>1</a><b>2</b>");
});
