import { createRequire } from "node:module";
import { join } from "node:path";
import { parse, XmlError, XmlNode } from "luxml";
import { evaluate } from "luxml/xpath3";
import { expect, test } from "vitest";
import { Random } from "../query/random.js";
import { randomDocument } from "../query/random-documents.js";
import { NAMESPACES, RandomQueries } from "../query/random-queries.js";
import { packageRoot } from "../support/files.js";

// The compatibility mode and the path without the optimiser have no public option.
const { runQuery } = createRequire(join(packageRoot, "package.json"))("./dist/xpath3/run.js");

test.each([true, false])("the compatibility mode agrees with XPath 1.0 (optimised: %s)", (isOptimised) => {
  const random = new Random(23);
  const queries = new RandomQueries(random, false);
  let compared = 0;
  for (let round = 0; round < 100; round++) {
    const source = randomDocument(random);
    const doc = parse(source, { whitespace: "all" });
    const variables = { s: "a", n: 2, t: true, v: doc.xpath("//b | //c") };
    const options = { namespaces: NAMESPACES, variables };
    const settings = {
      namespaces: Object.entries(NAMESPACES),
      variables: Object.entries(variables),
      dialect: { isCompatible: true, isOptimised },
    };
    for (let i = 0; i < 40; i++) {
      const query = queries.next();
      const context = random.pick([doc.node(), ...doc.xpath("//*")]);
      let items: unknown[];
      try {
        // Even in this mode, these give nothing for an empty sequence, where 1.0 gives NaN.
        const later = query.replace(/\b(round|floor|ceiling)\(/g, "(function($$x) { $1(number($$x)) })(");
        items = runQuery(later, context, settings);
      } catch (error) {
        // Comparisons no longer chain, sum() refuses what is no number, and a few arguments are no longer converted.
        if (error instanceof XmlError && /^(XPST0003|FORG0001|XPTY0004)$/.test(error.standardCode ?? "")) continue;
        throw error;
      }
      const value = context.xpathValue(query, options);
      const isScalar =
        typeof value !== "undefined" && !items.some((item) => item instanceof XmlNode || "parent" in Object(item));
      // An integer has no negative zero.
      const plain = (scalar) => (typeof value === "number" ? Number(scalar) + 0 : scalar);
      const found = items.map((item) => (isScalar ? plain(item) : item instanceof XmlNode ? item : item.parent()));
      const expected = isScalar ? [plain(value)] : context.xpath(query, options);
      const isSame = found.length === expected.length && found.every((one, at) => Object.is(one, expected[at]));
      compared++;
      expect(isSame, `${query} gave ${found}, not ${expected}, in round ${round}`).toBe(true);
    }
  }
  expect(compared).toBeGreaterThan(3400);
});

const rows = Array.from(
  { length: 30 },
  (_, n) => `<o c="k${n % 7}" n="${n}"><l>k${n % 3}</l><l>k${n % 5}</l><o c="k1"/></o>`,
);
const shop = parse(
  `<r>${Array.from({ length: 12 }, (_, n) => `<c id="k${n % 9}" n="${n}"/>`).join("")}${rows.join("")}</r>`,
);

test.each([
  "for $o in //o return //c[@id = $o/@c]/@n",
  "for $c in //c return //o[l = $c/@id and @n > 3][2]/@n",
  "for $c in //c return count(//o[$c/@id eq @c])",
  "for $n in 1 to 5 return //c[@n = $n]/@id",
  "let $ids := //c/string(@id) return //o[l = $ids]/@n",
  "for $o in //o[@n < 3], $l in $o/l return (//o[@c = $l][@n = $o/@n], $l[. = //c[position() < 3]/@id])",
  "for $d in (/, parse-xml('<r><c id=\"k1\"/></r>')), $n in 1 to 2 return $d/r/c[count(//c) > $n]/@id",
  "for $n in 1 to 3 return (//o/l)[$n], //o/l[last()]/preceding::c[1]/@n, (//o//o | //l)[position() = 4]",
  "let $f := function($f, $e) { ($e/@c, $e/o ! $f($f, .), if ($e/l and $f($f, $e/l[1])) then 1 else 2) } return $f($f, /r)",
  "let $a := (1, 2, 3), $b := ($a, 4), $c := ($a, 5), $x := [1, 2, 3] return ($b, $c, array:append($x, 4)?*, array:append($x, 5)?*)",
])("the optimiser changes nothing in %s", (query) => {
  const texts = `(${query}) ! (if (. instance of node()) then path() else string())`;
  const plain = runQuery(texts, shop, { dialect: { isOptimised: false } });
  expect(plain).not.toEqual([]);
  expect(evaluate(texts, shop)).toEqual(plain);
});

test("exact arithmetic agrees with BigInt", () => {
  const random = new Random(5);
  const number = () =>
    BigInt(
      random.pick(["", "-"]) +
        random.repeat(1, random.pick([3, 19, 60]), () => random.pick(["0", "9", "9", String(random.below(10))]), ""),
    );
  for (let i = 0; i < 2000; i++) {
    const [a, b] = [number(), number() || 1n];
    const found = evaluate("$a + $b, $a - $b, $a * $b, $a idiv $b, $a mod $b", undefined, { variables: { a, b } });
    expect(found.map(BigInt), `${a} and ${b}`).toEqual([a + b, a - b, a * b, a / b, a % b]);
  }
});

test("a map agrees with JavaScript's, and its copies do not change", () => {
  const random = new Random(6);
  const keys = Array.from({ length: 3000 }, () => (random.chance(70) ? 1 : -1) * (1 + random.below(400)));
  const model = new Set<number>();
  for (const key of keys) key > 0 ? model.add(key) : model.delete(-key);
  const query = `let $apply := fold-left(?, ?, function($m, $k) { if ($k > 0) then map:put($m, $k, 0) else map:remove($m, -$k) }),
    $map := $apply($keys, map {}), $other := $apply($keys ! (-.), $map) return map:keys($map)`;
  expect(evaluate(query, undefined, { variables: { keys } })).toEqual([...model]);
});
