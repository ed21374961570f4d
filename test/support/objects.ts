// Random data to write, and random ways to lay it out.
import fc from "fast-check";

export const SETTINGS = { numRuns: Number(process.env.LUXML_RUNS ?? 600), seed: Number(process.env.LUXML_SEED ?? 13) };

const PIECES = ["x", "y z", "é", "😀", "<", "&", ">", '"', "'", "]]>", "<b>", "&amp;", " ", "\n", "\r", "\t", "\x7F"];
export const anyText = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }).map((pieces) => pieces.join(""));

export const layouts = fc.record(
  {
    indent: fc.constantFrom(2, "", "\t "),
    raw: fc.constantFrom(false, false, true),
    newline: fc.constantFrom("\n", "\r\n"),
    margin: fc.constantFrom("", " "),
    declaration: fc.boolean(),
    emptyElements: fc.constantFrom("pair", "compact", "self-close"),
  },
  { requiredKeys: [] },
);

export const rareLayouts = fc.record(
  {
    attributePerLine: fc.boolean(),
    sortAttributes: fc.constantFrom(true, (a: string, b: string) => b.localeCompare(a)),
    escape: fc.constant({ é: "&#233;" }),
  },
  { requiredKeys: [] },
);
