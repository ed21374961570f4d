import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, failureOf, rootOf } from "../support/editing.js";

test("indent may be a count of spaces, and empty elements compact", () => {
  const root = rootOf("<r><a/></r>");
  expect(root.toString({ indent: 3, emptyElements: "compact" }).trimEnd()).toBe("<r>\n   <a/>\n</r>");
  for (const indent of [-1, 1.5, 65, Number.NaN]) expect(failureOf(() => root.toString({ indent }))).toBe("TypeError");
});

test.each([false, true])(
  "escape writes references in text and attributes, and all reads back (preserve: %s)",
  (preserve) => {
    const doc = xml.parse('<r k="a\u00A0b"><t>\u00A0\'😀</t><c><![CDATA[x\u00A0y]]></c><!--\u00A0--></r>', {
      preserve,
    });
    const saved = doc.save({ escape: { "\u00A0": "&#160;", "'": "&apos;", "😀": "&#x1F600;" } });
    expect(saved).toContain('k="a&#160;b"');
    expect(saved).toContain("<t>&#160;&apos;&#x1F600;</t>");
    expect(xml.parse(saved, { strict: true }).xpathValues("//@k | //t | //c | //comment()")).toEqual([
      "a\u00A0b",
      "\u00A0'😀",
      "x\u00A0y",
      "\u00A0",
    ]);
  },
);

test("escape takes only references that read back as their character", () => {
  const doc = xml.parse('<!DOCTYPE r [<!ENTITY nbsp "&#160;">]><r>\u00A0</r>');
  const named = { "\u00A0": "&nbsp;" };
  expect(doc.save({ escape: named })).toContain("<r>&nbsp;</r>");
  expect(failureOf(() => doc.save({ escape: named, doctype: false }))).toBe("TypeError");
  expect(failureOf(() => at(doc, "/r").toString({ escape: named }))).toBe("TypeError");
  for (const wrong of [{ a: "&#98;" }, { a: "<b/>" }, { a: "&lt;" }, { ab: "&#97;" }, { a: "&#97;x" }, { a: 97 }]) {
    expect(failureOf(() => doc.save({ escape: wrong as never }))).toBe("TypeError");
  }
});

test.each([false, true])("XML 1.1's controls and line ends are written as references (preserve: %s)", (preserve) => {
  const doc = xml.parse('<?xml version="1.1"?><r k="&#x85;">&#x92;&#x85;&#x2028;&#x1b;</r>', { preserve });
  const root = at(doc, "/r");
  root.setText(`${root.text()}x`);
  root.setAttr("k", "\u2028\x1b");
  expect(doc.save()).toMatch(/^[ -~\n]*$/);
  expect(xml.parse(doc.save()).xpathValues("/r | //@k")).toEqual(["\x92\x85\u2028\x1bx", "\u2028\x1b"]);
  expect(failureOf(() => root.setText("\0"))).toBe("ERR_XML_EDIT");
  expect(failureOf(() => rootOf("<r/>").setText("\x1b"))).toBe("ERR_XML_EDIT");
});
