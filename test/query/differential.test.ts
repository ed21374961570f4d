import { isDeepStrictEqual } from "node:util";
import * as libxml2 from "libxml2-wasm";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { Random } from "./random.js";
import { randomDocument } from "./random-documents.js";
import { NAMESPACES, RandomQueries, VARIABLES } from "./random-queries.js";

const PAIRS = Number(process.env.LUXML_XPATH_PAIRS ?? 5000);
const QUERIES_PER_DOCUMENT = 25;

const isText = (node?: xml.XmlNode) => node?.type === "pcdata" || node?.type === "cdata";

/** XPath's nodes from `node` down, found without XPath. */
function listNodes(node: xml.XmlNode): xml.XmlNode[] {
  const isNode = (child: xml.XmlNode, i: number, all: xml.XmlNode[]) =>
    child.type !== "declaration" && !(isText(child) && isText(all[i - 1]));
  return [node, ...node.nodes().filter(isNode).flatMap(listNodes)];
}

/** One document in both libraries. A node is known by its place in document order. */
class Pair {
  readonly ours: xml.XmlNode[];
  readonly theirs: libxml2.XmlNode[];
  readonly #oracle: libxml2.XmlDocument;
  readonly #options: xml.XPathOptions;

  constructor(source: string) {
    const doc = xml.parse(source, { whitespace: "all" });
    this.#oracle = libxml2.XmlDocument.fromString(source, { option: libxml2.ParseOption.XML_PARSE_NOCDATA });
    this.ours = listNodes(doc.node());
    this.theirs = this.#oracle.find("/descendant-or-self::node()");
    const variables = Object.entries(VARIABLES).map(([name, query]) => {
      const value = this.#oracle.eval(query);
      return [name, Array.isArray(value) ? value.map((node) => this.ours[this.#placeOf(node)]).reverse() : value];
    });
    this.#options = { namespaces: NAMESPACES, variables: Object.fromEntries(variables) };
  }

  #placeOf(node: libxml2.XmlNode): number {
    const owner = node instanceof libxml2.XmlAttribute ? (node.parent as libxml2.XmlNode) : node;
    return this.theirs.findIndex((candidate) => candidate.isSameNode(owner));
  }

  expected(query: string, context: number) {
    const inlined = query.replace(/\$(\w)/g, (_, name: keyof typeof VARIABLES) => VARIABLES[name]);
    const value = this.theirs[context].eval(inlined, NAMESPACES);
    if (!Array.isArray(value)) return value;
    const places = value.map((node) => this.#placeOf(node));
    const values = value.map((node) => node.eval("string()"));
    return { places, values, firstPlace: places[0] ?? -1, firstValue: values[0] };
  }

  actual(query: string, context: number, givesNodes: boolean) {
    const node = this.ours[context];
    const firstValue = node.xpathValue(query, this.#options);
    if (!givesNodes) return firstValue;
    return {
      places: node.xpath(query, this.#options).map((match) => this.ours.indexOf(match)),
      values: node.xpathValues(query, this.#options),
      firstPlace: this.ours.indexOf(node.xpathOne(query, this.#options) as xml.XmlNode),
      firstValue,
    };
  }

  dispose(): void {
    this.#oracle.dispose();
  }
}

test(`agrees with libxml2 on ${PAIRS} generated pairs of document and query`, { timeout: 0 }, () => {
  const disagreements: string[] = [];
  for (let seed = 0; seed * QUERIES_PER_DOCUMENT < PAIRS && disagreements.length < 5; seed++) {
    const random = new Random(seed);
    const source = randomDocument(random);
    const queries = new RandomQueries(random);
    const pair = new Pair(source);
    expect(pair.ours.length, source).toBe(pair.theirs.length);
    for (let i = 0; i < QUERIES_PER_DOCUMENT; ) {
      const query = queries.next();
      const context = random.chance(40) ? 0 : random.below(pair.ours.length);
      const expected = pair.expected(query, context);
      // Most random paths match nothing, and agreeing on that shows little: only some of those count as a pair.
      if (typeof expected !== "object" || expected.places.length > 0 || random.chance(10)) i++;
      const actual = pair.actual(query, context, typeof expected === "object");
      if (!isDeepStrictEqual(actual, expected)) {
        disagreements.push(JSON.stringify({ seed, query, context, actual, expected, source }));
      }
    }
    pair.dispose();
  }
  expect(disagreements).toEqual([]);
});
