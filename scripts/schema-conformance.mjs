// Runs cases of the W3C XML Schema Test Suite: `npm run conformance:schema -- cases.jsonl.gz`.
// docs/architecture.md describes the file.
import { parse, XmlError } from "luxml";
import { compile, load } from "luxml/schema";
import { readCases } from "./lib/cases.mjs";

/** The verdicts that differ from the suite's. docs/schemas.md says why. */
const MOST_WRONG = { schemas: 1, instances: 6 };

/** The result of the call, or the XmlError that it threw. */
function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

const wrong = { schemas: 0, instances: 0 };
const counts = { schemas: 0, instances: 0 };

function judge(kind, id, isValid, fault) {
  counts[kind]++;
  if (isValid === (fault === undefined)) return;
  wrong[kind]++;
  console.log(`${id}: ${fault?.message.split("\n")[0] ?? "accepted"}`);
}

for (const { id, files, schemas, schemaValid, instances } of readCases("conformance:schema")) {
  const read = (path) => (Object.hasOwn(files, path) ? Buffer.from(files[path], "base64") : undefined);
  const resolve = ({ location }) => read(location);
  const [name] = schemas;
  const schema = attempt(() =>
    schemas.length > 1 ? load(schemas, { resolve }) : compile(read(name), { name, resolve }),
  );
  const refusal = schema instanceof XmlError ? schema : undefined;
  judge("schemas", id, schemaValid, refusal);
  for (const { id, path, valid } of instances) {
    const options = { name: path, resolve };
    const fault = refusal ?? attempt(() => schema.validate(read(path), options)[0]);
    judge("instances", id, valid, fault);
    const inTree =
      refusal ?? attempt(() => schema.validate(parse(read(path), { ...options, strict: true, whitespace: "all" }))[0]);
    if (inTree?.path !== fault?.path) throw new Error(`${id}: the tree and the stream disagree`);
  }
}
for (const kind of ["schemas", "instances"]) {
  console.log(`${wrong[kind]} of ${counts[kind]} ${kind} get another verdict than the suite's`);
  if (wrong[kind] > MOST_WRONG[kind] || counts[kind] === 0) process.exitCode = 1;
}
