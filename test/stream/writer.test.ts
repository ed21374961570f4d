import { deepStrictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { fileWith, folder, node, packageRoot } from "../support/files.js";
import { anyText, layouts, rareLayouts, SETTINGS } from "../support/objects.js";
import { errorOf } from "../support/reading.js";

function bytesOf(use: (writer: xml.XmlWriter) => unknown, options?: xml.SaveOptions): Buffer {
  const chunks: Uint8Array[] = [];
  const writer = xml.writer((chunk) => chunks.push(chunk), options);
  use(writer);
  writer.end();
  return Buffer.concat(chunks);
}

const written = (use: (writer: xml.XmlWriter) => unknown, options?: xml.SaveOptions): string =>
  bytesOf(use, { declaration: false, ...options }).toString();

test("end closes what is open", () => {
  expect(
    bytesOf((out) => out.open("r", { k: 1 }).write(["a", "<"]).open("e").close().open("t").write("x")).toString(),
  ).toBe('<?xml version="1.0"?>\n<r k="1">\n\t<a>&lt;</a>\n\t<e />\n\t<t>x</t>\n</r>\n');
});

test("for element content, it gives what save does", () => {
  const attrs = fc.dictionary(
    fc.constantFrom("k", "m", "p:k", "xml:space"),
    fc.oneof(anyText, fc.constant("preserve")),
    { maxKeys: 2 },
  );
  const name = fc.constantFrom("a", "b", "p:c");
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(name, attrs, fc.oneof(anyText, anyText.map(xml.cdata))),
      fc.constant(xml.comment("c")),
      fc
        .tuple(name, attrs, fc.array(tie("tree"), { maxLength: 3 }))
        .map(([own, list, children]) => [own, list, ...children]),
    ),
  }));
  const encodings = fc.constantFrom(
    {},
    {},
    {},
    { encoding: "utf-16" },
    { encoding: "latin1" },
    { encoding: "Shift_JIS" },
    { bom: true },
  );
  const ways = fc.infiniteStream(fc.constantFrom("open", "open", "tree", "node"));
  fc.assert(
    fc.property(
      fc.array(tree, { maxLength: 3 }),
      layouts,
      fc.oneof(fc.constant({}), rareLayouts),
      encodings,
      ways,
      (children, layout, rare, encoding, way) => {
        const options = { ...layout, ...rare, ...encoding };
        const root = ["r", { "xmlns:p": "u" }, ...children];
        const put = (out: xml.XmlWriter, item): void => {
          const chosen = way.next().value;
          if (chosen === "open" && item[0][0] !== "#" && Array.isArray(item)) {
            out.open(item[0], item[1]);
            for (const child of item.slice(2)) typeof child === "string" ? out.write(child) : put(out, child);
            out.close();
          } else {
            out.write(
              chosen === "node"
                ? xml
                    .build(["x", { "xmlns:p": "u" }, item])
                    .root()
                    .nodes()[0]
                : item,
            );
          }
        };
        deepStrictEqual(
          bytesOf((out) => put(out, root), options).toString("latin1"),
          xml.build(root).saveBuffer(options).toString("latin1"),
        );
      },
    ),
    { ...SETTINGS, numRuns: 2 * SETTINGS.numRuns },
  );
});

test("no line is added among the words of one call, nor after text", () => {
  expect(written((out) => out.open("d").open("p").write(["b", "x"], "y").write(["i", "z"]))).toBe(
    "<d>\n\t<p><b>x</b>y<i>z</i></p>\n</d>\n",
  );
  const xmlns = "http://www.w3.org/1999/xhtml";
  expect(written((out) => out.open("p", { xmlns }).write(["i", "x"], ["sub", "1"]))).toBe(
    `<p xmlns="${xmlns}"><i>x</i><sub>1</sub></p>\n`,
  );
});

test("a declaration that is in scope is not repeated, and one that is needed is added", () => {
  const records = [
    ...xml.records(['<f xmlns="u" xmlns:p="v" xmlns:q="w"><e p:k="1"/><e xmlns="u"><q:a/></e><e xmlns=""/></f>'], "e"),
  ];
  expect(
    written(
      (out) =>
        out
          .open("f", { xmlns: "u", "xmlns:p": "v" })
          .write(records, ["e", { xmlns: "u" }])
          .open("g", { "xmlns:p": "v" }),
      { raw: true },
    ),
  ).toBe('<f xmlns="u" xmlns:p="v"><e p:k="1"/><e xmlns:q="w"><q:a/></e><e xmlns=""/><e/><g/></f>');
});

test("a doctype goes before the root, and allows its entities", () => {
  const doc = xml.parse('<!DOCTYPE r SYSTEM "r.dtd"><r><a>&mdash;</a></r>');
  expect(
    written((out) =>
      out
        .write(doc.node().nodes()[0], xml.pi("go"))
        .open("r")
        .write(doc.root().child("a"))
        .close()
        .write(xml.comment("end")),
    ),
  ).toBe('<!DOCTYPE r SYSTEM "r.dtd">\n<?go?>\n<r>\n\t<a>&mdash;</a>\n</r>\n<!--end-->\n');
});

test.each<[string, (out: xml.XmlWriter) => unknown]>([
  ["an XML name", (out) => out.open("a b")],
  ["an XML name", (out) => out.write(["ok"], ["a", { "k=": "" }])],
  ["U+0001", (out) => out.write(["a", ["b", "fine"], ["b", "\x01"]])],
  ["U+D800", (out) => out.write("\uD800")],
  ["p:a", (out) => out.write(["p:a"])],
  ["p:k", (out) => out.open("a", { "p:k": "" })],
  ["&nbsp;", (out) => out.write(xml.parse("<a>&nbsp;</a>").root())],
  ["U+0001", (out) => out.write(xml.parse("<a>&#1;</a>").root())],
  ["--", (out) => out.write(xml.comment("--"))],
])("%# is refused for %s, and writes nothing", (reason, misuse) => {
  const output = written((out) => {
    out.open("r");
    expect(errorOf(() => misuse(out))).toMatchObject({
      code: "ERR_XML_EDIT",
      message: expect.stringContaining(reason),
    });
  });
  expect(output).toBe("<r />\n");
});

test("there is one root, and no text beside it", () => {
  expect(() => written(() => {})).toThrow("needs a root");
  expect(() => written((out) => out.write("x"))).toThrow("outside the root");
  expect(() => written((out) => out.write(["a"]).open("b"))).toThrow("one root");
  expect(() => written((out) => out.open("a").close().close())).toThrow("no open element");
  expect(() =>
    written((out) =>
      out.open("a").write([
        "b",
        {
          get k() {
            return out.close();
          },
        },
      ] as never),
    ),
  ).toThrow("middle of another call");
});

describe("a path", () => {
  const fill = (out: xml.XmlWriter) => out.open("r").write(Array.from({ length: 20_000 }, (_, n) => ["n", n]));

  test.each([true, false])("is replaced at the end, with atomic: %s", async (atomic) => {
    const file = fileWith("old");
    const out = fill(xml.writer(file, { atomic }));
    await out.drain();
    expect(readFileSync(file, "utf8")).toBe("old");
    await out.endAsync();
    out.end();
    out[Symbol.dispose]();
    expect([xml.load(file).xpathValue("count(//n)"), readdirSync(dirname(file))]).toEqual([20_000, ["file"]]);
    expect(() => out.write("x")).toThrow("has ended");
  });

  test("is untouched after abort, dispose, a failure, or an exit", () => {
    const file = fileWith("old");
    fill(xml.writer(file)).abort();
    const disposed = fill(xml.writer(file));
    disposed[Symbol.dispose]();
    expect(() => disposed.end()).toThrow("aborted");
    expect(() => xml.writer(file).end()).toThrow("needs a root");
    const script = `require(process.argv[1]).writer(process.argv[2]).open("r").write("x".repeat(1e6)); throw new Error()`;
    expect(node(["-e", script, packageRoot, file]).status).toBe(1);
    expect([readFileSync(file, "utf8"), readdirSync(dirname(file))]).toEqual(["old", ["file"]]);
  });

  test("that cannot be written is refused at once", () => {
    const path = join(folder(), "no/such.xml");
    expect(() => xml.writer(path)).toThrow(expect.objectContaining({ code: "ENOENT", path }));
    expect(() => xml.writer(1 as never)).toThrow("a path, a Writable or a function");
  });
});

describe("a stream", () => {
  test("is waited for, and ended", async () => {
    let [size, chunks, mostWaiting] = [0, 0, 0];
    const slow = new Writable({
      write(chunk, _, done) {
        size += chunk.length;
        chunks++;
        mostWaiting = Math.max(mostWaiting, slow.writableLength);
        setTimeout(done, 1);
      },
    });
    const out = xml.writer(slow, { raw: true, declaration: false }).open("r");
    for (let n = 0; n < 100_000; n++) await out.write(["n", "0123456789"]).drain();
    await out.endAsync();
    expect([size, slow.writableFinished]).toEqual([100_000 * 17 + 7, true]);
    expect(chunks).toBeLessThan(100);
    expect(mostWaiting).toBeLessThan(200_000);
  });

  test("gets what was written without waiting for more", async () => {
    const stream = new PassThrough();
    const out = xml.writer(stream, { declaration: false }).open("r").write(["a"]);
    expect(`${await new Promise((resolve) => stream.once("data", resolve))}`).toBe("<r>\n\t<a />");
    stream.pause();
    out.end();
    expect(await text(stream)).toBe("\n</r>\n");
  });

  test.each([new Error("disk full"), undefined])("that fails with %s ends the wait", async (error) => {
    const stuck = new Writable({ write() {} });
    const out = xml.writer(stuck).open("r").write("x".repeat(100_000));
    setTimeout(() => stuck.destroy(error), 1);
    await expect(out.drain()).rejects.toThrow(error?.message ?? "closed before");
    await expect(out.endAsync()).rejects.toThrow(error?.message ?? "closed before");
  });

  test("is destroyed by abort, so that nobody takes it for whole", () => {
    const stream = new PassThrough();
    xml.writer(stream).open("r").abort();
    expect([stream.destroyed, stream.writableEnded]).toEqual([true, false]);
  });
});

test("a function's promise is waited for, and its failure is reported", async () => {
  const out = xml.writer(() => Promise.reject(new Error("offline"))).open("r");
  await expect(out.endAsync()).rejects.toThrow("offline");
  expect(() =>
    xml
      .writer(() => {
        throw new Error("full");
      })
      .open("r")
      .end(),
  ).toThrow("full");
});

test("no line splits a word between inline elements that are written one by one", () => {
  const xmlns = "http://www.w3.org/1999/xhtml";
  const expected = xml.build(["p", { xmlns }, ["b", "un"], ["i", "fit"]]).save({ declaration: false });
  expect(written((out) => out.open("p", { xmlns }).open("b").write("un").close().open("i").write("fit"))).toBe(
    expected,
  );
  expect(written((out) => out.open("p", { xmlns }).write(["b", "un"]).write(["i", "fit"]))).toBe(expected);
});

test("a function that gives a promise gets one chunk at a time", async () => {
  const chunks: Uint8Array[] = [];
  let calls = 0;
  const writer = xml.writer(async (chunk) => {
    await new Promise((resume) => setTimeout(resume, calls++ === 0 ? 20 : 0));
    chunks.push(chunk);
  });
  const fill = (out: xml.XmlWriter) =>
    out
      .open("a")
      .write(["b", "x".repeat(1e5)])
      .write(["c", "y".repeat(1e5)]);
  await fill(writer).endAsync();
  expect(Buffer.concat(chunks).equals(bytesOf(fill))).toBe(true);
});

test("abort ends a drain that waits for a function", async () => {
  const writer = xml.writer(() => new Promise(() => {})).open("a");
  const drained = writer.write("x".repeat(1e5)).drain();
  writer.abort();
  await expect(drained).rejects.toThrow(/aborted/);
});
