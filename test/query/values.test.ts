import fc from "fast-check";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";

const doc = xml.parse(
  `<r><n>1</n><n>2</n><n>x</n><m>2</m><m>2</m><div>6</div><or>3</or><a-b>5</a-b><é日>7</é日><text>8</text></r>`,
);
const root = doc.root() as xml.XmlNode;

function check(cases: [query: string, expected: unknown][]): void {
  test.each(cases)("%s is %s", (query, expected) => {
    expect(root.xpathValue(query)).toBe(expected);
  });
}

describe("numbers", () => {
  check([
    ["string(-0)", "0"],
    ["-0", -0],
    ["1 div -0", -Infinity],
    ["string(0 div 0)", "NaN"],
    ["string(-1 div 0)", "-Infinity"],
    ["string(-12.50)", "-12.5"],
    ["number(' \t-.5\n')", -0.5],
    ["number('5.')", 5],
    ["number('+1')", Number.NaN],
    ["number('.')", Number.NaN],
    ["number('-')", Number.NaN],
    ["number('')", Number.NaN],
    ["number('- 1')", Number.NaN],
    ["number('0x10')", Number.NaN],
    ["number('Infinity')", Number.NaN],
    ["5 mod -2", 1],
    ["-5 mod 2", -1],
    ["5.5 mod 2", 1.5],
    ["round(2.5)", 3],
    ["round(-2.5)", -2],
    ["round(-0.5)", -0],
    ["round(0.49999999999999994)", 0],
    ["round(4503599627370497)", 4503599627370497],
    ["round(1 div 0)", Infinity],
    ["round(0 div 0)", Number.NaN],
    ["ceiling(-0.5)", -0],
    ["floor(-0.5)", -1],
    ["sum(none)", 0],
    ["sum(n)", Number.NaN],
    ["--'3'", 3],
  ]);

  test("print with the fewest digits, without an exponent, and read back", () => {
    const digits = (text: string) => text.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (n) => {
        const text = root.xpathValue("string($n)", { variables: { n } }) as string;
        expect(text).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
        expect(digits(text)).toBe(digits(String(n)));
        expect(root.xpathValue("number($text)", { variables: { text } })).toBe(n + 0);
      }),
      { numRuns: 3000, seed: 1 },
    );
  });

  test("are read to the nearest double", () => {
    fc.assert(
      fc.property(fc.stringMatching(/^\d{1,12}\.\d{0,12}$/), (text) => {
        expect(root.xpathValue(text)).toBe(Number(text));
      }),
      { numRuns: 3000, seed: 1 },
    );
    expect(root.xpathValue("9".repeat(400))).toBe(Infinity);
    expect(root.xpathValue(`0.${"0".repeat(400)}1`)).toBe(0);
  });
});

describe("strings", () => {
  check([
    ["string-length('héllo😀')", 6],
    ["substring('a😀é日b', 2, 3)", "😀é日"],
    ["substring('12345', 1.5, 2.6)", "234"],
    ["substring('12345', 0, 3)", "12"],
    ["substring('12345', 0 div 0, 3)", ""],
    ["substring('12345', 1, 0 div 0)", ""],
    ["substring('12345', -42, 1 div 0)", "12345"],
    ["substring('12345', -1 div 0, 1 div 0)", ""],
    ["substring('12345', -1 div 0)", "12345"],
    ["substring('12345', 1 div 0)", ""],
    ["translate('añb😀añ', 'ñ😀añ', '日x')", "日bx日"],
    ["translate('aba', 'aa', 'xy')", "xbx"],
    ["normalize-space(' a \t\r\n b\u00a0 ')", "a b\u00a0"],
    ["substring-before('abc', '')", ""],
    ["substring-after('abc', '')", "abc"],
    ["substring-after(concat('a-', 1, '-', true()), '-')", "1-true"],
    [`contains('${"a".repeat(80)}b', '${"a".repeat(40)}b')`, true],
    [`contains('${"a".repeat(80)}', '${"a".repeat(40)}b')`, false],
    ["starts-with('', '')", true],
  ]);

  test("a NUL in a literal is a character like any other", () => {
    expect(root.xpathValue("n = '1\0'")).toBe(false);
    expect(root.xpathValue("string-length('a\0b')")).toBe(3);
  });
});

describe("comparisons", () => {
  check([
    ["n = 2", true],
    ["n != 2", true],
    ["m != 2", false],
    ["m != m", false],
    ["n != n", true],
    ["none = none", false],
    ["none != 'a'", false],
    ["none = false()", true],
    ["none < true()", true],
    ["n > true()", false],
    ["2 > true()", true],
    ["2 = true()", true],
    ["'1.0' = 1", true],
    ["'1.0' = '1'", false],
    ["'a' < 'b'", false],
    ["2 > n", true],
    ["m < n", false],
    ["0 div 0 != 0 div 0", true],
    ["3 > 2 > 1", false],
    ["1 = 2 = 0", true],
    ["0 = 1 < 0", true],
  ]);
});

describe("a word or a star is an operator only after an operand", () => {
  check([
    ["div div or", 2],
    ["div * or", 18],
    ["* * *", 1],
    ["or or or", true],
    ["div div(2)", 3],
    ["1div 2", 0.5],
    ["a-b", "5"],
    ["a-b -or", 2],
    ["text", "8"],
    ["text/text ( )", "8"],
    ["child :: é日", "7"],
    ["count(/ | /*)", 2],
    ["1+2*3-4 mod 3", 6],
    ["-n|m", -1],
  ]);
});
