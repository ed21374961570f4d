// Runs vectors of Canonical XML: `npm run conformance:canonical -- cases.jsonl`. docs/architecture.md describes the file.
import { parse, XmlError } from "luxml";
import { readCases } from "./lib/cases.mjs";
import { SuiteRun } from "./lib/known-failures.mjs";

/** What went wrong, if anything. */
function judge({ input, expected, method, withComments, inclusivePrefixes, xpath, namespaces, files = {} }) {
  const resolve = ({ location }) =>
    Object.hasOwn(files, location) ? Buffer.from(files[location], "base64") : undefined;
  const options = { method, comments: withComments, inclusivePrefixes, subset: xpath, namespaces };
  const wanted = Buffer.from(expected, "base64");
  try {
    const forms = [{ whitespace: "all" }, { preserve: true }].map((keeping) =>
      parse(Buffer.from(input, "base64"), { ...keeping, resolve }).canonical(options),
    );
    const other = forms.find((form) => !Buffer.from(form).equals(wanted));
    return other === undefined ? undefined : `gave\n${other}\nand not\n${wanted}`;
  } catch (error) {
    if (error instanceof XmlError) return `refused: ${error.message}`;
    throw error;
  }
}

const run = new SuiteRun("c14n");
for (const one of readCases("conformance:canonical")) run.record(one.id, judge(one));
run.finish();
