// Random mixed documents and random edits, with libxml2 as the judge of what the words are.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import fc from "fast-check";
import * as xml from "luxml";
import { test } from "vitest";
import { breaksIn, judged, keepsWordsApart, lettersOf, ours } from "../support/words.js";

const SETTINGS = { numRuns: Number(process.env.LUXML_RUNS ?? 400), seed: Number(process.env.LUXML_SEED ?? 12) };
const MODES: xml.ParseOptions[] = [
  {},
  { strict: true },
  { preserve: true },
  { whitespace: "all" },
  { whitespace: "all", preserve: true },
  { comments: false, processingInstructions: false },
  { comments: false, preserve: true },
];
const LAYOUTS: xml.SaveOptions[] = [{}, { indent: 2 }, { attributePerLine: true, margin: " " }, { encoding: "ascii" }];

const space = fc.constantFrom("", "", "", " ", "\n", "\n  ", "\n\n ", "\r\n\t");
const leaf = fc.constantFrom(
  "a",
  "é",
  "c d",
  "<![CDATA[e]]>",
  "<![CDATA[]]>",
  "<!--c-->",
  "<?p?>",
  "&#102;",
  "&t;",
  "<e/>",
);
const { element } = fc.letrec((tie) => ({
  child: fc.oneof({ maxDepth: 4 }, leaf, tie("element"), tie("element"), tie("word")),
  word: fc.constantFrom("<i>x</i>", "<b>y</b>", "<n>z</n>"),
  element: fc
    .tuple(fc.constantFrom("p", "i", "b", "n", "g"), fc.array(fc.tuple(space, tie("child")), { maxLength: 4 }), space)
    .map(([name, children, tail]) => `<${name}>${children.flat().join("")}${tail}</${name}>`),
}));
const source = element.map((root) => `<!DOCTYPE r [<!ENTITY t "t">]>\n<r>${root}</r>\n`);

const ITEMS: xml.Content[] = [
  "w",
  " ",
  "\n",
  "\r\n",
  ["n", "v"],
  ["i", "u"],
  ["e"],
  xml.comment("k"),
  xml.cdata("q"),
  xml.fragment("<n>1</n>\n<n>2</n>"),
];
const HOW = [
  "append",
  "prepend",
  "before",
  "after",
  "replaceWith",
  "remove",
  "setText",
  "move",
  "copy",
  "wrap",
  "rename",
  "unwrap",
  "wrapChildren",
] as const;
const anEdit = fc.tuple(fc.constantFrom(...HOW), fc.nat(99), fc.nat(99));

function apply(doc: xml.XmlDocument, [how, first, second]: [(typeof HOW)[number], number, number]): void {
  const elements = doc.xpath("/r//*");
  if (elements.length === 0) return;
  const [target, other] = [elements[first % elements.length], elements[second % elements.length]];
  if (how === "remove") target.remove();
  else if (how === "setText") target.setText("s");
  else if (how === "rename") target.setName(second % 2 ? "i" : "m");
  else if (how === "copy") target.append(other.clone());
  else if (how === "unwrap") target.replaceWith(target.nodes());
  else if (how === "wrapChildren") target.append(["w", target.nodes()]);
  else if (how === "wrap") target.replaceWith(["w", target]);
  else if (how !== "move") target[how](ITEMS[second % ITEMS.length]);
  else if (!target.xpath("ancestor-or-self::*").includes(other)) target.after(other);
}

/** The places, counted in letters, where two texts meet and one of them is in an inline element below their common one. */
function inlineJoints(doc: xml.XmlDocument): number[] {
  const inline = new Set(
    doc
      .xpath("//*[../text()[normalize-space()]]")
      .filter(isBesideRealText)
      .map(({ name }) => name),
  );
  const texts: xml.XmlNode[] = [];
  doc.node().walk((node) => {
    if ((node.type === "pcdata" || node.type === "cdata") && node.value.trim() !== "") texts.push(node);
  });
  const above = (node: xml.XmlNode): xml.XmlNode[] => (node.parent() ? [node.parent(), ...above(node.parent())] : []);
  const joints: number[] = [];
  let at = 0;
  texts.slice(0, -1).forEach((text, index) => {
    at += text.value.replace(/\s/g, "").length;
    const [left, right] = [above(text), above(texts[index + 1])];
    const between = [...left.filter((node) => !right.includes(node)), ...right.filter((node) => !left.includes(node))];
    if (between.length === 0 || between.some(({ name }) => inline.has(name))) joints.push(at);
  });
  return joints;
}

const isBesideRealText = (node: xml.XmlNode): boolean =>
  node
    .parent()
    .nodes()
    .some((sibling) => sibling.type === "pcdata" && sibling.value.trim() !== "");

test("every element has libxml2's words, in every mode", () => {
  const property = fc.property(source, (text) => {
    const expected = judged(text);
    for (const options of MODES) deepStrictEqual(ours(xml.parse(text, options)), expected, JSON.stringify(options));
    const [record] = xml.records([text], "r");
    strictEqual(record.xpathValue("normalize-space(.)"), expected[0]);
  });
  fc.assert(property, SETTINGS);
});

test("after any edits, no save joins two words, or splits one at an inline name", () => {
  const property = fc.property(
    source,
    fc.constantFrom(...MODES),
    fc.array(anEdit, { maxLength: 4 }),
    (text, mode, edits) => {
      const doc = xml.parse(text, mode);
      for (const edit of edits) apply(doc, edit);
      const words = ours(doc);
      const unbroken = inlineJoints(doc).filter((at) => !breaksIn(words[0]).has(at));
      for (const layout of [...LAYOUTS, { raw: true }, ...(mode.preserve ? [{ indentOnly: true }] : [])]) {
        const bytes = doc.saveBuffer(layout);
        const saved = judged(bytes);
        const what = `${JSON.stringify(layout)} of ${JSON.stringify(words[0])}: ${JSON.stringify(bytes.toString())}`;
        strictEqual(lettersOf(saved[0]), lettersOf(words[0]), what);
        ok(layout.raw || words.every((own, index) => keepsWordsApart(own, saved[index])), `joined: ${what}`);
        ok(!unbroken.some((at) => breaksIn(saved[0]).has(at)), `split: ${what}`);
        deepStrictEqual(ours(xml.parse(bytes)), saved, what);
      }
    },
  );
  fc.assert(property, SETTINGS);
});

test("with preserve, the bytes away from an edit are untouched", () => {
  const how = fc.constantFrom(...HOW.filter((name) => name !== "move" && name !== "setText"));
  const property = fc.property(
    source,
    fc.boolean(),
    how,
    fc.nat(99),
    fc.nat(99),
    (text, keepsAll, name, first, second) => {
      const doc = xml.parse(text, { preserve: true, positions: true, whitespace: keepsAll ? "all" : undefined });
      const elements = doc.xpath("/r//*");
      const target = elements[first % elements.length];
      const start = Buffer.from(text).subarray(0, target.position().offset).toString().length;
      const end = start + lengthOfElement(text.slice(start));
      apply(doc, [name, first, second]);
      const saved = doc.save();
      // The white space that touches the element is the edit's own, and a comment that ends its line stays there.
      const before = text.slice(0, start).trimEnd();
      const after = text.slice(end).replace(name === "after" ? /^(\s|<!--c-->)*/ : /^\s*/, "");
      ok(saved.startsWith(before) && saved.endsWith(after), JSON.stringify(saved));
    },
  );
  fc.assert(property, SETTINGS);
});

/** For the markup that `source` makes. */
function lengthOfElement(text: string): number {
  let depth = 0;
  for (const { 0: tag, index } of text.matchAll(/<\/?[a-z]\/?>/g)) {
    depth += tag[1] === "/" ? -1 : tag.at(-2) === "/" ? 0 : 1;
    if (depth === 0) return index + tag.length;
  }
  throw new Error("The element has no end");
}
