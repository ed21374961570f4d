// Runs vectors of Canonical XML: `npm run conformance:canonical -- cases.jsonl`. docs/architecture.md describes the file.
import { parse } from "luxml";
import { readCases } from "./lib/cases.mjs";

const cases = readCases("conformance:canonical");
let failed = 0;
for (const { id, input, expected, method, withComments, inclusivePrefixes, xpath, namespaces, files = {} } of cases) {
  const resolve = ({ location }) =>
    Object.hasOwn(files, location) ? Buffer.from(files[location], "base64") : undefined;
  const options = { method, comments: withComments, inclusivePrefixes, subset: xpath, namespaces };
  const forms = [{ whitespace: "all" }, { preserve: true }].map((keeping) =>
    parse(Buffer.from(input, "base64"), { ...keeping, resolve }).canonical(options),
  );
  const other = forms.find((form) => !Buffer.from(form).equals(Buffer.from(expected, "base64")));
  if (other === undefined) continue;
  failed++;
  console.log(`${id} gave\n${other}\nand not\n${Buffer.from(expected, "base64")}`);
}
console.log(`${cases.length - failed} of ${cases.length} cases match`);
process.exitCode = failed > 0 || cases.length === 0 ? 1 : 0;
