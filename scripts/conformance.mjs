// Runs cases of the W3C XML Conformance Test Suite: `npm run conformance -- cases.jsonl…`.
// docs/architecture.md describes the files.
import { parse, XmlError } from "luxml";
import { readCases } from "./lib/cases.mjs";
import { SuiteRun } from "./lib/known-failures.mjs";

const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;" };
const escaped = (text) => text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character]);
const byCodePoint = ([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b));

function canonical(node) {
  if (node.type === "pcdata" || node.type === "cdata") return escaped(node.value);
  if (node.type === "pi") return `<?${node.name} ${node.value}?>`;
  if (node.type !== "element") return "";
  const attributes = Object.entries(node.attrs()).sort(byCodePoint);
  const start = attributes.map(([name, value]) => ` ${name}="${escaped(value)}"`).join("");
  return `<${node.name}${start}>${node.nodes().map(canonical).join("")}</${node.name}>`;
}

/** What went wrong, if anything. */
function judge({ input, file, files, wellFormed, namespaces, canonical: wanted }) {
  const serve = ({ location }) => (Object.hasOwn(files, location) ? Buffer.from(files[location], "base64") : undefined);
  const options = {
    strict: true,
    whitespace: "all",
    namespaces: namespaces && "1.0",
    name: file,
    resolve: files && serve,
  };
  let doc;
  try {
    doc = parse(Buffer.from(input ?? files[file], "base64"), options);
  } catch (error) {
    return wellFormed || !(error instanceof XmlError) ? `refused: ${error.message}` : undefined;
  }
  if (!wellFormed) return "accepted";
  if (wanted === undefined) return undefined;
  // What comes before the root may list the DTD's notations, so the comparison starts at the root.
  const nodes = doc.node().nodes();
  const actual = nodes.slice(nodes.indexOf(doc.root())).map(canonical).join("");
  const expected = Buffer.from(wanted, "base64").toString();
  const fromRoot = expected.replace(/^(<\?[\s\S]*?\?>|<!DOCTYPE[\s\S]*?\]>\s*)*/, "");
  return actual === fromRoot ? undefined : `gave ${actual}, not ${fromRoot}`;
}

const cases = readCases("conformance");
const run = new SuiteRun("xmlconf");
for (const one of cases) {
  const fault = judge(one);
  run.record(one.id, fault && `${fault} (${one.sections})`);
}
console.log(`${cases.filter((one) => one.canonical).length} of the cases have a canonical form`);
run.finish();
