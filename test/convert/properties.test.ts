import { deepStrictEqual, ok, strictEqual } from "node:assert";
import fc from "fast-check";
import * as xml from "luxml";
import { test } from "vitest";
import { anyDocument, wellFormed } from "../support/inputs.js";
import { anyText, layouts, rareLayouts, SETTINGS } from "../support/objects.js";
import { judged, keepsWordsApart } from "../support/words.js";

const outcomeOf = (call: () => unknown): unknown => {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof xml.XmlError)) throw error;
    return error.message;
  }
};

const space = fc.constantFrom("", "", "", " ", "\n", "\n  ");
const { element: prose } = fc.letrec((tie) => ({
  child: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      "<i>x</i>",
      "<b>y</b>",
      "<n>z</n>",
      "<e/>",
      "<e/>",
      "<n>w</n>",
      "a",
      "<![CDATA[e]]>",
      "<!--c-->",
      "&#10;",
    ),
    tie("element"),
  ),
  element: fc
    .tuple(fc.constantFrom("p", "i", "n", "g"), fc.array(fc.tuple(space, tie("child")), { maxLength: 4 }), space)
    .map(([name, children, tail]) => `<${name}>${children.flat().join("")}${tail}</${name}>`),
}));

test("parseObject gives what the tree's toObject does", () => {
  const shapes = fc.record({
    order: fc.constantFrom("none", "mixed", "all"),
    arrays: fc.constantFrom(undefined, true, ["b", "/a/*/c"]),
    prefixes: fc.constantFrom("keep", "strip"),
  });
  const readings = fc.constantFrom({}, {}, { whitespace: "all" }, { strict: true }, { replaceInvalid: true });
  fc.assert(
    fc.property(fc.oneof(wellFormed, anyDocument, prose), shapes, readings, (source, shape, reading) => {
      deepStrictEqual(
        outcomeOf(() => xml.parseObject(source, { ...shape, ...reading })),
        outcomeOf(() => xml.parse(source, { ...reading, preserve: shape.order === "all" }).toObject(shape)),
      );
    }),
    { ...SETTINGS, numRuns: 4 * SETTINGS.numRuns },
  );
});

/** The elements, their attributes, and the text between them. */
function contentOf(node: xml.XmlNode, clean: (text: string) => string): unknown[] {
  const items: unknown[] = [""];
  for (const child of node.nodes()) {
    if (child.type === "element") items.push(contentOf(child, clean), "");
    else if (/cdata/.test(child.type)) items[items.length - 1] += clean(child.value);
  }
  return [node.name, node.attrs(), items];
}

/** Also with the white space that is all of an element, which a tree drops. */
function readWithValues(source: string): xml.XmlNode {
  const doc = xml.parse(source, { strict: true });
  const exact = xml.parse(source, { whitespace: "all" }).xpathValues("//*");
  for (const [at, element] of doc.xpath("//*").entries()) if (element.nodes().length === 0) element.setText(exact[at]);
  return doc.root();
}

test("with order: all, stringify gives back the elements, the attributes and the text", () => {
  fc.assert(
    fc.property(fc.oneof(wellFormed, prose), layouts, (source, layout) => {
      const written = xml.stringify(JSON.parse(JSON.stringify(xml.parseObject(source, { order: "all" }))), layout);
      // CDATA becomes text, beside which the white space that parts two words is text too.
      const clean = (text: string) => (source.includes("CDATA[") ? text.replace(/\s/g, "") : text);
      const [before, after] = [source, written].map((text) => contentOf(readWithValues(text), clean));
      if (!layout.raw) deepStrictEqual(after, before);
    }),
    SETTINGS,
  );
});

test("that joins no words", () => {
  fc.assert(
    fc.property(prose, (source) => {
      const after = judged(xml.stringify(xml.parseObject(source, { order: "all" })));
      ok(judged(source).every((words, at) => keepsWordsApart(words, after[at])));
    }),
    SETTINGS,
  );
});

const attributes = fc.dictionary(
  fc.constantFrom("@k", "@é", "@p:k", "@q:k", "@xml:space", "@xmlns", "@xmlns:p", "@xmlns:q"),
  fc.oneof(anyText, fc.constantFrom("preserve", "default", "u", "u", "http://www.w3.org/1999/xhtml")),
  { maxKeys: 3, noNullPrototype: true },
);
const { content } = fc.letrec((tie) => ({
  content: fc.oneof(
    { maxDepth: 3 },
    anyText,
    fc.constantFrom(null, 1, "word"),
    tie("branch"),
    tie("branch"),
    tie("leaf"),
  ),
  leaf: fc
    .tuple(attributes, fc.constantFrom("#text", "#cdata"), anyText)
    .map(([own, key, text]) => ({ ...own, [key]: text })),
  branch: fc
    .tuple(
      attributes,
      fc.dictionary(fc.constantFrom("a", "b", "p:i", "ü"), fc.array(tie("content"), { maxLength: 2 }), { maxKeys: 3 }),
    )
    .map(([own, children]) => ({ ...own, ...children })),
}));

test("stringify gives what a built tree saves as", () => {
  fc.assert(
    fc.property(content, layouts, fc.oneof(fc.constant({}), fc.constant({}), rareLayouts), (r, layout, rare) => {
      const options = { ...layout, ...rare };
      strictEqual(
        outcomeOf(() => xml.stringify({ r }, options)),
        outcomeOf(() => xml.build(xml.fromObject({ r })).save(options)),
      );
    }),
    { ...SETTINGS, numRuns: 4 * SETTINGS.numRuns },
  );
});

test("no string, as a value or as a key, becomes markup", () => {
  const marks = fc.constantFrom(
    ...`< > & " ' / ! ? -- - ]]> <![CDATA[ <!-- --> <a> </r> &lt; = a b : # @ \0 \uD800`.split(" "),
    " ",
  );
  const hostile = fc.oneof(
    fc.array(marks, { maxLength: 4 }).map((parts) => parts.join("")),
    fc.string({ unit: "binary" }),
  );
  const places: [(text: string) => object, (root: xml.XmlNode) => unknown][] = [
    [(text) => ({ "#text": text }), (root) => root.textContent()],
    [(text) => ({ "#content": [text, { e: null }] }), (root) => root.textContent()],
    [(text) => ({ "#cdata": text }), (root) => root.textContent()],
    [(text) => ({ "#comment": text }), (root) => root.nodes()[0].value],
    [(text) => ({ "@k": text }), (root) => root.attr("k")],
    [(text) => ({ [`@${text}`]: "" }), (root) => Object.keys(root.attrs()).join()],
    [(text) => ({ [`e${text}`]: "" }), (root) => root.children()[0].name.slice(1)],
  ];
  let written = 0;
  fc.assert(
    fc.property(hostile, fc.constantFrom(...places), (text, [make, read]) => {
      const value = { r: make(text) };
      // Alone beside an element, a line break is layout.
      fc.pre(text !== "\n");
      const outcome = outcomeOf(() => xml.stringify(value)) as string;
      if (!outcome.startsWith("<")) return ok(outcome.startsWith("The value at /r"));
      const root = xml.parse(outcome, { strict: true, namespaces: false }).root();
      strictEqual(read(root), text);
      ok(root.xpathValue("count(//* | //@* | //comment() | //processing-instruction())") <= 2);
      written++;
    }),
    { ...SETTINGS, numRuns: 4 * SETTINGS.numRuns },
  );
  ok(written > SETTINGS.numRuns);
});
