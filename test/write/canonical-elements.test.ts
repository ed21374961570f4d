import * as xml from "luxml";
import { expect, test } from "vitest";

const formsOf = (doc: xml.XmlDocument) => doc.xpath("//*").map((element) => element.canonical());
const expectAsSaved = (doc: xml.XmlDocument) =>
  expect(formsOf(doc)).toEqual(formsOf(xml.parse(doc.save(), { whitespace: "all" })));
const items = (count: number) =>
  `<r xmlns="urn:r">${Array.from({ length: count }, (_, i) => `\n <i n="${i}">\n  <v/>\n </i>`).join("")}\n</r>`;

test("each of 2,000 elements of a preserved document has its own canonical form", () => {
  expectAsSaved(xml.parse(items(1000), { preserve: true }));
});

test("the forms follow each edit, and those of a clone are its own", () => {
  const doc = xml.parse(items(3), { preserve: true });
  const [first, second] = doc.root().children();
  const edits = [
    () => first.setAttr("n", "x"),
    () => first.before(["new"]),
    () => second.remove(),
    () => doc.root().append(second),
    () => doc.xpathSet("//@n", 7),
    () => first.replaceChildren("t"),
  ];
  for (const edit of edits) {
    const [copy, before] = [doc.clone(), formsOf(doc)];
    edit();
    expectAsSaved(doc);
    expect(formsOf(copy)).toEqual(before);
  }
  doc.dispose();
  expect(() => first.canonical()).toThrow(/disposed/);
});
