// Takes each valid document of the public test data to the exact shape and back. The result has to be valid, and to have
// the same elements, attributes and values in the same order.
//
//   node scripts/typed-round-trip.mjs [folder of test data | cases.jsonl.gz | UBL's folder]…
//
// Without arguments, the data is in the folder that LUXML_TEST_DATA names, or else in ../shared.
import { resolve } from "node:path";
import { XmlError } from "luxml";
import { SuiteRun } from "./lib/known-failures.mjs";
import { givenValuesIn, treeDifference, typedValueDifference } from "./lib/same-data.mjs";
import { casesAt, testData } from "./lib/typed-cases.mjs";

function faultOf(getSchema, { bytes, options }, givenValues) {
  try {
    const schema = getSchema();
    const written = schema.stringify(schema.parse(bytes, { ...options, exact: true }));
    return (
      schema.validate(written)[0]?.message ??
      treeDifference(bytes, written, options, givenValues) ??
      typedValueDifference(schema, bytes, written, options)
    );
  } catch (error) {
    return error instanceof XmlError ? error.message.split("\n")[0] : error.stack;
  }
}

function once(make) {
  let made;
  return () => {
    made ??= make();
    return made;
  };
}

const paths = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
const run = new SuiteRun("typed-round-trip");
for (const { compile, files, instances } of (paths.length > 0 ? paths : [testData]).flatMap(casesAt)) {
  const [getSchema, givenValues] = [once(compile), once(() => givenValuesIn(files()))];
  for (const instance of instances) run.record(instance.id, faultOf(getSchema, instance, givenValues));
}
run.finish();
