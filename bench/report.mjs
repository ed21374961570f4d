// The benchmark's results as Markdown.
import { existsSync, readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/lib/run.mjs";
import { VERSIONS } from "../scripts/lib/tools.mjs";
import { CPP, ratioOf, STOPS_EARLY } from "./comparisons.mjs";
import { FILES } from "./inputs.mjs";

export const rounded = (number) => String(Number(number.toPrecision(number < 1 ? 2 : 3)));
const table = (head, rows) => [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
const NAMES = Object.keys(FILES);
const isOnShapes = ({ byFile }) => NAMES.some((name) => name in byFile);
const across = (byFile, cell) => NAMES.map((name) => (name in byFile ? cell(byFile[name]) : ""));

function ratioCell(comparison, results, peer) {
  const ratio = ratioOf(comparison, results, peer);
  return (comparison.cost ? ratio > 1 : ratio < 1) ? `**${rounded(ratio)}**` : rounded(ratio);
}

const shapeTable = (measured) =>
  table(
    ["job", "", ...NAMES],
    measured.flatMap(({ comparison, byFile }) => [
      [comparison.title, `luxml, ${comparison.unit}`, ...across(byFile, ({ luxml }) => `_${rounded(luxml.figure)}_`)],
      ...comparison.peers.map((peer) => [
        "",
        peer,
        ...across(byFile, (results) => ratioCell(comparison, results, peer)),
      ]),
    ]),
  );

const singleTable = (measured) =>
  table(
    ["job", "input", "luxml", "against"],
    measured.flatMap(({ comparison, byFile }) =>
      Object.entries(byFile).map(([name, results]) => [
        comparison.title,
        name,
        `_${rounded(results.luxml.figure)} ${comparison.unit}_`,
        comparison.peers.map((peer) => `${peer} ${ratioCell(comparison, results, peer)}`).join(", "),
      ]),
    ),
  );

function queryTable(measured) {
  const [first, repeated] = ["firstQuery", "repeatedQuery"].map((job) =>
    measured.find((one) => one.comparison.job === job),
  );
  if (!first || !repeated?.comparison.peers.includes(CPP)) return "";
  const names = first.comparison.files;
  const ratio = ({ byFile }, name, peer, kind) =>
    rounded(byFile[name][peer].parts[kind] / byFile[name].luxml.parts[kind]);
  const cell = (name, kind) =>
    [
      ratio(first, name, "libxml2-wasm", kind),
      ...["libxml2-wasm", CPP].map((peer) => ratio(repeated, name, peer, kind)),
    ].join(" / ");
  const rows = Object.keys(first.byFile[names[0]].luxml.parts).map((kind) => [
    kind === STOPS_EARLY ? `${kind} (not in the means)` : kind,
    ...names.map((name) => cell(name, kind)),
  ]);
  const legend = "Times faster: a first query than libxml2-wasm / a repeated one than libxml2-wasm / than C++ pugixml.";
  return `### Each query\n\n${legend}\n\n${table(["kind", ...names], rows)}`;
}

function machine(measured) {
  const manifestOf = (name) => join(root, "node_modules", name, "package.json");
  const peers = [...new Set(measured.flatMap(({ comparison }) => comparison.peers))]
    .filter((name) => existsSync(manifestOf(name)))
    .map((name) => `${name} ${JSON.parse(readFileSync(manifestOf(name), "utf8")).version}`);
  return (
    `Measured on ${cpus().length} cores of an ${cpus()[0].model.trim()} with ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
    `${process.platform} ${process.arch}, Node ${process.versions.node}, Bun ${VERSIONS["@oven/bun-linux-x64"]}. ` +
    `Peers: ${peers.join(", ")}.`
  );
}

export function markdown(measured, properties) {
  const [onShapes, single] = [measured.filter(isOnShapes), measured.filter((one) => !isOnShapes(one))];
  const sections = [
    machine(measured),
    "Our own figure is in italics. The others say how many times faster luxml is, or for RSS and `html.parse` how " +
      "many times the cost it has. Losses are in bold.",
    onShapes.length > 0 && `### By shape of document\n\n${shapeTable(onShapes)}`,
    single.length > 0 && `### Other jobs\n\n${singleTable(single)}`,
    properties.length > 0 && `### Scale and responsiveness\n\n${table(["property", "measured"], properties)}`,
    queryTable(measured),
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
