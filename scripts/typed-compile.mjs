// Checks that the exact value of each valid document, written as a literal, satisfies the types that `toTypeScript` gives,
// under strict TypeScript. It takes UBL and a seeded sample of the W3C suite's schemas.
//
//   node scripts/typed-compile.mjs [--sample 300] [--seed 1] [folder of test data]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { SuiteRun } from "./lib/known-failures.mjs";
import { literalOf } from "./lib/literal.mjs";
import { root } from "./lib/run.mjs";
import { suiteCases, testData, ublCase } from "./lib/typed-cases.mjs";

const { values, positionals } = parseArgs({
  options: { sample: { type: "string", default: "300" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const data = positionals[0] ? resolve(process.env.INIT_CWD ?? ".", positionals[0]) : testData;
const all = suiteCases(join(data, "xsd/cases.jsonl.gz"));
const size = Math.min(Number(values.sample), all.length);
const subsets = fc.noBias(fc.shuffledSubarray(all, { minLength: size, maxLength: size }));
const cases = [...fc.sample(subsets, { seed: Number(values.seed), numRuns: 1 })[0], ublCase(join(data, "ubl"))];

const folder = mkdtempSync(join(tmpdir(), "luxml-types-"));
try {
  for (const [index, { compile, instances }] of cases.entries()) {
    const schema = compile();
    // The round trip lists the few instances that luxml refuses.
    const readable = instances.filter(({ bytes, options }) => schema.validate(bytes, options).length === 0);
    const literals = readable.map(({ bytes, options }) => literalOf(schema.parse(bytes, { ...options, exact: true })));
    const checks = literals.map((literal, at) => `export const value${at}: Root = ${literal};\n`);
    writeFileSync(join(folder, `${index}.ts`), schema.toTypeScript({ exact: true }) + checks.join(""));
  }
  const compilerOptions = { strict: true, noEmit: true, types: [], lib: ["es2022"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  const { stdout, stderr, status } = spawnSync(process.execPath, [compiler, "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const errors = new Map(
    [...stdout.matchAll(/^(\d+)\.ts\(.*?\): (.*)/gm)].map(([, index, text]) => [Number(index), text]),
  );
  if (status !== 0 && errors.size === 0) throw new Error(`tsc failed: ${stdout}${stderr}`);
  const run = new SuiteRun("typed-compile");
  for (const [index, { id }] of cases.entries()) run.record(id, errors.get(index));
  run.finish();
} finally {
  rmSync(folder, { recursive: true });
}
