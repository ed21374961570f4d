import { gzipSync } from "node:zlib";
import * as xml from "luxml";
import * as html from "luxml/html";
import { expect, onTestFinished, test } from "vitest";
import { latin1, luxml } from "../cli/support.js";
import { schemaOf } from "../schema/support.js";
import { fileWith } from "../support/files.js";
import { collected, errorOf, untilError, utf16 } from "../support/reading.js";

const SOURCE = `<r>${Array.from({ length: 40_000 }, (_, n) => `<n>é${Math.imul(n, 2654435761)}</n>`).join("")}</r>`;
const PACKED = gzipSync(SOURCE);

test.each([
  ["one member", PACKED],
  ["two members", Buffer.concat([gzipSync(SOURCE.slice(0, 9)), gzipSync(SOURCE.slice(9))])],
  ["zeros after the end", Buffer.concat([PACKED, Buffer.alloc(100_000)])],
  ["an empty member", Buffer.concat([gzipSync(""), PACKED])],
  [
    "every field of a header",
    Buffer.concat([latin1("\x1F\x8B\x08\x1E\0\0\0\0\0\x03\x02\0xya.xml\0note\0\xB0\xBB"), PACKED.subarray(10)]),
  ],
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
  ["damaged: incorrect length check", Buffer.concat([PACKED.subarray(0, -4), Buffer.alloc(4)])],
  ["cut short", Buffer.concat([PACKED, PACKED.subarray(0, 2)])],
  ["cut short", Buffer.concat([PACKED, PACKED.subarray(0, 11)])],
  ["damaged", Buffer.concat([PACKED, PACKED.subarray(0, 10), Buffer.alloc(20, 0xff)])],
  ["damaged", Buffer.concat([PACKED, Buffer.from("\n"), PACKED])],
  ["damaged", Buffer.concat([PACKED, Buffer.alloc(3), PACKED])],
])("%#: data that is %s is an error, after the records before it", async (reason, bytes) => {
  const file = fileWith(bytes);
  const expected = { code: "ERR_XML_SYNTAX", file, message: expect.stringContaining(`gzip data is ${reason}`) };
  expect(errorOf(() => xml.load(file))).toMatchObject(expected);
  await expect(xml.loadAsync(file)).rejects.toMatchObject(expected);
  const read = untilError(xml.records(file, "n"));
  expect(read.at(-1)).toMatchObject(expected);
  expect(read).toHaveLength(40_001);
});

const IGNORED = expect.stringContaining("other data follows the gzip data");

test.each(["\n", "\n<!-- cached -->", "\0\0x", "\x1Fx"])(
  "%j after the data is ignored, with a warning",
  async (tail) => {
    const file = fileWith(Buffer.concat([PACKED, Buffer.from(tail)]));
    const emitted: unknown[][] = [];
    const { emitWarning } = process;
    process.emitWarning = (...args: unknown[]) => void emitted.push(args);
    onTestFinished(() => void Object.assign(process, { emitWarning }));
    for (const doc of [xml.load(file), await xml.loadAsync(file)]) {
      expect(doc.xpathValue("count(//n)")).toBe(40_000);
      expect(doc.warnings).toMatchObject([{ file, message: IGNORED }]);
    }
    expect(emitted).toEqual([]);
    expect([...xml.records(file, "r")][0].children()).toHaveLength(40_000);
    expect((await collected(xml.recordsAsync(file, "r")))[0].children()).toHaveLength(40_000);
    const schema = schemaOf('<element name="r" type="xs:anyType"/>');
    expect([schema.validateFile(file), await schema.validateFileAsync(file)]).toEqual([[], []]);
    expect(emitted).toEqual(Array(4).fill([IGNORED, { type: "XmlWarning", code: "ERR_XML_SYNTAX" }]));
  },
);

test("so it is for HTML and on the command line, and zeros give no warning", async () => {
  const small = gzipSync("<p>x</p>");
  const file = fileWith(Buffer.concat([small, Buffer.from("\n")]));
  for (const doc of [html.load(file), await html.loadAsync(file)])
    expect([doc.xpathValue("//p"), doc.warnings]).toMatchObject(["x", [{ message: IGNORED }]]);
  for (const command of [["check"], ["to-json"], ["query", "//p"]])
    expect(luxml([...command, file])).toMatchObject({ status: 0, stderr: IGNORED });
  expect(xml.load(fileWith(Buffer.concat([small, Buffer.alloc(9)]))).warnings).toEqual([]);
});

test("a member may end anywhere near the end of a read, or of a piece of output", () => {
  for (let size = 65_500; size < 65_545; size++) {
    const stored = gzipSync(`<r>${"x".repeat(size - 3)}`, { level: 0 });
    const doc = xml.load(fileWith(Buffer.concat([stored, gzipSync("</r>"), Buffer.from("\n")])));
    expect([doc.root()?.text().length, doc.warnings.length]).toEqual([size - 3, 1]);
  }
});

test("limits count the inflated bytes, and stop it there", async () => {
  // The damage at the end is never reached.
  const file = fileWith(Buffer.concat([gzipSync(`<r>${"x".repeat(20e6)}`), PACKED.subarray(0, 5)]));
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
