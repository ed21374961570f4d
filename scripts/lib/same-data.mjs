// Decides whether two documents hold the same data. It reads their trees, and uses nothing of the exact shape.
import { parse } from "luxml";

const collapsed = (text) => text.replace(/[ \t\r\n]+/g, " ").replace(/^ | $/g, "");
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const BOOLEANS = { __proto__: null, true: "1", false: "0" };
const numberOf = (text) => (NUMBER.test(text) ? Number(text) : { INF: Infinity, "-INF": -Infinity }[text]);

function expanded(name, node, isAttribute = false) {
  const [, prefix = "", local] = /^(?:([^:]*):)?(.*)$/s.exec(name);
  if (prefix === "xml") return `{xml}${local}`;
  const uri = isAttribute && prefix === "" ? "" : (node.namespaces()[prefix] ?? (prefix === "" ? "" : undefined));
  return uri === undefined ? name : `{${uri}}${local}`;
}

/** A tree does not know types, so any of these spellings may differ. `typedValueDifference` closes that gap. */
function sameValue(a, nodeA, b, nodeB) {
  if (a === b && !a.includes(":")) return true;
  const [wordsA, wordsB] = [a, b].map((text) => collapsed(text).split(" "));
  const sameWord = (x, y) =>
    x === y ||
    (BOOLEANS[x] ?? x) === (BOOLEANS[y] ?? y) ||
    (numberOf(x) !== undefined && numberOf(x) === numberOf(y)) ||
    expanded(x, nodeA) === expanded(y, nodeB);
  return wordsA.length === wordsB.length && wordsA.every((word, at) => sameWord(word, wordsB[at]));
}

const attributesOf = (node) =>
  new Map(
    Object.entries(node.attrs())
      .filter(([name]) => !/^xmlns(:|$)/.test(name))
      .map(([name, value]) => [expanded(name, node, true), value]),
  );

/** The text before each child element, and after the last. */
function textsOf(node) {
  const texts = [""];
  for (const child of node.nodes()) {
    if (child.type === "element") texts.push("");
    else if (child.type === "pcdata" || child.type === "cdata") texts[texts.length - 1] += child.value;
  }
  return texts;
}

/** Each declaration in the schema's files that has a default or a fixed value. */
export function givenValuesIn(files) {
  return files.flatMap((bytes) => {
    const doc = parse(bytes, { recover: true });
    return doc.xpath("//*[@default or @fixed][@name or @ref]").map((node) => ({
      kind: node.localName,
      local: (node.attr("name") ?? node.attr("ref")).trim().replace(/.*:/, ""),
      text: node.attr("default") ?? node.attr("fixed"),
      node,
    }));
  });
}

function differenceIn(a, b, givenValues) {
  const isGiven = (kind, name, text) =>
    givenValues().some(
      (given) => given.kind === kind && name.endsWith(`}${given.local}`) && sameValue(given.text, given.node, text, b),
    );
  const name = expanded(a.name, a);
  if (name !== expanded(b.name, b)) return `it became ${expanded(b.name, b)}`;
  const [before, after] = [attributesOf(a), attributesOf(b)];
  for (const [key, value] of before) {
    if (!after.has(key)) return `the attribute ${key} is lost`;
    if (!sameValue(value, a, after.get(key), b))
      return `the attribute ${key} was "${value}", and is "${after.get(key)}"`;
  }
  for (const [key, value] of after) {
    if (!before.has(key) && !isGiven("attribute", key, value)) return `the attribute ${key} is new`;
  }
  const [textsA, textsB] = [textsOf(a), textsOf(b)];
  if (textsA.length !== textsB.length) return `it had ${textsA.length - 1} children, and has ${textsB.length - 1}`;
  if (textsA.length === 1 && textsA[0] === "" && textsB[0] !== "" && isGiven("element", name, textsB[0]))
    return undefined;
  const at = textsA.findIndex((text, at) => !sameValue(text, a, textsB[at], b));
  return at < 0 ? undefined : `the text "${textsA[at]}" became "${textsB[at]}"`;
}

/** The first difference in elements, attributes, values or order. `givenValues` gives what `givenValuesIn` did. */
export function treeDifference(before, after, options, givenValues) {
  const docs = [parse(before, { ...options, whitespace: "all" }), parse(after, { whitespace: "all" })];
  try {
    for (const pending = [docs.map((doc) => doc.root())]; pending.length > 0; ) {
      const [a, b] = pending.pop();
      const difference = differenceIn(a, b, givenValues);
      if (difference) return `${a.path()}: ${difference}`;
      const others = b.children();
      for (const [at, child] of a.children().entries()) pending.push([child, others[at]]);
    }
    return undefined;
  } finally {
    for (const doc of docs) doc.dispose();
  }
}

/** Without prefixes, and with a decimal or a boolean in one spelling. Digits and white space stay. */
const comparable = (text) =>
  /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)
    ? text
        .replace(/^\+?(-?)0*/, "$1")
        .replace(/(\.\d*?)0*$/, "$1")
        .replace(/\.$/, "")
        .replace(/^-$/, "")
    : text.replace(/(?<=^| )[^\s:]+:(?=[^\s:/]+( |$))/g, "");

const leavesOf = (value) =>
  typeof value === "object" && value !== null
    ? Object.values(value).flatMap(leavesOf)
    : [typeof value === "string" ? JSON.stringify(comparable(BOOLEANS[value] ?? value)) : String(value)];

/**
 * The default shape has its own reader, which keeps each digit of a decimal and all white space that counts. So its values
 * show what `treeDifference` has to let pass.
 */
export function typedValueDifference(schema, before, after, options) {
  const [a, b] = [schema.parse(before, options), schema.parse(after)].map((value) => leavesOf(value).sort());
  const at = (a.length > b.length ? a : b).findIndex((_, at) => a[at] !== b[at]);
  return at < 0 ? undefined : `the value ${a[at]} became ${b[at]}`;
}
