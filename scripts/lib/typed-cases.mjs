// The valid documents of the public test data, each with its schema.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { compile, load } from "luxml/schema";
import { root } from "./run.mjs";

export const testData = resolve(root, process.env.LUXML_TEST_DATA ?? "../shared");

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** `path` is a file of cases of the W3C XML Schema Test Suite. */
export function suiteCases(path) {
  const bytes = readFileSync(path);
  const lines = (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString().split("\n");
  const cases = lines.filter(Boolean).map((line) => JSON.parse(line));
  return cases
    .filter(({ schemaValid, instances }) => schemaValid && instances.some(({ valid }) => valid))
    .map(({ id, files, schemas, instances }) => {
      const read = (name) => (Object.hasOwn(files, name) ? Buffer.from(files[name], "base64") : undefined);
      const resolve = ({ location }) => read(location);
      return {
        id,
        compile: () =>
          schemas.length > 1 ? load(schemas, { resolve }) : compile(read(schemas[0]), { name: schemas[0], resolve }),
        files: () => Object.keys(files).map(read),
        instances: instances
          .filter(({ valid }) => valid)
          .map((one) => ({ id: `${id}/${one.id}`, bytes: read(one.path), options: { name: one.path, resolve } })),
      };
    });
}

/** `folder` has UBL's `maindoc`, `common` and `examples`. */
export const ublCase = (folder) => ({
  id: "ubl",
  compile: () => load(join(folder, "maindoc/UBL-Invoice-2.1.xsd")),
  files: () => ["maindoc", "common"].flatMap((name) => filesIn(join(folder, name))).map((path) => readFileSync(path)),
  instances: readdirSync(join(folder, "examples")).map((name) => ({
    id: `ubl/${name}`,
    bytes: readFileSync(join(folder, "examples", name)),
    options: { name },
  })),
});

/** `path` is a file of cases, UBL's folder, or a folder of test data that has both. */
export function casesAt(path) {
  if (/\.jsonl(\.gz)?$/.test(path)) return suiteCases(path);
  if (existsSync(join(path, "maindoc"))) return [ublCase(path)];
  return [...suiteCases(join(path, "xsd/cases.jsonl.gz")), ublCase(join(path, "ubl"))];
}
