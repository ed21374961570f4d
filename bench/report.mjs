// The benchmark's results as Markdown and as a chart.
import { readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/lib/run.mjs";
import { CPP, ratioOf } from "./comparisons.mjs";
import { FILES } from "./inputs.mjs";

export const rounded = (number) => String(Number(number.toPrecision(number < 1 ? 2 : 3)));
const table = (head, rows) => [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
const NAMES = Object.keys(FILES);
const across = (byFile, cell) =>
  NAMES.map((name, i) => (byFile[name] ? cell(byFile[name]) : otherFile(byFile, cell, i)));
const otherFile = (byFile, cell, column) =>
  Object.entries(byFile).map(([name, results]) => (column === 0 ? `${cell(results)} (${name})` : ""))[0];

function ratioTable(measured) {
  const rows = measured.map(({ comparison, byFile }) => {
    const { title, peers, must, aim, cost } = comparison;
    const cell = (results) => {
      const ratio = ratioOf(comparison, results, peers[0]);
      return `${rounded(ratio)}x${(cost ? ratio > must : ratio < must) ? " **missed**" : ""}`;
    };
    return [title, peers[0], ...across(byFile, cell), `${cost ? "at most " : ""}${must}x`, aim ? `${aim}x` : ""];
  });
  return table(["job", "against", ...NAMES, "must reach", "aim"], rows);
}

function figureTable(measured) {
  const rows = measured.flatMap(({ comparison: { title, peers, unit = "ms" }, byFile }) =>
    ["luxml", ...peers].map((contender, i) => [
      i === 0 ? `${title}, ${unit}` : "",
      contender,
      ...across(byFile, (results) => rounded(results[contender].figure)),
    ]),
  );
  return table(["job", "contender", ...NAMES], rows);
}

function queryTable(measured) {
  const [first, repeated] = ["firstQuery", "repeatedQuery"].map((job) =>
    measured.find((one) => one.comparison.job === job),
  );
  if (!first || !repeated) return "";
  const ratio = ({ byFile }, name, peer, kind) =>
    rounded(byFile[name][peer].parts[kind] / byFile[name].luxml.parts[kind]);
  const cell = (name, kind) =>
    [
      ratio(first, name, "libxml2-wasm", kind),
      ...["libxml2-wasm", CPP].map((peer) => ratio(repeated, name, peer, kind)),
    ].join(" / ");
  const rows = Object.keys(first.byFile[NAMES[0]].luxml.parts).map((kind) => [
    kind,
    ...NAMES.map((name) => cell(name, kind)),
  ]);
  const legend = "Times faster: a first query than libxml2-wasm / a repeated one than libxml2-wasm / than C++ pugixml.";
  return `### Each query\n\n${legend}\n\n${table(["kind", ...NAMES], rows)}`;
}

function machine(measured) {
  const peers = new Set(measured.flatMap(({ comparison }) => comparison.peers));
  peers.delete(CPP);
  const version = (name) => JSON.parse(readFileSync(join(root, "node_modules", name, "package.json"), "utf8")).version;
  return (
    `Measured on ${cpus().length} cores of an ${cpus()[0].model.trim()} with ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
    `${process.platform} ${process.arch}, Node ${process.versions.node}. ` +
    `Peers: ${[...peers].map((name) => `${name} ${version(name)}`).join(", ")}.`
  );
}

export function markdown(measured, properties) {
  const sections = [
    machine(measured),
    measured.length > 0 &&
      `### Ratios\n\nTimes faster; for \`html.parse\` and RSS, times the cost.\n\n${ratioTable(measured)}`,
    properties.length > 0 && `### Scale and responsiveness\n\n${table(["property", "measured", "limit"], properties)}`,
    measured.length > 0 && `### Figures\n\n${figureTable(measured)}`,
    queryTable(measured),
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}

/** Bars of how many times faster luxml is, on a logarithmic scale. */
export function chart(measured) {
  const rows = measured.filter(({ comparison, byFile }) => !comparison.cost && byFile[NAMES[0]]);
  const [left, width, top, step] = [320, 420, 56, 40];
  const colours = ["#1f6feb", "#2da44e", "#bf8700"];
  const x = (ratio) => left + (Math.log10(Math.max(ratio, 1)) / 2) * width;
  const bottom = top + rows.length * step;
  const text = (at, y, words, more = "") => `<text x="${at.toFixed(1)}" y="${y}"${more}>${words}</text>`;
  const axis = [1, 2, 5, 10, 20, 50, 100].flatMap((ratio) => [
    `<path d="M${x(ratio).toFixed(1)} ${top - 6}V${bottom}" stroke="#d0d7de"/>`,
    text(x(ratio), bottom + 16, `${ratio}x`, ' text-anchor="middle"'),
  ]);
  const legend = NAMES.flatMap((name, i) => [
    `<rect x="${left + i * 120}" y="30" width="10" height="10" fill="${colours[i]}"/>`,
    text(left + i * 120 + 14, 39, name),
  ]);
  const bars = rows.flatMap(({ comparison, byFile }, row) => [
    text(left - 8, top + row * step + 20, `${comparison.title} (${comparison.peers[0]})`, ' text-anchor="end"'),
    ...NAMES.flatMap((name, i) => {
      const ratio = ratioOf(comparison, byFile[name], comparison.peers[0]);
      const y = top + row * step + i * 11;
      return [
        `<rect x="${left}" y="${y}" width="${(x(ratio) - left).toFixed(1)}" height="10" fill="${colours[i]}"/>`,
        text(x(ratio) + 4, y + 9, rounded(ratio), ' font-size="10"'),
      ];
    }),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 ${bottom + 28}" font-family="sans-serif" font-size="12">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(left, 18, "How many times faster luxml is than the peer in brackets", ' font-weight="bold"'),
    ...legend,
    ...axis,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
