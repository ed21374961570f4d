import * as xml from "luxml";
import { expect, test } from "vitest";

test.each([true, false, 12n])("setters and trees write %s as stringify does", (value) => {
  const expected = xml.parse(xml.stringify({ r: { "@a": value, "@b": value, "@c": value, "#text": value } }));
  const doc = xml.parse('<r c=""/>');
  doc.root().setAttr("a", value);
  doc.root().setAttrs({ b: value }).setText(value);
  doc.xpathSet("//@c", value);
  expect(doc.root().toObject()).toEqual(expected.root().toObject());
  expect(xml.build(["r", { a: value }]).xpathValue("string(//@a)")).toBe(String(value));
});
