import * as xml from "luxml";
import { expect, test } from "vitest";
import { Random } from "./random.js";
import { errorOf } from "./support.js";

const doc = xml.parse("<r/>");
const matches = (text: string, pattern: string, flags = "", timeout?: number) =>
  doc.xpathValue("matches($text, $pattern, $flags)", { variables: { text, pattern, flags }, timeout });
const replace = (text: string, pattern: string, by: string, flags = "") =>
  doc.xpathValue("replace($text, $pattern, $by, $flags)", { variables: { text, pattern, by, flags } });

test.each(
  [
    ["^\\p{Lu}\\p{Ll}+$", "", "Éa", "éa"],
    ["^\\P{L}$", "", "😀", "ж"],
    ["\\p{IsGreek}\\p{IsLatin-1Supplement}\\p{IsEmoticons}", "", "αé😀", "aé😀"],
    ["^[a-z-[aeiou-[e]]]+$", "", "bed", "bad"],
    ["^[^a-c-[x]]$", "", "y", "x"],
    ["^\\i\\c*$", "", "é:a-1", "1a"],
    ["^\\d\\w\\s$", "", "٣é\n", "3_ "],
    ["^[-a][a-][\\w-.]$", "", "---", "-b-"],
    ["a.b", "", "a😀b", "a\rb"],
    ["a.b", "s", "a\nb", "ab"],
    ["^b$", "m", "a\nb\nc", "ab\nc"],
    ["b$", "", "ab", "b\n"],
    ["^[a-k]σ$", "i", "\u212Aς", "lσ"],
    ["[^q]", "i", "a", "Q"],
    ["\\p{Lu}", "i", "A", "a"],
    ["a b [ ]", "x", "ab ", "a b "],
    ["a.(", "q", "a.(", "ab("],
    ["^(?:ab){2,3}\\$$", "", "abab$", "ab$"],
    ["^.{0,60000}$", "", "x".repeat(60_000), "x".repeat(60_001)],
  ].map((row) => [row[0], row[1], row.slice(2)]),
)("%s with flags %j", (pattern, flags, [yes, no]) => {
  expect([matches(yes, pattern, flags), matches(no, pattern, flags)]).toEqual([true, false]);
});

test.each([
  ["banana", "a.*a", "*", "b*"],
  ["banana", "a.*?a", "*", "b*na"],
  ["2024-02-30", "(\\d+)-(\\d+)-(\\d+)", "$3.$2.$1 ($0)", "30.02.2024 (2024-02-30)"],
  ["xy", "(x)|(y)", "[$1|$2|$3]", "[x||][|y|]"],
  ["x", "(x)", "$10\\$\\\\", "x0$\\"],
  ["aaa", "^a", "b", "baa"],
])("replace(%j, %j, %j)", (text, pattern, by, expected) => {
  expect(replace(text, pattern, by)).toBe(expected);
});

test.each([
  ["matches(., '(a)\\1')", "a back-reference at character 4"],
  ["matches(., '(?=a)')", "look-arounds"],
  ["matches(., '\\b')", '"b" at character 2'],
  ["matches(., '(a')", 'expected ")"'],
  ["matches(., 'a)')", "closes nothing"],
  ["matches(., '*a')", '"*" at character 1'],
  ["matches(., 'a{2,1}')", "below the least"],
  ["matches(., '[z-a]')", "the end of a range"],
  ["matches(., '[]')", '"]"'],
  ["matches(., '\\p{Greek}')", "IsGreek"],
  ["matches(., 'a', 'g')", "flags"],
  ["replace(., 'a*', '')", "matches an empty string"],
  ["replace(., 'a', '$')", 'a lone "$"'],
])("%s is refused, even where nothing is tested", (call, reason) => {
  expect(errorOf(() => doc.xpath(`//none[${call}]`))).toMatchObject({
    code: "ERR_XML_XPATH",
    column: 8,
    message: expect.stringContaining(reason),
  });
});

test("a pattern that is too large or too deep meets a limit, and so does a slow one", () => {
  for (const pattern of [
    "((a{1000}){1000}){1000}",
    "a{99999999999999999999}",
    "(".repeat(100_000),
    "[a-".repeat(100_000),
  ]) {
    expect(errorOf(() => matches("a", pattern)).code).toBe("ERR_XML_LIMIT");
  }
  expect(errorOf(() => matches("a".repeat(1e6), "a{0,50000}b", "", 20)).code).toBe("ERR_XML_LIMIT");
});

// Any of these would take hours in quadratic time.
test("the time is linear in the text", () => {
  const text = "a".repeat(1e6);
  for (const pattern of ["^(a+)+b", "(a|aa)*c", "(.*)*(.*)*b"]) expect(matches(text, pattern)).toBe(false);
  expect(replace(text, "a*b|a", "")).toBe("");
  const random = new Random(1);
  const noise = random.repeat(30_000, 30_000, () => random.pick(["a", "b"]));
  expect([
    matches(`${noise}a${"b".repeat(20)}`, "a[ab]{20}$"),
    matches(`${noise}${"b".repeat(21)}`, "a[ab]{20}$"),
  ]).toEqual([true, false]);
});

test("it agrees with RegExp on their common syntax", () => {
  const random = new Random(Number(process.env.LUXML_SEED ?? 13));
  const ONE = [
    "a",
    "b",
    "B",
    "é",
    "😀",
    ".",
    "\\.",
    "\\n",
    "\\d",
    "\\D",
    "\\s",
    "\\S",
    "[ab]",
    "[^a]",
    "[a-é\\d]",
    "[^\\sB-C]",
  ];
  const REPEATS = ["*", "+", "?", "{2}", "{1,}", "{0,2}", "{1,3}"];
  for (let run = 0; run < Number(process.env.LUXML_RUNS ?? 6000); run++) {
    const flags = random.pick(["", "", "s", "m", "i"]);
    const one = () => random.pick(flags === "i" || random.chance(90) ? ONE : ["\\p{L}", "\\P{Ll}", "[\\p{Nd}\\p{So}]"]);
    const repeat = () => random.pick(REPEATS) + random.pick(["", "", "?"]);
    // JavaScript ends a loop at a turn that takes nothing, and clears its groups at each. That changes what is matched, but not whether.
    const isAny = random.chance(50);
    const choice = (depth: number, isLooped: boolean): string =>
      random.repeat(
        1,
        2,
        () => (isLooped && !isAny ? one() : "") + random.repeat(0, 3, () => piece(depth, isLooped)),
        "|",
      );
    const piece = (depth: number, isLooped: boolean): string => {
      if (random.chance(8)) return random.pick(["^", "$"]);
      if (depth === 0 || random.chance(60)) return one() + (random.chance(40) ? repeat() : "");
      return random.chance(50)
        ? `(?:${choice(depth - 1, true)})${repeat()}`
        : `(${isLooped ? "?:" : ""}${choice(depth - 1, isLooped)})`;
    };
    const pattern = `(${choice(2, false)})()`;
    const theirs = new RegExp(pattern, `u${flags}`);
    for (let count = 0; count < 4; count++) {
      // In XPath, a line feed at the end starts no line.
      const text = random
        .repeat(0, 8, () => random.pick(["a", "a", "b", "B", "é", "É", "😀", "1", ".", " ", "\n"]))
        .replace(/\n+$/, "");
      const replaces = !isAny && !theirs.test("");
      const ours = [matches(text, pattern, flags), replaces && replace(text, pattern, "<$1|$2>", flags)];
      const expected = [theirs.test(text), replaces && text.replace(new RegExp(theirs, `g${theirs.flags}`), "<$1|$2>")];
      if (ours.join() !== expected.join())
        expect({ pattern, flags, text, result: ours }).toEqual({ pattern, flags, text, result: expected });
    }
  }
});
