import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, edited, expectRefused, raw } from "../support/editing.js";

test("the declaration is read, set and removed", () => {
  const doc = xml.parse("<?xml version='1.0' standalone='no'?><!--c--><r/>");
  expect(doc.declaration).toEqual({ version: "1.0", standalone: false });
  doc.declaration = { version: "1.0", encoding: "UTF-8", standalone: true };
  expect(doc.save({ raw: true })).toBe('<?xml version="1.0" encoding="UTF-8" standalone="yes"?><!--c--><r/>');
  doc.declaration = undefined;
  expect([doc.declaration, doc.save({ raw: true })]).toEqual([undefined, '<?xml version="1.0"?><!--c--><r/>']);
});

test("a bad declaration is refused", () => {
  const set = (declaration: unknown) => (_: unknown, doc: xml.XmlDocument) => Object.assign(doc, { declaration });
  expectRefused("<r/>", set({ version: '1.0"?><x' }));
  expectRefused("<r/>", set({ version: "1.0", encoding: "klingon" }), "ERR_XML_ENCODING");
  expectRefused("<r/>", set({ version: "1.0", standalone: "yes" }), "TypeError");
});

test.each<[NonNullable<xml.XmlDocument["doctype"]>, string]>([
  [{ name: "r" }, "r"],
  [{ name: "r", systemId: 'a"b' }, `r SYSTEM 'a"b'`],
  [{ name: "r", publicId: "-//P", systemId: "s", subset: "<!--]>-->" }, 'r PUBLIC "-//P" "s" [<!--]>-->]'],
])("the doctype %j is set before the root, and reads back", (doctype, text) => {
  const doc = xml.parse("<!--c--><r/>");
  doc.doctype = doctype;
  expect(raw(doc)).toBe(`<!--c--><!DOCTYPE ${text}><r/>`);
  expect([doc.doctype, xml.parse(raw(doc), { strict: true }).doctype]).toEqual([doctype, doctype]);
});

test.each([
  { name: "a b" },
  { name: "1" },
  { name: "r", publicId: "no system id" },
  { name: "r", systemId: `'"` },
  { name: "r", subset: "]><evil/><!DOCTYPE r [" },
  { name: "r", subset: "<!ENTITY" },
])("the doctype %j is refused", (doctype) => {
  expectRefused("<!DOCTYPE old><r/>", (_, doc) => Object.assign(doc, { doctype }));
});

test("a new doctype applies at once", () => {
  const doc = xml.parse("<r/>");
  doc.doctype = { name: "r", subset: '<!ENTITY e "v"><!ATTLIST r k CDATA "&e;">' };
  expect([doc.entities(), doc.root()?.attrs(), doc.errors]).toEqual([{ e: "v" }, { k: "v" }, []]);
});

test("what a doctype supplied stays when it goes", () => {
  const source = '<!DOCTYPE r [<!ENTITY e "v"><!ATTLIST r k CDATA "d">]><r>&e;</r>';
  expect(edited(source, (_, doc) => Object.assign(doc, { doctype: undefined }))).toBe('<r k="d">v</r>');
  const doc = xml.parse(source);
  doc.node().nodes()[0].remove();
  expect([doc.doctype, doc.entities(), raw(doc)]).toEqual([undefined, {}, '<r k="d">v</r>']);
  at(doc, "/r").removeAttr("k");
  expect(raw(doc)).toBe("<r>v</r>");
});
