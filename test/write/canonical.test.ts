import fc from "fast-check";
import { XmlC14NMode, XmlDocument } from "libxml2-wasm";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { errorOf } from "../support/reading.js";

const read = (source: string) => xml.parse(source, { whitespace: "all" });
const at = (doc: xml.XmlDocument, query: string) => doc.xpathOne(query) as xml.XmlNode;

const text = fc
  .array(
    fc.constantFrom("a", " ", "\n", "\r\n", "\t", "&#9;", "&#13;", "&#10;", "&amp;", "&lt;", ">", "&quot;", "é😀"),
    { maxLength: 4 },
  )
  .map((parts) => parts.join(""));
const names = fc.constantFrom("a", "b", "p:c", "q:d");
const attributes = fc.dictionary(fc.constantFrom("z", "a", "p:m", "q:e", "xml:lang", "xml:space"), text, {
  maxKeys: 3,
});
const declarations = fc.dictionary(
  fc.constantFrom("xmlns", "xmlns:p", "xmlns:q", "xmlns:unused"),
  fc.constantFrom("urn:1", "urn:2", ""),
  { maxKeys: 2 },
);
const asides = fc.constantFrom("", "<!-- c -->", "<?p  d ?>", "<?q?>", "\n");
const { element } = fc.letrec<{ element: string; node: string }>((tie) => ({
  node: fc.oneof({ maxDepth: 4 }, text, asides, fc.constant("<![CDATA[<&]]>"), tie("element"), tie("element")),
  element: fc
    .tuple(names, declarations, attributes, fc.array(tie("node"), { maxLength: 3 }))
    .map(([name, declared, own, children]) => {
      const pairs = [
        ...Object.entries(own),
        ...Object.entries(declared).filter(([key, uri]) => uri !== "" || key === "xmlns"),
      ];
      return `<${name}${pairs.map(([key, value]) => ` ${key}="${key === "xml:space" ? "default" : value}"`).join("")}>${children.join("")}</${name}>`;
    }),
}));

test("it agrees with libxml2, whether the tree has its white space or preserves it", () => {
  const modes = {
    "1.0": XmlC14NMode.XML_C14N_1_0,
    "1.1": XmlC14NMode.XML_C14N_1_1,
    exclusive: XmlC14NMode.XML_C14N_EXCLUSIVE_1_0,
  };
  const property = fc.property(
    element,
    asides,
    asides,
    fc.constantFrom("1.0", "1.1", "exclusive"),
    fc.boolean(),
    fc.subarray(["p", "unused"]),
    (content, before, after, method, comments, prefixes) => {
      const source = `${before}<r xmlns:p="urn:p" xmlns:q="urn:1" xml:lang="en">${content}</r>${after}`;
      const inclusivePrefixes = method === "exclusive" ? prefixes : [];
      const judge = XmlDocument.fromString(source);
      const options = {
        mode: modes[method],
        withComments: comments,
        inclusiveNamespacePrefixes: inclusivePrefixes.length > 0 ? inclusivePrefixes : undefined,
      };
      const expected = [judge, judge.get("/*/*") as never].map((top) => top.canonicalizeToString(options));
      judge.dispose();
      for (const doc of [read(source), xml.parse(source, { preserve: true, comments: false })]) {
        expect([doc, at(doc, "/*/*")].map((top) => top.canonical({ method, comments, inclusivePrefixes }))).toEqual(
          expected,
        );
      }
    },
  );
  fc.assert(property, { seed: 15, numRuns: 1000 });
});

const NESTED =
  '<r xmlns="urn:r" xmlns:p="urn:p" xml:base="http://h/a/" xml:id="i">\n <a xml:base="b/../c">\n  <p:sig/>\n </a>\n</r>';

test.each([
  [{}, '<a xmlns="urn:r" xmlns:p="urn:p" xml:base="b/../c" xml:id="i">'],
  [{ method: "1.1" }, '<a xmlns="urn:r" xmlns:p="urn:p" xml:base="http://h/a/c">'],
  [{ method: "exclusive" }, '<a xmlns="urn:r" xml:base="b/../c">'],
] as const)("an element inherits as its method says, and exclude leaves the white space: %j", (options, start) => {
  for (const doc of [read(NESTED), xml.parse(NESTED, { preserve: true })]) {
    expect(at(doc, "//a").canonical({ ...options, exclude: doc.xpath("//p:sig") })).toBe(`${start}\n  \n </a>`);
  }
});

test("#default, and a subset", () => {
  const doc = read(NESTED);
  expect(at(doc, "//p:sig").canonical({ method: "exclusive", inclusivePrefixes: ["#default"] })).toBe(
    '<p:sig xmlns="urn:r" xmlns:p="urn:p"></p:sig>',
  );
  expect(
    doc.canonical({
      method: "exclusive",
      subset: "//n:sig | //n:sig/namespace::* | /*/text()[1]",
      namespaces: { n: "urn:p" },
    }),
  ).toBe('\n <p:sig xmlns:p="urn:p"></p:sig>');
});

test("an edited preserved document has the form of what it would save, with the entities that it was read with", () => {
  const doc = xml.parse('<!DOCTYPE r SYSTEM "d">\n<r>\n  <a>&e;</a>\n</r>', {
    preserve: true,
    resolve: () => '<!ENTITY e "x">',
  });
  doc.root()?.append(["b"]);
  expect(doc.canonical()).toBe("<r>\n  <a>x</a>\n  <b></b>\n</r>");
});

test.each([
  ["<r>\n<a/></r>", {}, {}, /whitespace: "all"/],
  ["<r><a>\n</a></r>", {}, {}, /whitespace: "all"/],
  ["<r><!--c--></r>", { comments: false }, { comments: true }, /comments: true/],
  ["<r><?p?></r>", { processingInstructions: false }, {}, /processingInstructions: true/],
  ["<r>&e;</r>", {}, {}, /"e".*`resolve`/],
  ["<p:r/>", {}, {}, /prefix/],
  ["<r/><r/>", {}, {}, /several root/],
  ['<r a="1" a="2"/>', {}, {}, /twice/],
])("%j read with %j is refused", (source, reading, options, message) => {
  expect(errorOf(() => xml.parse(source, reading).canonical(options))).toMatchObject({
    code: "ERR_XML_EDIT",
    message: expect.stringMatching(message),
  });
});

test("what a tree lost elsewhere does no harm", () => {
  expect(at(xml.parse("<r>\n<a>x<!--c--></a>\n</r>\n", { comments: false }), "//a").canonical()).toBe("<a>x</a>");
  expect(xml.build(["r", ["a"]]).canonical()).toBe("<r><a></a></r>");
  expect(() => read("<r/>").canonical({ exclude: [at(read("<r/>"), "/r")] })).toThrow(/another document/);
});

test("a record has its namespaces, but not the xml: attributes around it", () => {
  const [record] = xml.records(['<r xmlns="u" xml:lang="en"><i/></r>'], "i");
  expect(record.canonical({ method: "exclusive" })).toBe('<i xmlns="u"></i>');
  expect(errorOf(() => record.canonical()).message).toMatch(/xml:lang/);
});
