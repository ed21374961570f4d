import type { Random } from "./random.js";

export const ELEMENT_NAMES = ["a", "a", "a", "b", "b", "c", "p:a", "q:b", "日本"];
// No "e", which libxml2 reads as part of a number.
export const TEXTS = ["1", "2", "3", "0.5", " 4 ", "a", "b", "a b", " x \n y ", "ñ", "日本語", "😀b", "i1", "i2 i3"];
const URIS = ["urn:a", "urn:b"];

/** Namespaces, mixed content and non-ASCII text. Some are large enough to be indexed, and some have a wide element. */
export function randomDocument(random: Random): string {
  let budget = random.pick([10, 25, 50, 90]);
  let ids = 0;
  let wideElements = random.chance(15) ? 1 : 0;

  const attribute = (percent: number, name: string, value: () => string) =>
    random.chance(percent) ? ` ${name}="${value()}"` : "";
  const attributes = () =>
    attribute(8, "xmlns", () => random.pick(URIS)) +
    attribute(40, "k", () => random.pick(TEXTS)) +
    attribute(30, "n", () => String(random.below(7) - 2)) +
    attribute(15, "p:k", () => random.pick(TEXTS)) +
    attribute(15, "xml:id", () => `i${++ids}`) +
    attribute(10, "xml:lang", () => random.pick(["fr", "FR-ca", "pt", "fry", ""]));
  const leaf = () =>
    random.one(
      () => random.pick(TEXTS),
      () => random.pick(TEXTS),
      () => random.pick(TEXTS),
      () => `<![CDATA[${random.pick(TEXTS)}]]>`,
      () => `<!--${random.pick(TEXTS)}-->`,
      () => `<?${random.pick(["a", "t"])} ${random.pick(TEXTS)}?>`,
    );
  const content = (depth: number): string => {
    if (random.chance(25) && wideElements-- > 0) {
      return random.repeat(130, 160, () => (random.chance(2) ? element(5) : "<!--w-->"));
    }
    return random.repeat(depth === 0 ? 6 : 0, depth === 0 ? 9 : 5, () =>
      budget-- > 0 && depth < 6 && random.chance(60) ? element(depth + 1) : budget > 0 ? leaf() : "",
    );
  };
  const element = (depth: number): string => {
    const name = random.pick(ELEMENT_NAMES);
    const rebinding = attribute(8, "xmlns:p", () => random.pick(URIS));
    return `<${name}${rebinding}${attributes()}>${content(depth)}</${name}>`;
  };

  const root = `<r xmlns:p="urn:a" xmlns:q="urn:b"${attributes()}>${content(0)}</r>`;
  // From after the root, libxml2's preceding axis lacks the root unless something comes before it.
  return random.pick([root, `<?xml version="1.0"?>${root}`, `<!--top--><?t top?>${root}<!--last-->`]);
}
