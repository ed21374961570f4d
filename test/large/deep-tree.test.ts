import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, raw } from "../support/editing.js";

const DEPTH = 1_000_000;
const DEEP = `${"<a>".repeat(DEPTH)}<z k="1">é</z>${"</a>".repeat(DEPTH)}`;

test("a tree 1,000,000 deep is read", () => {
  const doc = xml.parse(DEEP, { limits: { maxDepth: 2 * DEPTH } });
  const [root, leaf] = [at(doc, "/a"), at(doc, "//z")];
  let deepest = 0;
  root.walk((_, depth) => {
    deepest = Math.max(deepest, depth);
  }, "post");
  expect([deepest, root.descendants().length, root.textContent()]).toEqual([DEPTH + 1, DEPTH, "é"]);
  expect([leaf.path().length, leaf.inheritedAttr("none"), leaf.namespaces()]).toEqual([2 * DEPTH + 2, undefined, {}]);
  expect([String(leaf), doc.unexpandedEntities()]).toEqual(['<z k="1">é</z>', []]);
  expect(Object.keys(root.toObject() as object)).toEqual(["a"]);
  expect(at(xml.build(root.toTree()), "/a").equals(root)).toBe(true);
  for (const text of [raw(doc), `<a>${root.innerXml()}</a>`, doc.toHtml()]) expect(text === DEEP).toBe(true);
  expect(root.toString({ sortAttributes: true, attributePerLine: true }).replace(/[\n\t]/g, "") === DEEP).toBe(true);
});
