// The forms that a Source may take, and the limit on its size, through every call that reads one.
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import * as xml from "luxml";
import * as html from "luxml/html";
import { compile } from "luxml/schema";
import { describe, expect, test } from "vitest";
import { schemaOf, xsd } from "../schema/support.js";
import { fileWith } from "../support/files.js";
import { chunked, collected, untilError, utf16 } from "../support/reading.js";

const SOURCE = "<r>é😀!</r>  ";
const TEXT = "é😀!";
const schema = schemaOf(`<element name="r" type="xs:string" fixed="${TEXT}"/>`);

async function* streamOf(source: xml.Source) {
  yield source;
}

async function scanned(run: (visitor: xml.Visitor) => unknown): Promise<string> {
  const texts: string[] = [];
  await run({ text: ({ text }) => void texts.push(text) });
  return texts.join("");
}

const ifValid = (faults: xml.XmlError[]) => faults[0] ?? TEXT;
type Options = { limits: xml.Limits } | undefined;

/** Each gives the text of the root. */
const CALLS: Record<string, (source: xml.Source, options?: Options) => unknown> = {
  parse: (source, options) => xml.parse(source, options).xpathValue("/r"),
  parseAsync: async (source, options) => (await xml.parseAsync(source, options)).xpathValue("/r"),
  parseObject: (source, options) => xml.parseObject(source, options).r,
  events: (source, options) => [...xml.events(source, options)].find((event) => event.type === "text")?.text,
  scan: (source, options) => scanned((visitor) => xml.scan(source, visitor, options)),
  scanAsync: (source, options) => scanned((visitor) => xml.scanAsync(streamOf(source), visitor, options)),
  records: (source, options) => [...xml.records([source], "r", options)][0].text(),
  recordsAsync: async (source, options) =>
    (await collected(xml.recordsAsync(streamOf(source), "r", options)))[0].text(),
  "html.parse": (source, options) => html.parse(source, options).xpathValue("//r"),
  validate: (source, options) => ifValid(schema.validate(source, options)),
  validateAsync: async (source, options) => ifValid(await schema.validateAsync(source, options)),
  "validateAsync of a stream": async (source, options) =>
    ifValid(await schema.validateAsync(streamOf(source), options)),
  "schema.parse": (source, options) => schema.parse(source, options).r,
};

const FILE_CALLS: Record<string, (file: string, options: Options) => unknown> = {
  load: (file, options) => xml.load(file, options).xpathValue("/r"),
  loadAsync: async (file, options) => (await xml.loadAsync(file, options)).xpathValue("/r"),
  records: (file, options) => [...xml.records(file, "r", options)][0].text(),
  recordsAsync: async (file, options) => (await collected(xml.recordsAsync(file, "r", options)))[0].text(),
  "html.load": (file, options) => html.load(file, options).xpathValue("//r"),
  "html.loadAsync": async (file, options) => (await html.loadAsync(file, options)).xpathValue("//r"),
  validateFile: (file, options) => ifValid(schema.validateFile(file, options)),
  validateFileAsync: async (file, options) => ifValid(await schema.validateFileAsync(file, options)),
};

/** The views leave out other bytes on both sides. */
const FORMS = `(bytes) => [ArrayBuffer, SharedArrayBuffer].flatMap((Kind) => {
  const [whole, larger] = [new Kind(bytes.length), new Kind(bytes.length + 8)];
  new Uint8Array(whole).set(bytes);
  new Uint8Array(larger).fill(60).set(bytes, 4);
  const views = [Uint8Array, DataView, Int8Array].map((View) => new View(larger, 4, bytes.length));
  return [whole, ...views, new Uint16Array(larger, 4, bytes.length / 2)];
})`;

const formsOf = (text: string): xml.Source[] =>
  [new Function(`return ${FORMS}`)(), runInNewContext(FORMS)].flatMap((make) =>
    make(Buffer.from(Buffer.byteLength(text) % 2 ? `${text} ` : text)),
  );

describe("a buffer or a view, of any realm", () => {
  test.each(Object.entries(CALLS))("is read by %s", async (_, call) => {
    for (const source of formsOf(SOURCE)) expect(await call(source)).toBe(TEXT);
  });

  test("is a schema, a fragment, a whole input of records, and what resolve gives", () => {
    for (const source of formsOf(xsd('<element name="r"/>'))) expect(compile(source).validate("<r/>")).toEqual([]);
    for (const source of formsOf("<b>é!</b>")) {
      expect(html.parseFragment(source)).toEqual(html.parseFragment("<b>é!</b>"));
      expect([...xml.records(source as never, "b")][0].text()).toBe("é!");
      const doc = xml.parse('<!DOCTYPE r [<!ENTITY e SYSTEM "e">]><r>&e;</r>', { resolve: () => source });
      expect(doc.xpathValue("/r/b")).toBe("é!");
    }
  });

  test("is empty once detached, and cannot be faked", () => {
    const buffer = new ArrayBuffer(8);
    const view = new DataView(buffer);
    structuredClone(buffer, { transfer: [buffer] });
    for (const source of [buffer, view]) expect(() => xml.parse(source)).toThrow("expected a root element");
    expect(() => xml.parse({ [Symbol.toStringTag]: "ArrayBuffer", byteLength: 4 } as never)).toThrow(
      "received an object",
    );
  });
});

describe("limits.maxInputBytes", () => {
  const upTo = (maxInputBytes: number) => ({ limits: { maxInputBytes } });
  const TOO_LARGE = { code: "ERR_XML_LIMIT", message: expect.stringContaining("raise limits.maxInputBytes") };
  const ENCODED = [Buffer.from(SOURCE), Buffer.from(`\uFEFF${SOURCE}`), utf16(`\uFEFF${SOURCE}`)];

  test.each(Object.entries(CALLS))("bounds %s to the byte", async (_, call) => {
    for (const source of [SOURCE, `\uFEFF${SOURCE}`, ...ENCODED]) {
      const size = Buffer.byteLength(source);
      expect(await call(source, upTo(size))).toBe(TEXT);
      await expect(async () => call(source, upTo(size - 1))).rejects.toMatchObject(TOO_LARGE);
    }
  });

  test.each(Object.entries(FILE_CALLS))("bounds %s of a file, after inflating", async (_, call) => {
    for (const bytes of ENCODED) {
      for (const file of [fileWith(bytes), fileWith(gzipSync(bytes))]) {
        expect(await call(file, upTo(bytes.length))).toBe(TEXT);
        await expect(async () => call(file, upTo(bytes.length - 1))).rejects.toMatchObject({ ...TOO_LARGE, file });
      }
    }
  });

  test("the records within it are given, wherever chunks break", () => {
    const text = `<r>${"<a>😀</a>".repeat(9)}</r>`;
    for (const source of [text, Buffer.from(text)]) {
      for (const size of [1, 2, 7, 1000]) {
        const read = (limit: number) => untilError(xml.records(chunked(source, size), "a", upTo(limit)));
        expect([35, 36, 41].map((limit) => read(limit).length - 1)).toEqual([2, 3, 3]);
        expect(read(41).at(-1)).toMatchObject(TOO_LARGE);
      }
    }
  });
});
