import { deepStrictEqual, strictEqual } from "node:assert";
import fc from "fast-check";
import * as libxml2 from "libxml2-wasm";
import * as xml from "luxml";
import { test } from "vitest";
import * as model from "./model.js";
import { everyNode, type Model, meaningOf, modelOf } from "./model.js";
import { type Pick, type Side, STEPS, SUBSET } from "./steps.js";

const RUNS = Number(process.env.LUXML_RUNS ?? 400);
const SEED = Number(process.env.LUXML_SEED ?? 6);

const SOURCES = [
  "<r/>",
  `<?xml version='1.0'?>\r\n<!--top-->\r\n<r k = 'v' >\r\n  <a>1</a>\r\n\r\n  <b\r\n   k="&#65;"/> <!--c-->\r\n  <d>\r\n    <![CDATA[x]]>\r\n  </d>\r\n  <a>\r\n  </a>\r\n</r>\r\n<?go on?>`,
  `<r xmlns="urn:1" xmlns:p="urn:2">\n\t<p:a p:pk="1">\n\t\t<b xmlns=""><p:d/></b>\n\t</p:a>\n\t<a xmlns:p="urn:3" xmlns:q="urn:2"><p:b q:qk="2">]]</p:b></a>\n</r>\n`,
  `<r>\n <a>to<b>get</b>her<!--c-->&#32;<![CDATA[<]]></a>\n <b><a/> <a/></b>\n <d xml:space="preserve">\n  <a> </a>\n </d>\n</r>`,
  `<!DOCTYPE r [${SUBSET}]>\n<r>\n <d k="&t;" tok=" a  b "/>\n <a>x&m;y&t;</a>\n &two;\n <b>&none;<a/>&two;&two;</b>\n <d def='own'>&t;</d>\n</r>`,
];

/** The model knows nothing of white space that was dropped, so texts are exact only where the sources had none. */
let clean: (text: string) => string;
const withoutSpace = (text: string) => text.replace(/\s/g, "");
const withoutGaps = (source: string) => source.replace(/(>|&two;)\s+(?=<|&two;|$)/g, "$1").replace("&#32;", "&#33;");

function open(source: string, preserve: boolean): Side {
  const doc = xml.parse(source, { preserve });
  const top = modelOf(doc.node());
  const known = everyNode(top).slice(1);
  for (const node of known) node.isTyped = preserve && node.type === "pcdata" && model.isBlank(node.value);
  return { doc, top, known, hasDefaults: doc.doctype !== undefined };
}

/** Checks that each node is the object that it was before, and meets the new ones. */
function pair(side: Side, node: Model, real: xml.XmlNode): void {
  node.real ??= real;
  strictEqual(node.real, real);
  if (node !== side.top && !side.known.includes(node)) side.known.push(node);
  const children = real.nodes().filter((child) => !model.isProlog(child));
  deepStrictEqual([real.type, children.length], [node.type, node.children.length]);
  if (node !== side.top) strictEqual(clean(real.text()), clean(model.textOf(node)));
  strictEqual(real.parent(), node.parent?.real);
  for (const [index, child] of children.entries()) pair(side, node.children[index], child);
}

function checkTrees(side: Side): void {
  for (const top of [side.top, ...side.known.filter((node) => !node.parent)]) {
    if (!top.real) continue;
    pair(side, top, top.real);
    deepStrictEqual(meaningOf(modelOf(top.real), clean), meaningOf(top, clean));
  }
}

function fromLibxml2(node: libxml2.XmlNode): Model {
  const ask = (from: libxml2.XmlNode, query: string) => from.eval(query) as string;
  if (node instanceof libxml2.XmlComment) return model.make("comment", "", node.content);
  if (node instanceof libxml2.XmlText || node instanceof libxml2.XmlCData)
    return model.make("pcdata", "", node.content);
  if (!(node instanceof libxml2.XmlElement)) return model.make("pi", ask(node, "name()"), node.content);
  const element = model.make("element", ask(node, "name()"), "", node.namespaceUri);
  for (const attribute of node.attrs)
    element.attrs.set(ask(attribute, "name()"), [attribute.namespaceUri, attribute.value]);
  for (const child of node.find("node()")) model.place(element, fromLibxml2(child));
  return element;
}

function readWithLibxml2(bytes: Uint8Array, change?: typeof clean): unknown {
  const option = libxml2.ParseOption.XML_PARSE_NOENT | libxml2.ParseOption.XML_PARSE_DTDATTR;
  const doc = libxml2.XmlDocument.fromBuffer(bytes, { option });
  try {
    const top = model.make("document");
    for (const child of doc.find("/comment() | /processing-instruction() | /*")) model.place(top, fromLibxml2(child));
    return meaningOf(top, change);
  } finally {
    doc.dispose();
  }
}

const read = (source: xml.Source, options?: xml.ParseOptions): Model =>
  modelOf(xml.parse(source, { ...options, strict: true }).node());

function checkSaved({ doc, top, known }: Side, options: xml.SaveOptions): void {
  const asSaved = everyNode(top).some((node) => node.isTyped) ? withoutSpace : clean;
  const exact = doc.saveBuffer({ raw: true });
  deepStrictEqual(readWithLibxml2(exact, clean), meaningOf(top, clean));
  for (const bytes of [exact, doc.saveBuffer(options)]) {
    deepStrictEqual(meaningOf(read(bytes), asSaved), meaningOf(top, asSaved));
    // libxml2 keeps the indentation, so it has to see what we see when we do too.
    deepStrictEqual(readWithLibxml2(bytes), meaningOf(read(bytes, { whitespace: "all" })));
  }
  strictEqual(doc.clone().save(), doc.save());
  for (const node of known.filter(({ type, parent }) => type === "element" && !parent)) {
    const alone = read(node.real?.toString({ raw: true }) as string, { whitespace: "all" });
    deepStrictEqual(meaningOf(alone.children[0], clean), meaningOf(node, clean));
  }
}

const OPTIONS: xml.SaveOptions[] = [
  {},
  {},
  { encoding: "latin1" },
  { doctype: false, newline: "\r\n" },
  { indent: " " },
];

/** Makes each choice from the next of `numbers`, so that fast-check can shrink them. */
function picker(numbers: number[]): Pick {
  let next = 0;
  return (choices) => choices[numbers[next++ % numbers.length] % choices.length];
}

test("random edits agree with a model, and read back the same in libxml2", () => {
  const start = fc.tuple(fc.constantFrom(...SOURCES), fc.boolean());
  const numbers = fc.array(fc.noBias(fc.nat(99_999)), { minLength: 23, maxLength: 23 });
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(1), numbers), {
    maxLength: 25,
    size: "max",
  });
  const property = fc.property(
    start,
    start,
    steps,
    fc.constantFrom(...OPTIONS),
    fc.boolean(),
    fc.context(),
    (first, second, edits, options, hasGaps, context) => {
      clean = hasGaps ? withoutSpace : (text) => text;
      const sides = [first, second].map(([source, preserve]) => open(hasGaps ? source : withoutGaps(source), preserve));
      for (const [name, index, choices] of edits) {
        STEPS[name](sides[index], picker(choices), sides[1 - index]);
        context.log(sides[index].doc.save());
        checkTrees(sides[index]);
      }
      for (const side of sides) {
        checkTrees(side);
        checkSaved(side, options);
      }
    },
  );
  fc.assert(property, { seed: SEED, numRuns: RUNS });
});
