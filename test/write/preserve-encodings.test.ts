import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, bytesOf } from "../support/editing.js";

const declaring = (encoding: string): string => `<?xml version='1.0' encoding='${encoding}'?>\r\n`;
const body = (text: string, value: string): string => `<r a='${text}' b='${value}'>${text}<e/></r>\r\n`;
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

test.each<[string, (value: string) => Buffer]>([
  ["UTF-8 with a mark", (value) => Buffer.from(`\uFEFF${body("é😀", value)}`)],
  ["UTF-16LE", (value) => utf16(`\uFEFF${declaring("utf-16")}${body("é😀", value)}`)],
  ["UTF-16BE without a mark", (value) => utf16(declaring("UTF-16") + body("é😀", value)).swap16()],
  ["a code page", (value) => bytesOf(declaring("cp1252") + body("\x80\xE9", value))],
  ["a declaration that the bytes contradict", (value) => Buffer.from(declaring("utf-16") + body("é", value))],
  [
    "both of Shift_JIS's spellings",
    (value) => bytesOf(declaring("Shift_JIS") + body("\x81\xE6\x87\x9A\xFA\x5B\xED\x40", value)),
  ],
])("%s keeps every byte but the edited ones", (_, bytesWith) => {
  const doc = xml.parse(bytesWith("old"), { preserve: true });
  expect(doc.saveBuffer()).toEqual(bytesWith("old"));
  at(doc, "/r").setAttr("b", "new value");
  expect([doc.saveBuffer(), doc.clone().saveBuffer()]).toEqual([bytesWith("new value"), bytesWith("new value")]);
});

test("a new character that the file's encoding lacks becomes a reference", () => {
  const doc = xml.parse(bytesOf(declaring("latin1") + body("\xE9", "")), { preserve: true });
  at(doc, "/r").setAttr("b", "ñ€");
  expect(doc.saveBuffer()).toEqual(bytesOf(declaring("latin1") + body("\xE9", "\xF1&#8364;")));
});

test("a string is written to bytes in the encoding that it declares", () => {
  const source = declaring("latin1") + body("é", "");
  const doc = xml.parse(source, { preserve: true });
  expect([doc.save(), doc.saveBuffer()]).toEqual([source, bytesOf(source)]);
});

test("encoding and bom change only what they name", () => {
  const doc = xml.parse(bytesOf(declaring("latin1") + body("\xE9", "")), { preserve: true });
  expect(doc.saveBuffer({ encoding: "UTF-8", bom: true }).toString()).toBe(
    `\uFEFF${declaring("UTF-8")}${body("é", "")}`,
  );
  expect(doc.saveBuffer({ encoding: "ascii" }).toString()).toBe(declaring("US-ASCII") + body("&#233;", ""));
  expect(xml.parse(Buffer.from("\uFEFF<r />"), { preserve: true }).saveBuffer({ bom: false }).toString()).toBe("<r />");
});

test.each<xml.SaveOptions>([{ encoding: "latin1" }, { encoding: "UTF-16BE", bom: false }])(
  "a file with no declaration gets one where readers need it: %j",
  (options) => {
    const saved = xml.parse(xml.parse("<r>é</r>", { preserve: true }).saveBuffer(options), { strict: true });
    expect([saved.root()?.text(), saved.declaration?.version]).toEqual(["é", "1.0"]);
  },
);
