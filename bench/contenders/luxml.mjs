import { createRequire } from "node:module";
import { resolve } from "node:path";

const build = new URL(import.meta.url).searchParams.get("build") ?? ".";
const require = createRequire(resolve(build, "package.json"));
const xml = require("luxml");
let later;
const xpath3 = () => {
  later ??= require("luxml/xpath3");
  return later;
};

function visit(element, attribute, tally) {
  const children = element.children();
  tally.add(element.name, element.text(), element.attr(attribute), children.length);
  for (const child of children) visit(child, attribute, tally);
}

export default {
  parse: (input) => xml.parse(input.bytes),
  parseStrictly: (input) => xml.parse(input.bytes, { strict: true }),
  parseString: (input) => xml.parse(input.text),
  free: (doc) => doc.dispose(),
  freeingIsOptional: true,
  count: (doc) => doc.xpathValue("count(//*)"),
  walk: (doc, attribute, tally) => visit(doc.root(), attribute, tally),
  query: (doc, query) => (query.startsWith("count(") ? doc.xpathValue(query) : doc.xpath(query).length),
  queryAsLater(doc, query) {
    const items = xpath3().evaluate(query, doc);
    return query.startsWith("count(") ? items[0] : items.length;
  },
  queryLater: (doc, query) => xpath3().evaluateOne(`string(${query})`, doc),
  parseAndQuery(input) {
    const doc = xml.parse(input.text);
    const values = doc.xpathValues(input.query);
    doc.dispose();
    return values;
  },
  save: (doc) => doc.saveBuffer(),
  loadAndSave(input) {
    const doc = xml.parse(input.bytes, { preserve: true });
    const bytes = doc.saveBuffer();
    doc.dispose();
    return bytes;
  },
  scan(input, onOpen, onText) {
    xml.scan(input.bytes, {
      open: (tag) => onOpen(tag.name, tag.attrs),
      text: (text) => onText(text.text),
      close() {},
    });
  },
  records(input, onField) {
    for (const record of xml.records(input.path, input.records)) onField(record.child(input.field).textContent());
  },
  toObject(input) {
    const doc = xml.parse(input.bytes);
    const object = doc.node().toObject();
    doc.dispose();
    return object;
  },
  parseObject: (text) => xml.parseObject(text),
  stringify: (object) => xml.stringify(object),
  write(count, onChunk) {
    const out = xml.writer(onChunk, { declaration: false, raw: true }).open("list");
    for (let n = 0; n < count; n++) out.write(["item", { id: n }, `Item ${n} & more`]);
    out.end();
  },
  canonical(input) {
    const doc = xml.parse(input.bytes, { whitespace: "all" });
    const form = doc.canonical();
    doc.dispose();
    return form;
  },
  compile: (input) => require("luxml/schema").load(input.schema),
  freeSchema() {},
  isValid: (schema, input) => schema.validate(input.bytes).length === 0,
  parseTyped: (schema, input) => schema.parse(input.bytes, { exact: true }),
  parseHtml: (input) => require("luxml/html").parse(input.text),
};
