// A little of everything, for runtimes and bundles that cannot run the other tests. It gives the engine's name.
module.exports = async (xml, html) => {
  const same = (actual, expected) => {
    if (JSON.stringify(actual) !== JSON.stringify(expected)) throw new Error(`Expected ${expected}, but got ${actual}`);
  };
  const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

  const doc = xml.parse("<r><a  n='1'>é😀</a><a n='2.5'/></r>", { preserve: true });
  same(doc.xpathValue("string(sum(//@n) div 3)"), "1.1666666666666667");
  doc.xpathOne("//a[2]").append(["b", "<"], xml.parse("<c>1</c>").root());
  same(doc.save(), "<r><a  n='1'>é😀</a><a n='2.5'><b>&lt;</b><c>1</c></a></r>");

  const legacy = xml.parse(bytes('<?xml version="1.0" encoding="windows-1252"?><a>\x80</a>'));
  same(legacy.root().text(), "€");
  for (const encoding of ["UTF-8", "UTF-16BE", "UTF-32", "ISO-8859-1", "Shift_JIS", "EUC-KR", "Big5", "GB18030"]) {
    same(
      xml
        .parse(xml.build(["a", "é日😀"]).saveBuffer({ encoding }))
        .root()
        .text(),
      "é日😀",
    );
  }
  same(html.parse(bytes("<meta charset=iso-8859-2><p>\xB1")).xpathValue("//p"), "ą");

  const long = `<r>${"<i>日本</i>".repeat(100_000)}</r>`;
  same((await xml.parseAsync(long)).xpath("//i").length, 100_000);
  let count = 0;
  for await (const record of xml.recordsAsync([long], "i")) count += record.text().length;
  same(count, 200_000);

  const error = await xml.parseAsync("<a>\n</b>").catch((thrown) => thrown);
  same([error instanceof xml.XmlError, error.code, error.line], [true, "ERR_XML_SYNTAX", 2]);
  return xml.engine;
};
