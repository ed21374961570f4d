// As much of Vitest as the tests use, in one process. Vitest itself needs native tools and pipes that Wine lacks.
import { format } from "node:util";
import { GLOBAL_EXPECT, JestAsymmetricMatchers, JestChaiExpect, JestExtend, setState } from "@vitest/expect";
import * as chai from "chai";

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
export const expect = Object.assign((value, message) => chai.expect(value, message), chai.expect);
globalThis[GLOBAL_EXPECT] = expect;
setState({}, expect);

const tests = [];
const titles = [];
let cleanUps = [];

/** Options may come before the body. */
const bodyIn = (rest) => rest.find((value) => typeof value === "function");

const each = (declare) => (rows) => (title, body) => {
  const spreads = rows.every(Array.isArray);
  for (const row of rows) {
    const values = spreads ? row : [row];
    const shown = values.slice(0, title.match(/%[sijod]/g)?.length ?? 0);
    declare(format(title, ...shown).slice(0, 200), () => body(...values));
  }
};

export async function collect(file, load) {
  titles.push(file);
  await load();
  titles.pop();
}

export function describe(title, ...rest) {
  titles.push(title);
  bodyIn(rest)();
  titles.pop();
}
describe.each = each(describe);
const skipAll = (title) => skip(title);
skipAll.each = each(skipAll);
describe.runIf = (condition) => (condition ? describe : skipAll);

export const test = (title, ...rest) => tests.push({ title: [...titles, title].join(" > "), body: bodyIn(rest) });
const skip = (title) => test(title, undefined);
test.each = each(test);
skip.each = each(skip);
test.runIf = (condition) => (condition ? test : skip);
test.skipIf = (condition) => (condition ? skip : test);

export const onTestFinished = (cleanUp) => cleanUps.unshift(cleanUp);

/** Runs all that was declared. */
export async function results() {
  const summary = { passed: 0, skipped: [], failed: [] };
  for (const { title, body } of tests) {
    try {
      await body?.();
      for (const cleanUp of cleanUps) await cleanUp();
      if (body) summary.passed++;
      else summary.skipped.push(title);
    } catch (error) {
      summary.failed.push(`${title}: ${String(error?.message).slice(0, 500)}`);
    }
    cleanUps = [];
  }
  return summary;
}
