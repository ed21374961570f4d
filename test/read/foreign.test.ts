import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/editing.js";
import { chunked, errorOf } from "../support/reading.js";

test.each([
  ["gzip", "ERR_XML_SYNTAX", gzipSync("<a>text</a>")],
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
