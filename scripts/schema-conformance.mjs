// Runs cases of the W3C XML Schema Test Suite: `npm run conformance:schema -- cases.jsonl.gz`.
// docs/architecture.md describes the file.
import { parse, XmlError } from "luxml";
import { compile, load } from "luxml/schema";
import { readCases } from "./lib/cases.mjs";
import { SuiteRun } from "./lib/known-failures.mjs";

/** The result of the call, or the XmlError that it threw. */
function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

const run = new SuiteRun("xsd");

function judge(id, isValid, fault) {
  const agrees = isValid === (fault === undefined);
  run.record(id, agrees ? undefined : (fault?.message.split("\n")[0] ?? "accepted"));
}

for (const { id, files, schemas, schemaValid, instances } of readCases("conformance:schema")) {
  const read = (path) => (Object.hasOwn(files, path) ? Buffer.from(files[path], "base64") : undefined);
  const resolve = ({ location }) => read(location);
  const [name] = schemas;
  const schema = attempt(() =>
    schemas.length > 1 ? load(schemas, { resolve }) : compile(read(name), { name, resolve }),
  );
  const refusal = schema instanceof XmlError ? schema : undefined;
  judge(id, schemaValid, refusal);
  for (const { id: ownId, path, valid } of instances) {
    // The id of an instance is unique only among those of its schema.
    const instanceId = `${id}/${ownId}`;
    const options = { name: path, resolve };
    const fault = refusal ?? attempt(() => schema.validate(read(path), options)[0]);
    judge(instanceId, valid, fault);
    const inTree =
      refusal ?? attempt(() => schema.validate(parse(read(path), { ...options, strict: true, whitespace: "all" }))[0]);
    if (inTree?.path !== fault?.path) throw new Error(`${instanceId}: the tree and the stream disagree`);
  }
}
run.finish();
