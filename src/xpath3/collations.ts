// The collations of the Unicode Collation Algorithm, as far as Intl.Collator has them.
import { describe } from "../arguments.js";
import { Refusal } from "./refusal.js";

type Compare = (a: string, b: string) => number;

const UCA = /^http:\/\/www\.w3\.org\/2013\/collation\/UCA(?:\?(.*))?$/s;
const STRENGTHS = ["primary", "secondary", "tertiary", "quaternary", "identical"];

/** The values that can be followed. */
const PARAMETERS = new Map([
  ["fallback", /^(yes|no)$/],
  ["strength", /^(primary|secondary|tertiary|identical|[1235])$/],
  ["alternate", /^(non-ignorable|shifted|blanked)$/],
  ["maxVariable", /^punct$/],
  ["backwards", /^no$/],
  ["normalization", /^(yes|no)$/],
  ["caseLevel", /^(yes|no)$/],
  ["caseFirst", /^(upper|lower)$/],
  ["numeric", /^(yes|no)$/],
]);

function isKnownLanguage(tag: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

function comparerFor(uri: string): Compare {
  const refusal = (expected: string) =>
    new Refusal("FOCH0002", `found the collation ${describe(uri)}, expected ${expected}`);
  const match = UCA.exec(uri);
  if (!match) throw refusal("one such as http://www.w3.org/2013/collation/UCA?lang=de;strength=primary");
  const given = new Map((match[1] ?? "").split(";").map((pair) => pair.split("=", 2) as [string, string]));
  const level = STRENGTHS.indexOf(given.get("strength") ?? "") + 1 || Number(given.get("strength")) || 3;
  const isExact = given.get("fallback") === "no";
  for (const [name, value = ""] of given) {
    if (name === "" || (name === "lang" ? isKnownLanguage(value) : PARAMETERS.get(name)?.test(value))) continue;
    if (isExact) throw refusal(`one without ${name}=${value}, which cannot be followed`);
    given.delete(name);
  }
  const hasCaseLevel = given.get("caseLevel") === "yes";
  const { compare } = new Intl.Collator(given.get("lang") ?? "en", {
    sensitivity: level === 1 ? (hasCaseLevel ? "case" : "base") : level === 2 && !hasCaseLevel ? "accent" : "variant",
    ignorePunctuation: (given.get("alternate") ?? "non-ignorable") !== "non-ignorable",
    caseFirst: given.get("caseFirst") as "upper" | "lower" | undefined,
    numeric: given.get("numeric") === "yes",
  });
  if (level < 4 || (level === 4 && given.get("alternate") !== "shifted")) return compare;
  return (a, b) =>
    compare(a, b) || Number(a.normalize("NFD") > b.normalize("NFD")) - Number(a.normalize("NFD") < b.normalize("NFD"));
}

/** The digits of a label are letters, so that labels compare as text does. */
const [LOWEST, HIGHEST] = [1n, 26n ** 12n];
const labelOf = (number: bigint): string =>
  Array.from(number.toString(26).padStart(12, "0"), (digit) =>
    String.fromCharCode(97 + Number.parseInt(digit, 26)),
  ).join("");
const numberIn = (label: string): bigint =>
  Array.from(label.slice(0, 12).padEnd(12, "a")).reduce(
    (sum, letter) => sum * 26n + BigInt(letter.charCodeAt(0) - 97),
    0n,
  );

/** A label between two others. Steps from an end are short, so that sorted input leaves room. */
function between(low: string | undefined, high: string | undefined): string {
  const [least, most] = [
    low === undefined ? LOWEST - 1n : numberIn(low),
    high === undefined ? HIGHEST : numberIn(high),
  ];
  if (most - least <= 1n) {
    const shared = labelOf(least);
    return shared + between(low?.slice(12) || undefined, high?.startsWith(shared) ? high.slice(12) : undefined);
  }
  const half = (most - least) / 2n;
  const step = (low === undefined) === (high === undefined) || half < 2n ** 24n ? half : 2n ** 24n;
  return labelOf(low === undefined ? most - step : least + step);
}

/** One collation, for one run. */
export class Collation {
  readonly compare: Compare;
  /** The texts that have a key, in order. */
  readonly #keyed: { text: string; key: string }[] = [];

  constructor(uri: string) {
    this.compare = comparerFor(uri);
  }

  /** Intl has no sort keys. So each new text gets a label between those of its neighbours, which holds for this run. */
  keyOf(text: string): string {
    const keyed = this.#keyed;
    let [low, high] = [0, keyed.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = this.compare(text, keyed[middle].text);
      if (order === 0) return keyed[middle].key;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    const key = between(keyed[low - 1]?.key, keyed[low]?.key);
    keyed.splice(low, 0, { text, key });
    return key;
  }
}
