import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as xml from "luxml";
import * as html from "luxml/html";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/editing.js";
import { chunked, errorOf } from "../support/reading.js";

test.each([
  ["gzip", "ERR_XML_SYNTAX", gzipSync("<a>text</a>")],
  // The first bytes of each.
  ["bzip2", "ERR_XML_SYNTAX", Buffer.from("425a6839314159265359a1b2", "hex")],
  ["xz", "ERR_XML_SYNTAX", Buffer.from("fd377a585a000004e6d6b446", "hex")],
  ["zstd", "ERR_XML_SYNTAX", Buffer.from("28b52ffd04582100003c612f3e", "hex")],
  ["LZ4", "ERR_XML_SYNTAX", Buffer.from("04224d186440a704", "hex")],
  ["a zip archive", "ERR_XML_SYNTAX", Buffer.from("504b03040a0000000000", "hex")],
  ["a 7z archive", "ERR_XML_SYNTAX", Buffer.from("377abcaf271c0004", "hex")],
  // <?xml version="1.0"?><a/>, and <a/>
  ["EBCDIC", "ERR_XML_ENCODING", Buffer.from("4c6fa7949340a58599a28996957e7ff14bf07f6f6e4c81616e", "hex")],
  ["EBCDIC", "ERR_XML_ENCODING", Buffer.from("4c81616e", "hex")],
])("%s is named by every reader", async (name, code, bytes) => {
  const expected = { code, message: expect.stringContaining(`found ${name}`), line: 1, column: 1 };
  const file = join(temporaryFolder(), "input");
  // A file is inflated, but only once.
  writeFileSync(file, name === "gzip" ? gzipSync(bytes) : bytes);
  for (const read of [
    () => xml.parse(bytes),
    () => xml.parse(bytes, { encoding: "latin1", recover: true }),
    () => xml.load(file),
    () => [...xml.records(file, "a")],
    () => [...xml.events(chunked(bytes, 1))],
  ]) {
    expect(errorOf(read)).toMatchObject(expected);
  }
  await expect(xml.loadAsync(file)).rejects.toMatchObject({ ...expected, file });
});

test("a path given for XML gets the same hint from every reader", async () => {
  const { message } = errorOf(() => xml.parse("feed.xml"));
  expect(message).toContain("use load");
  expect(errorOf(() => [...xml.events("feed.xml")]).message).toBe(message);
  expect(errorOf(() => xml.scan(Buffer.from("feed.xml"), {})).message).toBe(message);
  await expect(xml.scanAsync("feed.xml" as never, {})).rejects.toMatchObject({ message });
  expect([...xml.events(["<a>", "feed.xml", "</a>"])]).toHaveLength(3);
});

test("HTML names a compressed format too, but text that starts like one is read", () => {
  expect(errorOf(() => html.parse(Buffer.from("PK\x03\x04\n\0"))).message).toContain("a zip archive, expected HTML");
  expect(html.parse(Buffer.from("BZh9 is a word")).xpathValue("//body")).toBe("BZh9 is a word");
});
