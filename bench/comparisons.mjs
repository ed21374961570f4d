// Runs luxml beside its peers, each in a process of its own, and checks that their answers agree.
import { deepStrictEqual } from "node:assert";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { needPugixml } from "../scripts/lib/find-pugixml.mjs";
import { output } from "../scripts/lib/run.mjs";
import { whenStale } from "../scripts/lib/stamp.mjs";
import { FILES, folder, hasUbl, OTHER_FILES, queriesFor } from "./inputs.mjs";

export const CPP = "C++ pugixml";
const LIBXML = "libxml2-wasm";

/** The first peer is the one that the target is set against. `cost` targets are "at most"; the others "at least". */
export const COMPARISONS = [
  { job: "parse", title: "parse bytes", peers: [LIBXML, CPP, "txml", "fast-xml-parser"], must: 5, aim: 10 },
  { job: "parse", title: "parse bytes, on WebAssembly", engine: "wasm", peers: [LIBXML], must: 2.5 },
  { job: "strict", title: "strict parse", peers: [LIBXML], must: 3, aim: 6 },
  { job: "walk", title: "parse, then read every element", peers: ["txml", LIBXML], must: 2, aim: 4 },
  { job: "parseAndQuery", title: "parse a string, then one query", peers: ["camaro"], must: 1, aim: 2 },
  { job: "firstQuery", title: "first query", peers: [LIBXML], must: 3 },
  { job: "repeatedQuery", title: "repeated query", peers: [LIBXML, CPP], must: 10, aim: 30 },
  { job: "save", title: "saveBuffer", peers: [LIBXML, CPP], must: 3, aim: 6 },
  { job: "scan", title: "scan", peers: ["saxes"], must: 2, aim: 4 },
  { job: "records", title: "records, one field of each", peers: ["saxes"], must: 3 },
  { job: "toObject", title: "toObject from bytes", peers: ["fast-xml-parser"], must: 8 },
  { job: "loadAndSave", title: "preserving load and save", peers: [LIBXML], must: 1 },
  { job: "canonical", title: "parse and canonicalise", peers: [LIBXML], must: 3, aim: 6 },
  {
    job: "validate",
    title: "validate bytes",
    peers: [LIBXML],
    files: ["5 MB invoice"],
    needsUbl: true,
    must: 4,
    aim: 8,
  },
  { job: "compile", title: "compile a schema", peers: [LIBXML], files: ["UBL's invoice"], needsUbl: true, must: 1 },
  { job: "small", title: "parse and read 1 KB", peers: ["txml", LIBXML], files: ["1 KB"], unit: "µs", must: 1, aim: 2 },
  { job: "html", title: "html.parse", peers: ["parse5"], files: ["bashref.html"], cost: true, must: 1.5 },
  { job: "rss", title: "RSS of a loaded document", peers: [LIBXML, CPP], unit: "MB", cost: true, must: 0.6, aim: 0.4 },
].filter(({ needsUbl }) => hasUbl || !needsUbl);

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

function measure(job, contender, name, engine) {
  const env = { ...process.env, LUXML_ENGINE: engine };
  const result =
    contender === CPP
      ? measureCpp(job, name)
      : JSON.parse(output(process.execPath, ["--expose-gc", "bench/measure.mjs", job, contender, name], { env }));
  const logs = Object.values(result.parts ?? {}).map(Math.log);
  return { figure: Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length), ...result };
}

/** For each file, each contender's result. With several rounds, they take turns and the median counts. */
export function compare({ job, engine = "native", peers, files = Object.keys(FILES) }, rounds) {
  const contenders = ["luxml", ...peers];
  const onFile = (name) => {
    (FILES[name] ?? OTHER_FILES[name]).path();
    const runs = Array.from({ length: rounds }, () =>
      contenders.map((contender) => measure(job, contender, name, engine)),
    );
    const results = contenders.map(
      (_, i) => runs.map((run) => run[i]).sort((a, b) => a.figure - b.figure)[rounds >> 1],
    );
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
