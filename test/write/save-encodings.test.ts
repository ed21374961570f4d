import * as xml from "luxml";
import { expect, test } from "vitest";
import { bytesOf, failureOf } from "../support/editing.js";

const TEXT = "a\\~é€Ж日本¥😀";

test.each(
  "UTF-8 UTF-16 UTF-16BE UTF-32 UTF-32BE ascii latin1 ISO-8859-9 windows-1252 KOI8-R cp932 EUC-JP GBK GB18030 Big5 cp949".split(
    " ",
  ),
)("every character reads back from %s", (encoding) => {
  const bytes = xml.build(["r", { k: TEXT }, TEXT, xml.cdata(TEXT)]).saveBuffer({ encoding });
  const root = xml.parse(bytes, { strict: true }).root();
  expect([root?.attr("k"), root?.text()]).toEqual([TEXT, TEXT + TEXT]);
});

test("characters are not cut where the output is encoded in pieces", () => {
  const text = "é😀".repeat(60_000);
  expect(
    xml
      .parse(xml.build(["r", text]).saveBuffer({ encoding: "UTF-16" }))
      .root()
      ?.text(),
  ).toBe(text);
});

test("a character that the encoding lacks becomes a reference", () => {
  const bytes = xml.build(["r", "é€"]).saveBuffer({ encoding: "latin1", raw: true });
  expect(bytes).toEqual(bytesOf('<?xml version="1.0" encoding="ISO-8859-1"?><r>\xE9&#8364;</r>'));
});

test.each(["<é/>", '<r é="1"/>', "<r><!--é--></r>", "<r><?p é?></r>", "<r>&é;</r>"])(
  "ASCII cannot hold %s",
  (source) => {
    for (const preserve of [false, true]) {
      expect(failureOf(() => xml.parse(source, { preserve }).saveBuffer({ encoding: "ascii" }))).toBe(
        "ERR_XML_ENCODING",
      );
    }
  },
);

test("a document from a code page is saved as UTF-8, and says so", () => {
  const doc = xml.parse(bytesOf('<?xml version="1.0" encoding="windows-1252"?><p>\x80</p>'));
  const expected = '<?xml version="1.0" encoding="UTF-8"?>\n<p>€</p>\n';
  expect([doc.saveBuffer().toString(), doc.save()]).toEqual([expected, expected]);
});

test("an encoding that is set on the declaration holds for bytes, until an option or a removal overrules it", () => {
  const doc = xml.build(["p", "€"]);
  doc.declaration = { version: "1.0", encoding: "windows-1252" };
  expect(doc.clone().saveBuffer()).toEqual(bytesOf('<?xml version="1.0" encoding="windows-1252"?>\n<p>\x80</p>\n'));
  const utf8 = '<?xml version="1.0" encoding="UTF-8"?>\n<p>€</p>\n';
  expect([doc.save(), doc.saveBuffer({ encoding: "utf-8" }).toString()]).toEqual([utf8, utf8]);
  doc.node().nodes()[0].remove();
  expect(doc.saveBuffer().toString()).toBe('<?xml version="1.0"?>\n<p>€</p>\n');
});

test.each<[xml.SaveOptions, string]>([
  [{}, "3c3f786d"],
  [{ bom: true }, "efbbbf3c"],
  [{ encoding: "UTF-16" }, "fffe3c00"],
  [{ encoding: "UTF-16BE", bom: false }, "003c003f"],
])("%j starts with %s", (options, start) => {
  expect(xml.parse("<r/>").saveBuffer(options).toString("hex", 0, 4)).toBe(start);
});

test("an unknown encoding, and a mark that the encoding lacks, are refused", () => {
  const doc = xml.parse("<r/>");
  expect(failureOf(() => doc.saveBuffer({ encoding: "klingon" }))).toBe("ERR_XML_ENCODING");
  expect(failureOf(() => doc.saveBuffer({ encoding: "latin1", bom: true }))).toBe("TypeError");
});
