// Recursion would crash these tests, and a quadratic loop would keep them from ending.
import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, collectGarbage } from "../support/editing.js";

const DEPTH = 1_000_000;
const DEEP = `${"<a>".repeat(DEPTH)}<z k="1">é</z>${"</a>".repeat(DEPTH)}`;
const parseDeep = (preserve: boolean) => xml.parse(DEEP, { preserve, limits: { maxDepth: 2 * DEPTH } });

test.each([false, true])("a tree 1,000,000 deep is edited (preserve: %s)", async (preserve) => {
  const doc = parseDeep(preserve);
  const root = at(doc, "/a");
  expect(doc.saveBuffer({ encoding: "ascii" }).includes("&#233;")).toBe(true);
  doc.doctype = { name: "a", subset: '<!ATTLIST z d CDATA "v">' };
  at(doc, "//z").setText("new");
  root.normalize();
  root.setNamespace("urn:1");
  const top = at(root, "*");
  top.replaceWith(top.clone());
  root.append(top);
  root.removeChild("a");
  await collectGarbage();
  const saved = xml.parse(doc.clone().save({ doctype: false }), { limits: { maxDepth: 2 * DEPTH } });
  expect(at(saved, "/a").equals(root)).toBe(true);
});

test("a deep tree that is added to an indented file is saved", () => {
  const doc = xml.parse("<r>\n <b/>\n</r>", { preserve: true });
  at(doc, "/r").append(at(parseDeep(false), "/a"));
  expect(doc.save().replace(/\n */g, "") === `<r><b/>${DEEP}</r>`).toBe(true);
});

const WIDTH = 200_000;

test.each([false, true])("each of 200,000 siblings is added, printed, moved and removed (preserve: %s)", (preserve) => {
  const source = '<!DOCTYPE r [<!ATTLIST p:i d CDATA "v">]>\n<r xmlns:p="urn:1">\n <from/>\n <to/>\n</r>';
  const doc = xml.parse(source, { preserve });
  const [from, to] = at(doc, "/r").children();
  const items = Array.from({ length: WIDTH }, () => from.appendChild("p:i"));
  expect(new Set(items.map(String))).toEqual(new Set(['<p:i xmlns:p="urn:1" d="v" />']));
  for (const item of items) to.prepend(item);
  const saved = xml.parse(doc.save(), { preserve });
  const savedItems = at(saved, "/r/to").children();
  for (const item of savedItems) item.remove();
  expect([savedItems.length, saved.xpathValue("count(//*)"), saved.save().length < 200]).toEqual([WIDTH, 3, true]);
});

test("one run of text in 200,000 pieces is replaced", () => {
  const root = at(xml.parse(`<r>${"t<!---->".repeat(WIDTH)}</r>`), "/r");
  root.setText("z");
  expect(root.textContent()).toBe("z");
});
