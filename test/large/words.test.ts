import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { canUnpack, unpack } from "../../scripts/lib/debian.mjs";
import { judged, keepsWordsApart, ours } from "../support/words.js";

const MODES: xml.ParseOptions[] = [
  {},
  { preserve: true },
  { whitespace: "all" },
  { comments: false, processingInstructions: false },
];

/** Undefined for what libxml2 refuses without the external entities that it is not given. */
function tryJudging(bytes: Buffer): string[] | undefined {
  try {
    return judged(bytes);
  } catch {
    return undefined;
  }
}

test.runIf(canUnpack()).each(["docbook-xsl", "unicode-cldr-core"])("every file of %s keeps its words", (name) => {
  const files = readdirSync(unpack(name)[0], { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(xml|xsl|svg|xsd)$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  const [misread, joined, unjudged] = [[], [], []];
  for (const file of files) {
    const bytes = readFileSync(file);
    const judgement = tryJudging(bytes);
    // Where libxml2 cannot judge, the mode that drops nothing does.
    const judge = judgement ? judged : (source: Buffer) => ours(xml.parse(source, { whitespace: "all" }));
    const expected = judgement ?? judge(bytes);
    if (!judgement) unjudged.push(file);
    for (const options of MODES) {
      using doc = xml.parse(bytes, options);
      const words = ours(doc);
      if (words.length !== expected.length || words.some((own, at) => own !== expected[at]))
        misread.push([file, options]);
      if (options.preserve || options.whitespace) continue;
      const saved = judge(doc.saveBuffer());
      if (!expected.every((own, at) => own === saved[at] || keepsWordsApart(own, saved[at])))
        joined.push([file, options]);
    }
  }
  console.log(`${files.length} files, of which libxml2 refuses ${unjudged.length}`);
  expect(files.length - unjudged.length).toBeGreaterThan(400);
  expect({ misread, joined }).toEqual({ misread: [], joined: [] });
});
