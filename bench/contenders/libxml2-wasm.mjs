import { readFileSync } from "node:fs";
import { ParseOption, XmlDocument, XmlElement, XmlText, XmlXPath, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";

function visit(element, attribute, tally) {
  let text;
  let elements = 0;
  for (let child = element.firstChild; child; child = child.next) {
    if (child instanceof XmlElement) {
      elements++;
      visit(child, attribute, tally);
    } else if (child instanceof XmlText) text ??= child.content;
  }
  tally.add(element.name, text ?? "", element.attr(attribute)?.value, elements);
}

const compiled = new Map();
xmlRegisterFsInputProviders();

/** libxml2 follows the standard, so names in a default namespace need a prefix. */
function compile(query, namespace) {
  const name = /'[^']*'|[a-z-]+::|@?[a-zA-Z][\w-]*\(?/g;
  const prefixed = query.replace(name, (token) => (/^['@]|[(:]$|^mod$/.test(token) ? token : `n:${token}`));
  compiled.set(query, namespace ? XmlXPath.compile(prefixed, { n: namespace }) : XmlXPath.compile(query));
  return compiled.get(query);
}

function save(doc) {
  const chunks = [];
  doc.save({ write: (chunk) => chunks.push(Buffer.from(chunk)) && chunk.length, close: () => true });
  return Buffer.concat(chunks);
}

const parse = (input) => XmlDocument.fromBuffer(input.bytes);

export default {
  parse,
  parseStrictly: parse,
  parseString: (input) => XmlDocument.fromString(input.text),
  free: (doc) => doc.dispose(),
  count: (doc) => doc.eval("count(//*)"),
  walk: (doc, attribute, tally) => visit(doc.root, attribute, tally),
  query(doc, query, input) {
    const result = doc.eval(compiled.get(query) ?? compile(query, input.namespace));
    return Array.isArray(result) ? result.length : result;
  },
  save,
  canonical(input) {
    const doc = XmlDocument.fromBuffer(input.bytes, {
      option: ParseOption.XML_PARSE_DTDATTR | ParseOption.XML_PARSE_NOENT,
    });
    const form = doc.canonicalizeToString();
    doc.dispose();
    return form;
  },
  compile(input) {
    const doc = XmlDocument.fromBuffer(readFileSync(input.schema), { url: input.schema });
    return { doc, validator: XsdValidator.fromDoc(doc) };
  },
  freeSchema({ doc, validator }) {
    validator.dispose();
    doc.dispose();
  },
  isValid({ validator }, input) {
    const doc = parse(input);
    validator.validate(doc);
    doc.dispose();
    return true;
  },
  loadAndSave(input) {
    const doc = parse(input);
    const bytes = save(doc);
    doc.dispose();
    return bytes;
  },
};
