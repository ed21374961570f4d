import * as xml from "luxml";
import { expect, test } from "vitest";

const doc = xml.parse("<r><n>+5</n><n> -1e3 </n><n>-INF</n><n>x</n></r>");

test.each([
  ["abs(//n)", 5],
  ["abs(//n[2])", 1000],
  ["abs(//n[3])", Infinity],
  ["abs(//n[4])", NaN],
  ["abs(//none)", NaN],
  ['matches("ı", "I", "i")', true],
  ['matches("i", "[ı]", "i")', true],
  ['matches("İ", "i", "i")', false],
  ['matches("\uFB05", "\uFB06", "i")', true],
  ['matches("\u0390", "\u1FD3", "i")', true],
])("%s is %s", (query, expected) => {
  expect(doc.xpathValue(query)).toBe(expected);
});
