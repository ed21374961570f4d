// Random orders of calls and failures. Whatever the order, every promise settles and tells the truth.
import * as fs from "node:fs";
import { dirname } from "node:path";
import { Writable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { fileWith, isPosix } from "../support/files.js";
import { SETTINGS } from "../support/objects.js";

const RAW = { raw: true, declaration: false };
/** One waits in the writer, and the other is passed on at once and fills a stream. */
const TEXTS = { write: "x", writeMuch: "y".repeat(70_000) };
const CALLS = ["write", "writeMuch", "drain", "end", "endAsync", "abort", "turn"] as const;
type Call = (typeof CALLS)[number];

/** Makes calls on a writer, and notes what comes of each. `isWhole` is asked at the moment of each success. */
function driverFor(out: xml.XmlWriter, name: string, isWhole: (document: string) => boolean) {
  let text = "-";
  out.open(name).write(text);
  const document = () => `<${name}>${text}</${name}>`;
  const promises: Promise<unknown>[] = [];
  const outcomes: string[] = [];
  let unsettled = 0;
  function follow(promise: Promise<unknown>): void {
    unsettled++;
    promises.push(promise.catch(() => {}).then(() => unsettled--));
  }
  async function call(action: Call): Promise<void> {
    if (action === "turn") return nextTurn();
    if (action === "drain") return follow(out.drain());
    if (action === "endAsync") {
      const note = (outcome: string) => outcomes.push(outcome);
      return follow(
        out.endAsync().then(
          () => note(isWhole(document()) ? "whole" : "cut short"),
          (error) => note(`failed: ${error.message}`),
        ),
      );
    }
    try {
      if (action === "end" || action === "abort") return out[action]();
      out.write(TEXTS[action]);
      text += TEXTS[action];
    } catch (error) {
      expect(error.message).toMatch(/has ended|aborted|closed before|broken/);
    }
  }
  return { call, document, outcomes, promises, unsettled: () => unsettled };
}

/** A target that takes a turn for each chunk, and has faults on demand. */
function slowTarget(kind: "stream" | "function") {
  const state = { received: "", isClosed: kind === "function", isBroken: false, isStalled: false, failsToClose: false };
  async function take(chunk: Uint8Array): Promise<void> {
    await nextTurn();
    if (state.isStalled) await new Promise(() => {});
    if (state.isBroken) throw new Error("broken");
    state.received += Buffer.from(chunk).toString();
  }
  const stream = new Writable({
    write: (chunk, _, done) => void take(chunk).then(() => done(), done),
    destroy: (error, done) =>
      setImmediate(() => {
        state.isClosed ||= !state.failsToClose;
        done(error ?? (state.failsToClose ? new Error("broken") : null));
      }),
  }).on("error", () => {});
  const faults = {
    break: () => (state.isBroken = true),
    stall: () => (state.isStalled = true),
    failToClose: () => (state.failsToClose = true),
    destroy: () => stream.destroy(),
    endByOthers: () => stream.end(),
  };
  return { target: kind === "stream" ? stream : take, state, faults };
}

test.each(["stream", "function"] as const)("to a %s", async (kind) => {
  const faultNames =
    kind === "stream" ? ["break", "stall", "failToClose", "destroy", "endByOthers"] : ["break", "stall"];
  // A function's failure after a plain `end` is an unhandled rejection, unless `endAsync` follows.
  const needsWatching = (action: string) => kind === "function" && action === "end";
  const orders = fc.array(fc.constantFrom<string>(...CALLS, ...CALLS, ...faultNames), { maxLength: 12 });
  const property = fc.asyncProperty(orders, async (order) => {
    const { target, state, faults } = slowTarget(kind);
    const driver = driverFor(xml.writer(target, RAW), "r", (whole) => state.received === whole && state.isClosed);
    for (const action of [...order, "endAsync"]) {
      if (action in faults) faults[action]();
      else if (needsWatching(action)) await Promise.all([driver.call("end"), driver.call("endAsync")]);
      else await driver.call(action as Call);
    }
    if (state.isStalled) await driver.call("abort");
    // Nothing here waits for anything but turns, so their number is bounded.
    for (let turns = 0; turns < 100 && driver.unsettled() > 0; turns++) await nextTurn();
    expect(driver.unsettled()).toBe(0);
    const isUndisturbed = !order.some((action) => action === "abort" || action in faults);
    expect([...new Set(driver.outcomes)]).toEqual([isUndisturbed ? "whole" : expect.stringMatching(/^(whole|failed)/)]);
  });
  await fc.assert(property, SETTINGS);
});

test("to a file, among other saves", async () => {
  const file = fileWith("");
  const descriptors = () => (isPosix ? fs.readdirSync("/dev/fd").length : 0);
  const step = fc.record({
    action: fc.constantFrom<Call | "saveFile" | "saveFileAsync">(...CALLS, "endAsync", "saveFile", "saveFileAsync"),
    who: fc.nat(1),
    atomic: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.tuple(fc.boolean(), fc.boolean()),
    fc.array(step, { minLength: 3, maxLength: 10 }),
    async (atomics, order) => {
      fs.writeFileSync(file, "old");
      const before = descriptors();
      const drivers = atomics.map((atomic, n) => driverFor(xml.writer(file, { ...RAW, atomic }), `w${n}`, () => true));
      /** In the order called, what each save leaves in the file; undefined if it failed. */
      const saves: (() => string | undefined)[] = [() => "old"];
      const pending: unknown[] = [];
      const hasEnded = new Set<number>();
      for (const [n, { action, who, atomic }] of order.entries()) {
        if (action === "saveFile" || action === "saveFileAsync") {
          pending.push(xml.parse(`<s${n}/>`)[action](file, { ...RAW, atomic }));
          saves.push(() => `<s${n}/>`);
          continue;
        }
        const { call, outcomes, document } = drivers[who];
        if (action.startsWith("end") && !hasEnded.has(who)) {
          hasEnded.add(who);
          saves.push(() => (outcomes[0] === "whole" ? document() : undefined));
        }
        await call(action);
      }
      for (const [who, { call }] of drivers.entries()) {
        if (!hasEnded.has(who)) await call("abort");
        await call("endAsync");
      }
      await Promise.all([...pending, ...drivers.flatMap(({ promises }) => promises)]);
      for (const { outcomes } of drivers)
        expect([...new Set(outcomes)]).toEqual([expect.stringMatching(/^whole|aborted/)]);
      expect(fs.readFileSync(file, "utf8")).toBe(saves.map((save) => save()).findLast(Boolean));
      expect(fs.readdirSync(dirname(file))).toEqual(["file"]);
      expect(descriptors()).toBeLessThanOrEqual(before);
    },
  );
  await fc.assert(property, { ...SETTINGS, numRuns: Math.ceil(SETTINGS.numRuns / 6) });
});
