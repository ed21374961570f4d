// Runs luxml beside its peers, each in a process of its own, and checks that their answers agree.
import { deepStrictEqual } from "node:assert";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { needPugixml } from "../scripts/lib/find-pugixml.mjs";
import { output } from "../scripts/lib/run.mjs";
import { whenStale } from "../scripts/lib/stamp.mjs";
import { tool } from "../scripts/lib/tools.mjs";
import { FILES, folder, hasUbl, OTHER_FILES, queriesFor, REAL_FILES } from "./inputs.mjs";

export const CPP = "C++ pugixml";
const LIBXML = "libxml2-wasm";

const FXP = "fast-xml-parser";
const real = Object.keys(REAL_FILES);

/** The first peer is the one that the target, `must`, is set against. A `cost` is "at most"; the others "at least". */
export const COMPARISONS = [
  { job: "parse", title: "parse bytes", peers: [LIBXML, CPP, "txml"], must: 6 },
  { job: "parse", name: "wasm", title: "parse bytes, on WebAssembly", engine: "wasm", peers: [LIBXML], must: 3 },
  { job: "strict", title: "strict parse", peers: [LIBXML], must: 3 },
  { job: "parseObject", title: "parseObject", peers: [FXP, "JSON"], must: 15 },
  { job: "parseObject", name: "bun", title: "parseObject, under Bun", isBun: true, peers: ["Bun.XML"], must: 1.3 },
  { job: "toObject", title: "parse, then toObject", peers: [FXP], must: 8 },
  { job: "stringify", title: "stringify", peers: [FXP, "JSON"], must: 5 },
  { job: "walk", title: "parse, then read every element", peers: ["txml", LIBXML], must: 2 },
  { job: "parseAndQuery", title: "parse a string, then one query", peers: ["camaro"], must: 1.2 },
  { job: "firstQuery", title: "first query", peers: [LIBXML], files: real, must: 3 },
  { job: "repeatedQuery", title: "repeated query", peers: [LIBXML, CPP], files: real, must: 10 },
  {
    job: "xpath3",
    title: "the same queries in luxml/xpath3",
    peers: ["doc.xpath"],
    isPaired: true,
    files: real,
    cost: true,
    must: 2,
  },
  { job: "laterQuery", title: "ten queries that need XPath 3.1", peers: ["fontoxpath"], files: ["orders"], must: 20 },
  { job: "save", title: "saveBuffer", peers: [LIBXML, CPP], must: 3 },
  { job: "loadAndSave", title: "preserving load and save", peers: [LIBXML], must: 1 },
  { job: "canonical", title: "parse and canonicalise", peers: [LIBXML], must: 3 },
  { job: "scan", title: "scan", peers: ["saxes"], must: 2 },
  { job: "records", title: "records, one field of each", peers: ["saxes"], must: 2 },
  {
    job: "rss",
    title: "RSS of a loaded document",
    peers: [LIBXML, CPP],
    files: real,
    unit: "MB",
    cost: true,
    must: 0.6,
  },
  { job: "records", name: "smallRecords", title: "records of 150 bytes", peers: ["saxes"], files: ["15 MB"], must: 2 },
  { job: "small", title: "parse and read 1 KB", peers: ["txml", LIBXML], files: ["1 KB"], unit: "µs", must: 1.3 },
  { job: "write", title: "writer", peers: ["xmlbuilder2", "template strings"], files: ["a million elements"], must: 3 },
  { job: "validate", title: "validate bytes", peers: [LIBXML], files: ["5 MB invoice"], needsUbl: true, must: 4 },
  { job: "compile", title: "compile a schema", peers: [LIBXML], files: ["UBL's invoice"], needsUbl: true, must: 1 },
  {
    job: "typedStringify",
    title: "schema.stringify, which validates",
    peers: [FXP],
    files: ["5 MB invoice"],
    needsUbl: true,
    must: 2,
  },
  {
    job: "typedParse",
    title: "schema.parse, exact",
    peers: ["default shape"],
    isPaired: true,
    files: ["5 MB invoice"],
    needsUbl: true,
    cost: true,
    must: 1.3,
  },
  { job: "html", title: "html.parse", peers: ["parse5"], files: ["bashref.html"], cost: true, must: 1.5 },
]
  .filter(({ needsUbl }) => hasUbl || !needsUbl)
  .map((comparison) => ({ name: comparison.job, files: Object.keys(FILES), unit: "ms", ...comparison }));

/** It ends at its first match, so its ratio says more about the file than about the engine. */
export const STOPS_EARLY = "last";
/** Another build of luxml, as a peer. */
export const OTHER_BUILD = "other build";

function measureCpp(job, name) {
  const program = join(folder, "pugixml");
  whenStale("bench", ["bench/pugixml.cpp"], ".cache/bench/pugixml", () => {
    const { include, library } = needPugixml();
    mkdirSync(folder, { recursive: true });
    output("c++", ["-std=c++17", "-O3", `-I${include}`, "bench/pugixml.cpp", library, "-o", program]);
  });
  const queries = job === "repeatedQuery" ? queriesFor(FILES[name]) : {};
  const lines = output(program, [job, FILES[name].path(), ...Object.values(queries)]).split("\n");
  const rows = lines.map((line) => line.split(" ").map(Number));
  if (job !== "repeatedQuery") return { figure: rows[0][0], answer: rows[0][1] };
  const column = (index) => Object.fromEntries(Object.keys(queries).map((kind, row) => [kind, rows[row][index]]));
  return { parts: column(0), answer: column(1) };
}

function withFigure(result) {
  const logs = Object.entries(result.parts ?? {}).flatMap(([kind, ms]) => (kind === STOPS_EARLY ? [] : Math.log(ms)));
  return { figure: Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length), ...result };
}

/** A result for each contender. Two builds or two calls of luxml are timed in turn in one process, which shows a small change. */
function measure({ job, engine = "native", isBun, isPaired, otherBuild, unit }, contenders, name) {
  const env = { ...process.env, LUXML_ENGINE: engine };
  const [runtime, ...flags] = isBun ? [tool("@oven/bun-linux-x64", "bin/bun")] : [process.execPath, "--expose-gc"];
  const inOneProcess = (...sides) => {
    const names = sides.map((side) => (side === OTHER_BUILD ? `luxml=${otherBuild}` : side));
    return JSON.parse(output(runtime, [...flags, "bench/measure.mjs", job, name, ...names], { env }));
  };
  if ((otherBuild || isPaired) && unit !== "MB" && !isBun) return inOneProcess(...contenders).map(withFigure);
  return contenders.flatMap((side) => (side === CPP ? measureCpp(job, name) : inOneProcess(side))).map(withFigure);
}

/** For each file, each contender's result. With several rounds, they take turns and the median counts. */
export function compare(comparison, rounds) {
  const { job, peers, files } = comparison;
  const contenders = ["luxml", ...peers];
  const onFile = (name) => {
    (FILES[name] ?? OTHER_FILES[name]).path();
    const runs = Array.from({ length: rounds }, () => measure(comparison, contenders, name));
    const middle = (figureOf) => runs.toSorted((a, b) => figureOf(a) - figureOf(b))[rounds >> 1];
    // Two builds were timed together, so their figures stay together.
    const results =
      comparison.otherBuild || comparison.isPaired
        ? middle(([ours, other]) => ours.figure / other.figure)
        : contenders.map((_, i) => middle((run) => run[i].figure)[i]);
    results.forEach(({ answer }, i) => {
      deepStrictEqual(answer, results[0].answer, `${contenders[i]} and luxml disagree on ${job} of ${name}`);
    });
    return Object.fromEntries(contenders.map((contender, i) => [contender, results[i]]));
  };
  return Object.fromEntries(files.map((name) => [name, onFile(name)]));
}

export function ratioOf({ cost }, results, peer) {
  const ratio = results[peer].figure / results.luxml.figure;
  return cost ? 1 / ratio : ratio;
}
