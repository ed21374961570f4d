import * as xml from "luxml";
import { expect, test } from "vitest";
import { Random } from "./random.js";
import { ELEMENT_NAMES, randomDocument, TEXTS } from "./random-documents.js";
import { NAMESPACES, RandomQueries } from "./random-queries.js";
import { buildIndex } from "./support.js";

function edit(random: Random, doc: xml.XmlDocument): void {
  const root = doc.root() as xml.XmlNode;
  const element = random.pick(root.descendants()) ?? root.appendChild("a");
  random.one<unknown>(
    () => element.appendChild(random.pick(ELEMENT_NAMES)),
    () => element.before(["b", { k: "1" }, "2"]),
    () => element.remove(),
    () => root.prepend(element),
    () => element.replaceWith(random.pick(TEXTS)),
    () => element.setName(random.pick(ELEMENT_NAMES)),
    () => element.setAttr(random.pick(["k", "xml:id", "xml:lang"]), random.pick(["i1", "i2", "fr"])),
    () => element.setAttr("xmlns:p", random.pick(["urn:a", "urn:b"])),
    () => element.setText(random.pick([...TEXTS, ""])),
    () =>
      element
        .nodes()
        .find((node) => node.type === "pcdata")
        ?.setText(""),
    () => root.normalize(),
  );
}

function answer(doc: xml.XmlDocument, query: string, namespaces?: Record<string, string>): unknown {
  const options = { namespaces, variables: { s: "a", n: 2, t: true, v: doc.node().descendants("b") } };
  try {
    return doc.extract([query, { name: "name()", value: ".", place: "count(preceding::node())" }], options);
  } catch (error) {
    if (!(error as Error).message.includes("expected a node-set")) throw error;
    return doc.xpathValue(query, options);
  }
}

test("a document that is edited and indexed in turn answers as a fresh copy does", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const doc = xml.parse(randomDocument(random), { whitespace: "all" });
    const queries = new RandomQueries(random);
    for (let round = 0; round < 15; round++) {
      buildIndex(doc);
      edit(random, doc);
      for (let i = 0; i < 4; i++) {
        const query = queries.next();
        const namespaces = random.chance(50) ? NAMESPACES : undefined;
        expect(answer(doc, query, namespaces), `seed ${seed}: ${query}`).toEqual(
          answer(doc.clone(), query, namespaces),
        );
      }
    }
  }
});

// It would never end if each query indexed the document, or searched all of it.
test("a long loop of edits and cheap queries", () => {
  const doc = xml.parse(`<r>${"<i><v/></i>".repeat(200_000)}</r>`);
  const root = doc.root() as xml.XmlNode;
  buildIndex(doc);
  let misses = 0;
  for (let i = 0; i < 100_000; i++) {
    const added = root.appendChild("i");
    const value = added.appendChild("v");
    if (doc.xpathOne("/r/i[last()]") !== added) misses++;
    if (added.xpath(".//v | preceding-sibling::i[1]")[1] !== value) misses++;
    if (doc.xpathOne("//i/v")?.parent() !== root.child("i")) misses++;
  }
  expect(misses).toBe(0);
  expect(doc.xpathValue("count(//v)")).toBe(300_000);
});

test("a removed subtree that was indexed can be put back elsewhere", () => {
  const doc = xml.parse(`<r><g>${"<i>1</i>".repeat(100)}</g><i>2</i></r>`);
  const group = doc.xpathOne("//g") as xml.XmlNode;
  buildIndex(doc);
  group.remove();
  buildIndex(group);
  expect(group.xpathValue("count(//i)")).toBe(100);
  expect(doc.xpathValues("//i")).toEqual(["2"]);
  doc.root()?.append(group);
  expect(group.xpathValue("count(//i)")).toBe(101);
  expect(doc.xpathValue("//i")).toBe("2");
});
