// What luxml promises of itself, without a peer: `node --expose-gc bench/properties.mjs <name> [argument]`.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { growthOf } from "./growth.mjs";
import { folder, OTHER_FILES } from "./inputs.mjs";
import { catalog, feed, offers } from "./shapes.mjs";
import { median, residentSize, time, together } from "./timing.mjs";

const require = createRequire(import.meta.url);
const large = () => OTHER_FILES["150 MB"].path();

/** The longest that the event loop was held during `work`, in ms. */
async function longestHold(work) {
  let [last, longest] = [performance.now(), 0];
  const tick = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 1);
  const result = await work();
  tick();
  clearInterval(timer);
  return [longest, result];
}

function siblings(count) {
  const doc = require("luxml").document();
  const root = doc.appendChild("r");
  for (let i = 0; i < count; i++) root.appendChild(["a", "b", "i"][i % 3]);
  return doc;
}

const PROPERTIES = {
  startUp() {
    const start = performance.now();
    require("luxml");
    return performance.now() - start;
  },
  command(runtime = process.execPath) {
    const timeOf = (...args) => {
      const start = performance.now();
      // A variable such as NODE_EXTRA_CA_CERTS slows Node's start, which would flatter us.
      execFileSync(runtime, args, { env: {} });
      return performance.now() - start;
    };
    const [empty, query] = [OTHER_FILES["empty.cjs"].path(), ["query", "//title", OTHER_FILES["1 KB"].path()]];
    return median(Array.from({ length: 41 }, () => timeOf("dist/cli/main.js", ...query) / timeOf(empty))) - 1;
  },
  async loadTime(name) {
    const { load } = require("luxml");
    return (await time(() => load(OTHER_FILES[name].path()).dispose())).ms;
  },
  loadMemory(name) {
    const { load } = require("luxml");
    const path = OTHER_FILES[name].path();
    return residentSize(() => load(path)).mb;
  },
  async holds() {
    const { loadAsync } = require("luxml");
    const [path, copy] = [large(), join(folder, "saved.xml")];
    const [loading, doc] = await longestHold(() => loadAsync(path));
    const [saving] = await longestHold(() => doc.saveFileAsync(copy));
    rmSync(copy);
    return { loading, saving };
  },
  async twoAtOnce() {
    const { loadAsync } = require("luxml");
    const once = async () => (await loadAsync(large())).dispose();
    return (await time(() => Promise.all([once(), once()]))).ms / (await time(once)).ms;
  },
  keptRecords() {
    const kept = [...require("luxml").records([catalog(100_000)], "book")];
    const start = performance.now();
    for (const record of kept) record.attr("id");
    return performance.now() - start;
  },
  /** One round of a server that has settled: it reads each of its cached documents, and parses a request for each. */
  async cachedDocuments() {
    const { parse } = require("luxml");
    const source = catalog(3900);
    const cached = Array.from({ length: 100 }, () => parse(source).root().child("book"));
    const round = () => {
      for (const book of cached) {
        book.attr("id");
        parse("<request/>");
      }
    };
    // The mean of many rounds, so that the sweeps are in it.
    return (await time(() => Array.from({ length: 1000 }, round), { least: 3 })).ms / 1000;
  },
  /** The time of the parser that luxml chooses, over that of the other. Only the engine can switch within a process. */
  async choiceOfParser(shape) {
    const { parse } = require("luxml");
    const fromCore = require("../dist/core.js");
    const [{ addon }, { Parser }] = ["engine/addon.js", "engine/numbers.js"].map(fromCore);
    const source = Buffer.from({ feed, offers }[shape]());
    parse(source);
    const parsers = [Parser.quicker, addon.pugixmlCount() > 0 ? Parser.scanner : Parser.pugixml];
    const timeOf = (parser) => time(() => parse(source).dispose(), { before: () => addon.useParser(parser) });
    const [chosen, other] = await together(parsers.map((parser) => () => timeOf(parser)));
    return chosen.ms / other.ms;
  },
  growth: growthOf,
  async siblingQuery(query) {
    const timeOn = async (count) => {
      const first = await time((doc) => doc.xpath(query), {
        before: () => siblings(count),
        after: (doc) => doc.dispose(),
      });
      return first.ms;
    };
    return (await timeOn(200_000)) / (await timeOn(20_000));
  },
};

console.log(JSON.stringify(await PROPERTIES[process.argv[2]](process.argv[3])));
