// Compares a run of a public test suite with the list of its cases that are known to fail.
//
// The list is scripts/known-failures/<suite>.txt. A reason starts at the margin and may take several lines. The ids of the
// cases that fail for that reason follow it, indented, one on each line. A line that starts with "#" is a comment.
//
//   They need a schema that only their xsi:schemaLocation names.
//     attgD034.v
//     particlesB013.v
import { readFileSync } from "node:fs";

const LISTS = new URL("../known-failures/", import.meta.url);

/** The reason for each id in a list. */
function readList(file) {
  const reasons = new Map();
  const groups = [];
  for (const line of readFileSync(file, "utf8").split(/\r?\n/)) {
    const text = line.trim();
    if (text === "" || text.startsWith("#")) continue;
    const group = groups.at(-1);
    if (/^\s/.test(line)) {
      if (!group) throw new Error(`${file}: ${text} has no reason above it`);
      if (reasons.has(text)) throw new Error(`${file}: ${text} is listed twice`);
      reasons.set(text, group.reason);
      group.hasCases = true;
    } else if (group && !group.hasCases) group.reason += ` ${text}`;
    else groups.push({ reason: text, hasCases: false });
  }
  const last = groups.at(-1);
  if (last && !last.hasCases) throw new Error(`${file}: no case follows the reason "${last.reason}"`);
  return reasons;
}

/**
 * @example
 * const run = new SuiteRun("xsd");
 * for (const one of cases) run.record(one.id, faultOf(one));
 * run.finish();
 */
export class SuiteRun {
  #suite;
  #reasons;
  #faults = new Map();

  /** `lists` is the URL of the folder that has `<suite>.txt`. */
  constructor(suite, lists = LISTS) {
    this.#suite = suite;
    this.#reasons = readList(new URL(`${suite}.txt`, lists));
  }

  /** `fault` says what went wrong, and is `undefined` if the case passed. */
  record(id, fault) {
    // One entry of the list would otherwise excuse both cases.
    if (this.#faults.has(id)) throw new Error(`${this.#suite}: two cases have the id ${id}`);
    this.#faults.set(id, fault);
  }

  /**
   * Prints the outcome. The exit code becomes 1 if a case fails that is not listed, if a listed case passes, or if no case
   * ran. A listed case that did not run is ignored, so that a part of a suite can be run.
   */
  finish() {
    const known = new Map();
    const surprises = [];
    let passed = 0;
    for (const [id, fault] of this.#faults) {
      const reason = this.#reasons.get(id);
      if (fault === undefined) {
        passed++;
        if (reason) surprises.push(`NOW PASSES ${id}: remove it from scripts/known-failures/${this.#suite}.txt`);
      } else if (!reason) surprises.push(`NEW FAILURE ${id}: ${fault}`);
      else if (known.has(reason)) known.get(reason).push(id);
      else known.set(reason, [id]);
    }
    if (this.#faults.size === 0) surprises.push("NO CASE RAN");

    for (const [reason, ids] of known) console.log(`Known: ${reason}\n  ${ids.join(" ")}`);
    for (const surprise of surprises) console.log(surprise);
    const knownCount = [...known.values()].flat().length;
    const newCount = this.#faults.size - passed - knownCount;
    console.log(
      `${this.#suite}: ${passed} of ${this.#faults.size} pass; failures: ${knownCount} known, ${newCount} new`,
    );
    if (surprises.length > 0) process.exitCode = 1;
  }
}
