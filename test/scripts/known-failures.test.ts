import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folder, node } from "../support/files.js";

const LIST = "# A comment.\nA reason\non two lines.\n  a\n  b\n\nAnother reason.\n  c\n";

/** Each case is an id, and its fault if it fails. */
function run(cases: string[][], list = LIST) {
  const lists = pathToFileURL(`${folder({ "suite.txt": list })}/`);
  const script = `import { SuiteRun } from "./scripts/lib/known-failures.mjs";
    const run = new SuiteRun("suite", ${JSON.stringify(lists)});
    for (const [id, fault] of ${JSON.stringify(cases)}) run.record(id, fault);
    run.finish();`;
  const { status, stdout, stderr } = node(["--input-type=module", "-e", script]);
  return { status, output: stdout + stderr };
}

test("known failures are named with their reason, and a listed case that did not run is ignored", () => {
  expect(run([["a", "wrong"], ["b", "wrong"], ["d"]])).toEqual({
    status: 0,
    output: "Known: A reason on two lines.\n  a b\nsuite: 1 of 3 pass; failures: 2 known, 0 new\n",
  });
});

test.each([
  ["a new failure", [["d", "wrong"]], LIST, "NEW FAILURE d: wrong"],
  ["a listed case that passes", [["a", "wrong"], ["c"]], LIST, "NOW PASSES c"],
  ["no case", [], LIST, "NO CASE RAN"],
  ["two cases with one id", [["d"], ["d"]], LIST, "two cases have the id d"],
  ["a listed case without a reason", [["d"]], "  a\n", "a has no reason"],
  ["a case that is listed twice", [["d"]], `${LIST}  a\n`, "a is listed twice"],
  ["a reason without a case", [["d"]], `${LIST}Left over.\n`, 'no case follows the reason "Left over."'],
])("the run fails on %s", (_, cases, list, message) => {
  expect(run(cases, list)).toEqual({ status: 1, output: expect.stringContaining(message) });
});
