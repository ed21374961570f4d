import fc from "fast-check";
import { newNt, newUnix, type Path } from "luxml/path";
import { describe, expect, test } from "vitest";

const start = fc.constantFrom("", "", "\\\\", "\\\\?\\", "\\\\.\\", "\\\\?\\UNC\\", "//./UNC/", "C:", "/");
const piece = fc.constantFrom("/", "\\", "\\", ".", "..", "?", "C:", "UNC", "a", "b.c", " ", "é");
const text = fc.tuple(start, fc.array(piece, { maxLength: 9 })).map(([head, rest]) => head + rest.join(""));
const settings = { seed: 3, numRuns: 5000 };

const facts = (path: Path) => [
  `${path}`,
  path.prefix(),
  path.components(),
  path.hasRoot(),
  path.hasTrailingSeparator(),
];

describe.each([
  ["NT", newNt],
  ["Unix", newUnix],
])("%s", (_, parse) => {
  test("printing and parsing is stable", () => {
    fc.assert(
      fc.property(text, (input) => {
        expect(facts(parse(parse(input).toString()))).toEqual(facts(parse(input)));
      }),
      settings,
    );
  });

  test("normalizeDots keeps the prefix and the root, and is done after one pass", () => {
    fc.assert(
      fc.property(text, (input) => {
        const [before, after] = [parse(input), parse(input).normalizeDots()];
        expect([after.prefix(), after.hasRoot()]).toEqual([before.prefix(), before.hasRoot()]);
        expect(facts(after.normalizeDots())).toEqual(facts(after));
      }),
      settings,
    );
  });

  test("relativeTo undoes join", () => {
    const below = fc
      .array(fc.constantFrom("a", "b", ".."), { maxLength: 6 })
      .map((names) => parse(`/${names.join("/")}`));
    fc.assert(
      fc.property(below, below, (target, base) => {
        expect(`${base.join(target.relativeTo(base) as Path).normalizeDots()}`).toBe(`${target.normalizeDots()}`);
      }),
      settings,
    );
  });
});
