import { once } from "node:events";
import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { bytes, chunked, errorOf, utf16 } from "../support/reading.js";
import { schemaOf } from "./support.js";

const schema = schemaOf('<element name="r" type="xs:anyType"/>');
const SOURCE = `<r>${"<a>é</a>".repeat(100)}</r>`;
const SIZE = Buffer.byteLength(SOURCE);

test.each([
  ["a string", SOURCE],
  ["UTF-8", Buffer.from(`\uFEFF${SOURCE}`)],
  ["UTF-16", utf16(SOURCE)],
])("validateAsync bounds %s by maxBytes, as validate does", async (_, source) => {
  const tooSmall = { limits: { maxBytes: SIZE - 1 } };
  expect(errorOf(() => schema.validate(source, tooSmall)).code).toBe("ERR_XML_LIMIT");
  await expect(schema.validateAsync(source, tooSmall)).rejects.toMatchObject({ code: "ERR_XML_LIMIT" });
  expect(await schema.validateAsync(source, { limits: { maxBytes: SIZE } })).toEqual([]);
});

test("of a stream, maxBytes bounds only each token", async () => {
  const stream = ReadableStream.from(chunked(SOURCE, 7));
  expect(await schema.validateAsync(stream, { limits: { maxBytes: 20 } })).toEqual([]);
});

test.each([
  ["a wrong end tag", "<r><a></b>"],
  ["the same in a large chunk", `<r><a></b>${" ".repeat(50_000)}`],
  ["JSON", '{"a": 1'],
  ["a fault in Latin-1", '<?xml version="1.0" encoding="latin1"?><r>é</b>'],
])("a stream that stalls after %s fails at once", async (_, start) => {
  const stream = new PassThrough();
  const closed = once(stream, "close").catch(() => {});
  stream.write(bytes(start));
  await expect(schema.validateAsync(stream)).rejects.toMatchObject({ code: "ERR_XML_SYNTAX" });
  await closed;
});

test("small chunks that never wait still let a timer abort", async () => {
  async function* endless() {
    yield "<r>";
    for (;;) yield "<a>some text</a>".repeat(20);
  }
  const validating = schema.validateAsync(endless(), { signal: AbortSignal.timeout(1) });
  await expect(validating).rejects.toMatchObject({ name: "TimeoutError" });
});
