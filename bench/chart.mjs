// The benchmark's results as a picture: a dot for each input, on a logarithmic scale.
import { ratioOf } from "./comparisons.mjs";
import { REAL_FILES } from "./inputs.mjs";
import { rounded } from "./report.mjs";

const [LEFT, WIDTH, TOP, STEP] = [320, 370, 60, 22];
const [LEAST, MOST] = [0.25, 200];
const [BLUE, GREY] = ["#1f6feb", "#d0d7de"];

const x = (ratio) => (LEFT + (Math.log(ratio / LEAST) / Math.log(MOST / LEAST)) * WIDTH).toFixed(1);
const text = (at, y, words, more = "") => `<text x="${at}" y="${y}"${more}>${words}</text>`;
const dot = (at, y, isReal) => `<circle cx="${at}" cy="${y}" r="4" fill="${isReal ? BLUE : "#fff"}" stroke="${BLUE}"/>`;

function row({ comparison, byFile }, index) {
  const [peer, y] = [comparison.peers[0], TOP + index * STEP];
  const ratios = Object.values(byFile).map((results) => ratioOf(comparison, results, peer));
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
  return [
    text(LEFT - 8, y + 4, `${comparison.title} (${peer})`, ' text-anchor="end"'),
    `<path d="M${x(least)} ${y}H${x(most)}" stroke="${BLUE}"/>`,
    ...Object.keys(byFile).map((name, at) => dot(x(ratios[at]), y, name in REAL_FILES)),
    text(LEFT + WIDTH + 12, y + 4, `${[...new Set([least, most].map(rounded))].join(" to ")}x`),
  ];
}

export function chart(measured) {
  const rows = measured.filter(({ comparison }) => !comparison.cost && comparison.job !== "compile");
  const bottom = TOP + rows.length * STEP - 10;
  const axis = [1, 2, 5, 10, 20, 50, 100].flatMap((ratio) => [
    `<path d="M${x(ratio)} ${TOP - 12}V${bottom}" stroke="${ratio === 1 ? "#57606a" : GREY}"/>`,
    text(x(ratio), bottom + 16, `${ratio}x`, ' text-anchor="middle"'),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 ${bottom + 28}" font-family="sans-serif" font-size="12">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(LEFT, 18, "How many times faster luxml is than the peer in brackets", ' font-weight="bold"'),
    dot(LEFT + 4, 33, true),
    text(LEFT + 14, 37, "a real file"),
    dot(LEFT + 104, 33, false),
    text(LEFT + 114, 37, "a generated input"),
    ...axis,
    ...rows.flatMap(row),
    "</svg>\n",
  ].join("\n");
}
