// Work that must take time in proportion to its size.
import { createRequire } from "node:module";
import { time } from "./timing.mjs";

const require = createRequire(import.meta.url);
const xml = () => require("luxml");
const xpath3 = () => require("luxml/xpath3");
const numbers = (count) => Array.from({ length: count }, (_, i) => i);
const each = (count, make) => numbers(count).map(make).join("");
const children = (count, child, options) => xml().parse(`<r>${each(count, () => child)}\n</r>`, options);
const declaring = (count) => xml().parse(`<r${each(count, (i) => ` xmlns:p${i}="urn:${i}"`)}><p0:a><p1:b/></p0:a></r>`);
const childrenOfRoot = (doc) => doc.root().children();
const removeEach = (nodes) => {
  for (const node of nodes) node.remove();
};
const lists = (count) => `<r>${each(count, (i) => `<e${i}><v>1</v></e${i}>`)}</r>`;
const pathsInLists = (count) => numbers(count).map((i) => `/r/e${i}/v`);

/** By title: the larger N, the document for an N, what is prepared untimed, and the work on that. */
export const GROWTH = {
  "XPath 3.1: a map, built entry by entry": {
    size: 200_000,
    make: () => xml().parse("<r/>"),
    work: (doc, n) =>
      xpath3().evaluate("map:size(fold-left(1 to $n, map {}, function($m, $i) { map:put($m, $i, $i) }))", doc, {
        variables: { n },
      }),
  },
  "XPath 3.1: `distinct-values`": {
    size: 200_000,
    make: (count) => xml().parse(`<r>${each(count, (i) => `<i k="${i >> 1}"/>`)}</r>`),
    work: (doc) => xpath3().evaluate("count(distinct-values(//@k))", doc),
  },
  "`id($k)`, then `setAttr`": {
    size: 100_000,
    make: (count) => xml().parse(`<r>${each(count, (i) => `<i xml:id="k${i}"/>`)}</r>`),
    work(doc, count) {
      for (let i = 0; i < count; i++) doc.xpathOne("id($k)", { variables: { k: `k${i}` } }).setAttr("seen", "1");
    },
  },
  '`removeChild("i")`, with `whitespace: "all"`': {
    size: 100_000,
    make: (count) => children(count, "\n <i/>", { whitespace: "all" }),
    work(doc, count) {
      for (let i = 0; i < count; i++) doc.root().removeChild("i");
    },
  },
  "`remove()`, preserved, between comments that were not read": {
    size: 30_000,
    make: (count) => children(count, "\n <!--c-->\n <i/>", { preserve: true, comments: false }),
    prepare: childrenOfRoot,
    work: removeEach,
  },
  "`remove()`, preserved, between blank lines": {
    size: 300_000,
    make: (count) => children(count, "\n\n <i/>", { preserve: true }),
    prepare: childrenOfRoot,
    work: removeEach,
  },
  // At 30,000 nothing is collected at all, so this shows the growth once the collector is at work on both sides.
  "the same, larger": {
    size: 1_000_000,
    make: (count) => children(count, "\n\n <i/>", { preserve: true }),
    prepare: childrenOfRoot,
    work: removeEach,
  },
  "one `remove()` under N declarations": { size: 100_000, make: declaring, prepare: childrenOfRoot, work: removeEach },
  "one `clone()` under N declarations": {
    size: 100_000,
    make: declaring,
    work: (doc) => doc.root().children()[0].clone(),
  },
  "one query with `namespaces` under N declarations": {
    size: 100_000,
    make: declaring,
    work: (doc) => doc.xpath("//n:b", { namespaces: { n: "urn:1" } }),
  },
  "one `setAttrs` of N attributes": {
    size: 100_000,
    make: () => xml().parse("<r/>"),
    prepare: (doc, count) => [doc.root(), Object.fromEntries(numbers(count).map((i) => [`a${i}`, "v"]))],
    work: ([root, attrs]) => root.setAttrs(attrs),
  },
  "`replaceWith` on each top-level element": {
    size: 30_000,
    make: (count) => xml().parse("<i/>".repeat(count)),
    prepare: (doc) => doc.node().children(),
    work(elements) {
      for (const element of elements) element.replaceWith(["n"]);
    },
  },
  "`nextSibling` of a name that is not there": {
    size: 50_000,
    make: (count) => children(count, "<i/>"),
    prepare: childrenOfRoot,
    work(nodes) {
      for (const node of nodes) node.nextSibling("missing");
    },
  },
  "`canonical()` of each element, preserved": {
    size: 20_000,
    make: (count) => children(count, "\n <i>\n  <v/>\n </i>", { preserve: true }),
    prepare: childrenOfRoot,
    work(nodes) {
      for (const node of nodes) node.canonical();
    },
  },
  "`parseObject` with N paths in `arrays`": {
    size: 5_000,
    make: () => xml().document(),
    prepare: (_, count) => [lists(count), pathsInLists(count)],
    work: ([source, arrays]) => xml().parseObject(source, { arrays }),
  },
  "`toObject` with N paths in `types`": {
    size: 5_000,
    make: (count) => xml().parse(lists(count)),
    prepare: (doc, count) => [doc, Object.fromEntries(pathsInLists(count).map((path) => [path, "number"]))],
    work: ([doc, types]) => doc.toObject({ types }),
  },
};

/** The time at the larger N, over the time at a tenth of it. */
export async function growthOf(title) {
  const { size, make, prepare = (doc) => doc, work } = GROWTH[title];
  const timeAt = async (count) => {
    const before = () => {
      const doc = make(count);
      const input = prepare(doc, count);
      // Else the work would pay for the garbage of the run before.
      globalThis.gc();
      return { doc, input };
    };
    const { ms } = await time(({ input }) => work(input, count), { before, after: ({ doc }) => doc.dispose() });
    return ms;
  };
  const small = await timeAt(size / 10);
  return (await timeAt(size)) / small;
}
