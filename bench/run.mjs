// `npm run bench -- [job…] [--rounds n] [--write]`. With --write, the results go into docs/.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { output, root } from "../scripts/lib/run.mjs";
import { COMPARISONS, compare } from "./comparisons.mjs";
import { GROWTH } from "./growth.mjs";
import { OTHER_FILES } from "./inputs.mjs";
import { chart, markdown, rounded } from "./report.mjs";
import { median } from "./timing.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "1" }, write: { type: "boolean" } },
});
const known = [...COMPARISONS.map(({ job }) => job), "properties", "growth"];
if (!positionals.every((job) => known.includes(job)) || (values.write && positionals.length > 0)) {
  console.error(`The jobs are ${known.join(", ")}; --write needs them all.`);
  process.exit(2);
}
const isWanted = (job) => positionals.length === 0 || positionals.includes(job);

const once = (...args) => JSON.parse(output(process.execPath, ["--expose-gc", "bench/properties.mjs", ...args]));
const repeated = (count, ...args) => Array.from({ length: count }, () => once(...args));
const row = (title, figure, limit, unit) => [
  title,
  rounded(figure) + unit + (figure > limit ? " **missed**" : ""),
  limit + unit,
];

function measureProperties() {
  for (const name of ["15 MB", "150 MB"]) OTHER_FILES[name].path();
  const growth = (name) => median(repeated(3, name, "150 MB")) / median(repeated(3, name, "15 MB"));
  const holds = repeated(3, "holds");
  const longest = (key) => Math.max(...holds.map((hold) => hold[key]));
  return [
    row("time to load 150 MB, over 15 MB", growth("loadTime"), 12, "x"),
    row("memory of 150 MB, over 15 MB", growth("loadMemory"), 12, "x"),
    row("longest hold of the event loop in `loadAsync` of 150 MB", longest("loading"), 20, " ms"),
    row("longest hold of the event loop in `saveFileAsync` of 150 MB", longest("saving"), 20, " ms"),
    row("time of two `loadAsync` at once, over one", once("twoAtOnce"), 1.5, "x"),
    row('`require("luxml")`', median(repeated(9, "startUp")), 25, " ms"),
    ...["//a | //b", "(//a)[last()]", "//i/following-sibling::i[1]"].map((query) =>
      row(
        `\`${query.replace("|", "\\|")}\` on 200,000 siblings, over 20,000`,
        median(repeated(3, "siblingQuery", query)),
        15,
        "x",
      ),
    ),
  ];
}

const measureGrowth = () =>
  Object.entries(GROWTH).map(([title, { size }]) =>
    row(`${title}: N = ${size.toLocaleString("en")}, over a tenth`, median(repeated(3, "growth", title)), 15, "x"),
  );

const measured = COMPARISONS.filter(({ job }) => isWanted(job)).map((comparison) => {
  console.error(`Measuring ${comparison.title}`);
  return { comparison, byFile: compare(comparison, Number(values.rounds)) };
});
const report = markdown(measured, [
  ...(isWanted("properties") ? measureProperties() : []),
  ...(isWanted("growth") ? measureGrowth() : []),
]);
console.log(report);

if (values.write) {
  const page = join(root, "docs/performance.md");
  const results = /(?<=<!-- results -->\n)[\s\S]*(?=<!-- end of results -->)/;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(results, () => `\n${report}\n`),
  );
  writeFileSync(join(root, "docs/performance.svg"), chart(measured));
}
