// Runs the W3C's QT3 test suite: `npm run conformance:xpath3 -- <its folder, or an archive of it> [a pattern of ids]`.
import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { SuiteRun } from "./lib/known-failures.mjs";
import { root, run } from "./lib/run.mjs";
import { casesIn } from "./qt3/catalog.mjs";
import { judge } from "./qt3/judge.mjs";

const [given, pattern = ""] = process.argv.slice(2);
if (!given) {
  console.error(
    "Usage: npm run conformance:xpath3 -- <folder or .tar.gz> [pattern]; CONTRIBUTING.md says where to get it.",
  );
  process.exit(2);
}
const path = resolve(process.env.INIT_CWD ?? ".", given);
const isArchive = given.endsWith(".tar.gz");
const folder = isArchive ? join(root, ".cache/qt3") : path;
if (isArchive) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run("tar", ["xzf", path, "-C", folder]);
}

const results = new SuiteRun("qt3");
const codes = new SuiteRun("qt3-codes");
for (const one of casesIn(folder)) {
  if (!new RegExp(pattern).test(one.id)) continue;
  let verdict;
  try {
    verdict = judge(one);
  } catch (error) {
    verdict = { fault: `threw ${error.message}` };
  }
  results.record(one.id, verdict.fault);
  codes.record(one.id, verdict.otherCode);
}
results.finish();
console.log("Those that give an error as they should are held to its code too:");
codes.finish();
