// Seeded properties of `stringify`, with libxml2 as the judge of what is valid.
import fc from "fast-check";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import * as xml from "luxml";
import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { batch, PAYMENTS } from "./payments.js";
import { root, xsd } from "./support.js";

type Fields = Record<string, unknown>;
type Path = (string | number)[];

const schema = compile(PAYMENTS);
const judge = XsdValidator.fromDoc(XmlDocument.fromString(PAYMENTS));

function expectAccepted(source: string): void {
  const doc = XmlDocument.fromString(source);
  try {
    judge.validate(doc);
  } finally {
    doc.dispose();
  }
}

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const pathsIn = (value: unknown, path: Path = []): Path[] =>
  Object.entries(isObject(value) ? value : {}).flatMap(([key, item]) => {
    const own = [...path, Array.isArray(value) ? Number(key) : key];
    return [own, ...pathsIn(item, own)];
  });
const textOf = (path: Path): string =>
  path
    .map((key) => (/^[a-z]+$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`))
    .join("")
    .slice(1);
const at = (value: unknown, path: Path) => path.reduce((inner, key) => (inner as Fields)[key], value) as Fields;

/** `ranks` gives the numbers by which keys are sorted. */
function shuffled(value: unknown, ranks: Iterator<number>): unknown {
  if (Array.isArray(value)) return value.map((item) => shuffled(item, ranks));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => ({ key, item, rank: ranks.next().value }));
  return Object.fromEntries(
    entries.sort((a, b) => a.rank - b.rank).map(({ key, item }) => [key, shuffled(item, ranks)]),
  );
}

const ranks = fc.noBias(fc.infiniteStream(fc.nat()));
const PATHS = pathsIn(batch()).slice(1);
const MARKUP = ["<x/>", "</p:Note><p:Note>", '" a="', "]]>", "&amp;", "<!--", "<?pi?>", "a\r\n\tb"];
const ODD = [
  undefined,
  null,
  "",
  " ",
  "x",
  "EUR",
  "1.5",
  "\0",
  "\ud800",
  -1,
  1.5,
  1e21,
  NaN,
  2n ** 70n,
  true,
  [],
  {},
  [[]],
  { x: 1 },
  new Date(0),
  Uint8Array.of(1),
  () => 1,
  Symbol.iterator,
];

test("the order of the keys makes no difference", () => {
  const expected = schema.stringify(batch(), { sortAttributes: true });
  expectAccepted(expected);
  const property = fc.property(ranks, (ranks) => {
    expect(schema.stringify(shuffled(batch(), ranks), { sortAttributes: true })).toBe(expected);
  });
  fc.assert(property, { seed: 22, numRuns: 200 });
});

test("with one value broken, the XML is valid, or the error has the path of that value", () => {
  const counts = { written: 0, refused: 0 };
  const [stream] = fc.sample(ranks, { seed: 22, numRuns: 1 });
  for (const path of PATHS) {
    for (const odd of [...ODD, ...MARKUP]) {
      const value = shuffled(batch(), stream);
      at(value, path.slice(0, -1))[path.at(-1) as string] = odd;
      let written: string;
      try {
        written = schema.stringify(value);
      } catch (error) {
        counts.refused++;
        const { code, path: found = "", message } = error as xml.XmlError;
        expect(code, message).toBe("ERR_XML_INVALID");
        expect(message.startsWith(`${found} `)).toBe(true);
        // Taking a value away can leave a choice or an item empty, or the next item out of place.
        const isRemoval = odd === undefined || (Array.isArray(odd) && odd.length === 0);
        const leavesGap = isRemoval && (path.includes("Account") || path.includes("#content"));
        const expected = textOf(leavesGap ? path.slice(0, 4) : path);
        expect(found.slice(0, expected.length), message).toBe(expected);
        continue;
      }
      counts.written++;
      expectAccepted(written);
    }
  }
  expect(Math.min(counts.written, counts.refused)).toBeGreaterThan(200);
});

test("no string becomes markup, as a value or as a key", () => {
  const count = (source: string) => xml.parse(source).xpathValue("count(//node()[not(self::text())] | //@*)");
  const free = PATHS.filter((path) => /^(Note|Othr|Town|k|@scheme)$/.test(`${path.at(-1)}`));
  const open = compile(xsd('<element name="r"/>'));
  for (const text of MARKUP) {
    const value = batch();
    for (const path of free) at(value, path.slice(0, -1))[path.at(-1) as string] = text;
    const written = schema.stringify(value);
    expect(count(written)).toBe(count(schema.stringify(batch())));
    expect(schema.parse(written, { exact: true })).toEqual(value);

    for (const key of [text, `@${text}`, `{u}${text}`]) {
      expect(() => open.stringify({ r: { [key]: "" } })).toThrow("is not in the schema");
    }
    const named = { r: { [`@{${text}}a`]: text, "#content": [text, { [`{${text}}a`]: {} }] } };
    expect(open.parse(open.stringify(named), { exact: true })).toEqual(named);
  }
});

interface Model {
  /** A name, "any", "sequence" or "choice". */
  kind: string;
  occurs: [number, number];
  children?: Model[];
}

const occurs = fc.constantFrom<[number, number]>([1, 1], [1, 1], [1, 1], [0, 1], [0, 1], [2, 2], [0, 3], [1, 3]);
const leaf = fc.record({ kind: fc.constantFrom("a", "b", "c", "d", "e", "any"), occurs });
const groupOf = (item: fc.Arbitrary<Model>): fc.Arbitrary<Model> =>
  fc.record({
    kind: fc.constantFrom("sequence", "sequence", "choice"),
    occurs,
    children: fc.array(item, { minLength: 1, maxLength: 3 }),
  });
const models = fc.noBias(groupOf(fc.oneof(leaf, groupOf(fc.oneof(leaf, leaf, groupOf(leaf))))));

function particleOf({ kind, occurs, children }: Model): string {
  const counts = `minOccurs="${occurs[0]}" maxOccurs="${occurs[1]}"`;
  if (children) return `<${kind} ${counts}>${children.map(particleOf).join("")}</${kind}>`;
  return kind === "any"
    ? `<any namespace="##other" processContents="lax" ${counts}/>`
    : `<element name="${kind}" type="xs:int" ${counts}/>`;
}

function namesFrom({ kind, occurs: [least, most], children }: Model, pick: (count: number) => number): string[] {
  return Array.from({ length: least + pick(most - least + 1) }, () => {
    if (!children) return kind === "any" ? `o:w${pick(2)}` : kind;
    return (kind === "choice" ? [children[pick(children.length)]] : children).flatMap((child) =>
      namesFrom(child, pick),
    );
  }).flat();
}

test("for any content model, shuffled keys give back the same children in the same order", () => {
  const [stream] = fc.sample(ranks, { seed: 22, numRuns: 1 });
  let tried = 0;
  for (const model of fc.sample(models, { seed: 22, numRuns: 1500 })) {
    let random: ReturnType<typeof compile>;
    try {
      random = compile(xsd(root(particleOf(model))));
    } catch (error) {
      // XML Schema forbids a model in which an element could match two particles.
      expect(error).toMatchObject({ code: "ERR_XML_SCHEMA" });
      continue;
    }
    tried++;
    for (let round = 0; round < 4; round++) {
      const children = namesFrom(model, (count) => stream.next().value % count)
        .map((name, n) => `<${name}>${n}</${name}>`)
        .join("");
      const source = `<r xmlns:o="o">${children}</r>`;
      const options = { raw: true, declaration: false, emptyElements: "pair", namespaces: { o: "o" } } as const;
      expect(
        random.stringify(shuffled(random.parse(source, { exact: true }), stream), options),
        particleOf(model),
      ).toBe(source);
    }
  }
  expect(tried).toBeGreaterThan(500);
});
