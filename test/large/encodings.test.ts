import { spawnSync } from "node:child_process";
import { join } from "node:path";
import * as xml from "luxml";
import { beforeAll, expect, test } from "vitest";
import { install } from "../../scripts/lib/debian.mjs";
import { temporaryFolder } from "../support/editing.js";
import { LEGACY_ENCODINGS } from "../support/encodings.js";

const range = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));

const PLANE = ["\t", "\n", "\r", ...range(0x20, 0xd7ff), ...range(0xe000, 0xfffd)];
/** Some converters join a mark to the letter before it. */
const MARKED = [..."aeoâאבויש"].flatMap((letter) =>
  [...range(0x300, 0x323), ...range(0x5b0, 0x5c3)].map((mark) => letter + mark),
);
const TEXT = [...PLANE, ...MARKED, "😀"].join("");

function readByXmllint(file: string, query: string): string {
  const { status, stdout, stderr } = spawnSync("xmllint", ["--xpath", query, file], { maxBuffer: 1 << 26 });
  expect([status, stderr.toString().slice(0, 200)]).toEqual([0, ""]);
  return stdout.toString();
}

/** A failure then shows a few characters, not all of them. */
function firstDifference(read: string): string | undefined {
  const at = TEXT.split("").findIndex((unit, index) => read[index] !== unit);
  return at < 0 ? undefined : `U+${TEXT.charCodeAt(at).toString(16)} reads ${JSON.stringify(read.slice(at, at + 5))}`;
}

beforeAll(() => install({ "libxml2-utils": "xmllint" }));

const SAVES: xml.SaveOptions[] = [
  ...[...LEGACY_ENCODINGS, "UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE"].map((encoding) => ({ encoding })),
  // The only form of UTF-32 that libxml2 2.9 recognises.
  { encoding: "UTF-32BE", bom: false },
];

test.each(SAVES)("xmllint reads every character back from $encoding", (options) => {
  const file = join(temporaryFolder(), "all.xml");
  xml.build(["r", { a: TEXT }, ["t", TEXT], ["c", xml.cdata(TEXT)]]).saveFile(file, options);
  for (const path of ["/r/@a", "/r/t", "/r/c"]) {
    expect(firstDifference(readByXmllint(file, `string(${path})`)), path).toBeUndefined();
    expect(firstDifference(`${xml.load(file).xpathValue(`string(${path})`)}`), path).toBeUndefined();
  }
});
