import { gzipSync } from "node:zlib";
import * as xml from "luxml";
import * as html from "luxml/html";
import { expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { collected, errorOf, untilError, utf16 } from "../support/reading.js";

const SOURCE = `<r>${Array.from({ length: 40_000 }, (_, n) => `<n>é${Math.imul(n, 2654435761)}</n>`).join("")}</r>`;
const PACKED = gzipSync(SOURCE);

test.each([
  ["one member", PACKED],
  ["two members", Buffer.concat([gzipSync(SOURCE.slice(0, 9)), gzipSync(SOURCE.slice(9))])],
  ["zeros after the end", Buffer.concat([PACKED, Buffer.alloc(100_000)])],
  ["UTF-16", gzipSync(utf16(`\uFEFF${SOURCE}`))],
])("%s is read by its first bytes", async (_, bytes) => {
  const file = fileWith(bytes);
  const texts = xml.parse(SOURCE).xpathValues("//n").join();
  for (const doc of [xml.load(file), await xml.loadAsync(file)])
    expect(doc.xpathValues("//n").join() === texts).toBe(true);
  for (const records of [[...xml.records(file, "n")], await collected(xml.recordsAsync(file, "n"))]) {
    expect(records.map((record) => record.text()).join() === texts).toBe(true);
  }
});

test("so is HTML", async () => {
  const file = fileWith(gzipSync("<p>x"));
  expect([html.load(file).xpathValue("//p"), (await html.loadAsync(file)).xpathValue("//p")]).toEqual(["x", "x"]);
});

test.each([
  ["cut short", PACKED.subarray(0, -4)],
  ["damaged: incorrect data check", Buffer.concat([PACKED.subarray(0, -8), Buffer.alloc(8)])],
  ["damaged", Buffer.concat([PACKED, Buffer.from("<more/>")])],
  ["damaged", Buffer.concat([PACKED, Buffer.alloc(3), PACKED])],
])("%#: data that is %s is an error, after the records before it", async (reason, bytes) => {
  const file = fileWith(bytes);
  const expected = { code: "ERR_XML_SYNTAX", file, message: expect.stringContaining(`gzip data is ${reason}`) };
  expect(errorOf(() => xml.load(file))).toMatchObject(expected);
  await expect(xml.loadAsync(file)).rejects.toMatchObject(expected);
  const read = untilError(xml.records(file, "n"));
  expect(read.at(-1)).toMatchObject(expected);
  expect(read.length).toBeGreaterThan(30_000);
});

test("limits count the inflated bytes, and stop it there", async () => {
  // The damage at the end is never reached.
  const file = fileWith(Buffer.concat([gzipSync(`<r>${"x".repeat(20e6)}`), Buffer.from("junk")]));
  const options = { limits: { maxBytes: 1e6 } };
  for (const read of [
    () => xml.load(file, options),
    () => [...xml.records(file, "r", options)],
    () => html.load(file, options),
  ]) {
    expect(errorOf(read).code).toBe("ERR_XML_LIMIT");
  }
  await expect(xml.loadAsync(file, options)).rejects.toMatchObject({ code: "ERR_XML_LIMIT" });
});
