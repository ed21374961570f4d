// Saxon-HE, on Java, is the judge of decimal and date arithmetic.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { evaluateOne } from "luxml/xpath3";
import { expect, test } from "vitest";
import { install, unpack } from "../../scripts/lib/debian.mjs";
import { Random } from "../query/random.js";
import { fileWith } from "../support/files.js";

const random = new Random(31);
const digits = (most: number) => random.repeat(1, most, () => String(random.below(10)), "");
const sign = () => random.pick(["", "", "-"]);
const two = (least: number, most: number) => String(least + random.below(most - least + 1)).padStart(2, "0");
// Saxon counts the places of a quotient from a coefficient without its last zeros, so these end in none.
const decimal = () =>
  `(${sign()}${digits(random.pick([2, 9, 30]))}.${digits(random.pick([1, 4, 20]))}${1 + random.below(9)})`;
const integer = () => `(${sign()}${digits(random.pick([2, 18, 40]))}${1 + random.below(9)})`;
const number = () => random.one(decimal, decimal, integer);
const zone = () => random.pick(["Z", "+05:30", "-11:00", "+14:00"]);
const day = () =>
  `${1600 + random.below(800)}-${random.one(
    () => `${two(1, 12)}-${two(1, 28)}`,
    () => random.pick(["01-31", "03-30", "12-31"]),
  )}`;
const time = () => `${two(0, 23)}:${two(0, 59)}:${two(0, 59)}${random.pick(["", `.${digits(3)}`])}`;
const date = () => `xs:date('${day()}${zone()}')`;
const dateTime = () => `xs:dateTime('${day()}T${time()}${zone()}')`;
const months = () => `xs:yearMonthDuration('${sign()}P${digits(2)}Y${digits(2)}M')`;
const seconds = () => `xs:dayTimeDuration('${sign()}P${digits(4)}DT${digits(2)}H${digits(3)}.${digits(3)}S')`;

const expression = () =>
  random.one(
    () => `${number()} ${random.pick(["+", "-", "*", "idiv", "mod", "lt"])} ${number()}`,
    () => `round(${number()} div ${number()}, 18)`,
    // Saxon 9.9 rounds a long negative integer towards zero, unless it is a decimal.
    () => `${random.pick(["round", "round-half-to-even"])}(${number()} + 0.0, ${random.below(12) - 4})`,
    () => `${random.pick(["floor", "ceiling", "abs", "xs:integer"])}(${number()})`,
    () => `format-number(${number()}, '#,##0.00')`,
    () => `${random.one(date, dateTime)} ${random.pick(["+", "-"])} ${random.one(months, seconds)}`,
    () => `${dateTime()} ${random.pick(["-", "lt"])} ${dateTime()}`,
    () => `${date()} - ${date()}`,
    () => `xs:time('${time()}') + ${seconds()}`,
    // It prints no valid time after a shift of more than a day.
    () => `adjust-dateTime-to-timezone(${dateTime()}, xs:dayTimeDuration('${sign()}PT${random.below(10)}H'))`,
    // Saxon throws on some products of a duration that has a fraction of a second.
    () => `${random.one(months, () => seconds().replace(/\.\d+/, ""))} * ${random.below(50)}`,
    () => `format-date(${date()}, '[Y]-[d] [W] [FNn]', 'en', 'ISO', ())`,
  );

test("5,000 random calculations agree with Saxon-HE", () => {
  install({ "default-jre-headless": "java" });
  const jar = join(unpack("libsaxonhe-java")[0], "usr/share/java/Saxon-HE.jar");
  const expressions = Array.from({ length: 5000 }, expression);
  const query = fileWith(`string-join((${expressions.map((one) => `string(${one})`).join(",\n")}), '|')`);
  const args = ["-Xss64m", "-cp", jar, "net.sf.saxon.Query", `-q:${query}`, "!method=text"];
  const expected = execFileSync("java", args, { encoding: "utf8" }).replaceAll("[Calendar: AD]", "").split("|");
  const found = expressions.map((one) => evaluateOne(`string(${one})`));
  expect(
    expressions.flatMap((one, at) =>
      found[at] === expected[at] ? [] : `${one} gave ${found[at]}, not ${expected[at]}`,
    ),
  ).toEqual([]);
});
