import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { folder, thrownBy } from "../support/files.js";
import { errorOf } from "../support/reading.js";

type Files = Record<string, xml.Source>;

const serving =
  (files: Files): xml.Resolver =>
  ({ location }) =>
    files[location];

const BOOK = '<!DOCTYPE book PUBLIC "-//Our//Book  1//EN" "dtd/book.dtd"><book><title>A&dash;B</title>&one;</book>';
const FILES: Files = {
  "shelf/dtd/book.dtd": `<?xml encoding="UTF-8"?>
    <!ENTITY % final "INCLUDE"> <!ENTITY % kind "CDATA">
    <![IGNORE[ <!ENTITY dash "ignored"> <![INCLUDE[ nested ]]> ]]>
    <![%final;[ <!ENTITY % marks SYSTEM "../marks.ent"> %marks; ]]>
    <!ATTLIST title lang %kind; "en">
    <!ENTITY one SYSTEM "one.xml">`,
  "shelf/marks.ent": '<!ENTITY dash "&#x2014;">',
  "shelf/dtd/one.xml": Buffer.from('<?xml encoding="ISO-8859-1"?><title>caf\xe9&dash;</title>', "latin1"),
};
const OPTIONS = { name: "shelf/book.xml", resolve: serving(FILES), strict: true };
const TITLES = ['<title lang="en">A—B</title>', '<title lang="en">café—</title>'];
const printed = (nodes: Iterable<xml.XmlNode>) => Array.from(nodes, (node) => node.toString({ raw: true }));

describe("resolve", () => {
  test("serves trees and objects", async () => {
    expect(printed(xml.parse(BOOK, OPTIONS).xpath("//title"))).toEqual(TITLES);
    expect(printed((await xml.parseAsync(BOOK, OPTIONS)).xpath("//title"))).toEqual(TITLES);
    expect(xml.parseObject(BOOK, OPTIONS).book.title[1]).toEqual({ "@lang": "en", "#text": "café—" });
  });

  test("serves records and events, however the input is cut", async () => {
    expect(printed(xml.records([...BOOK], "title", OPTIONS))).toEqual(TITLES);
    const records = [];
    for await (const record of xml.recordsAsync([BOOK], "title", OPTIONS)) records.push(record);
    expect(printed(records)).toEqual(TITLES);
    const texts = [...xml.events([...BOOK], OPTIONS)].map((event) => (event.type === "text" ? event.text : ""));
    expect(texts.join("")).toBe("A—Bcafé—");
  });

  test("is asked once for each file, by the place of the file that names it", async () => {
    for (const parse of [xml.parse, xml.parseAsync]) {
      const asked: object[] = [];
      await parse(BOOK, { ...OPTIONS, resolve: (request) => FILES[asked.push(request) && request.location] });
      expect(asked).toEqual([
        { location: "shelf/dtd/book.dtd", publicId: "-//Our//Book 1//EN" },
        { location: "shelf/marks.ent" },
        { location: "shelf/dtd/one.xml" },
      ]);
    }
  });

  test.each([
    ["https://example.com/a/b.xml", "../c.dtd", "https://example.com/c.dtd"],
    ["/a/b.xml", "/c.dtd", "/c.dtd"],
    ["C:\\a\\b.xml", "d/c.dtd", "C:\\a\\d\\c.dtd"],
    ["a/b.xml", "urn:c", "urn:c"],
    [undefined, "../c.dtd", "../c.dtd"],
  ])("in %s, %s is %s", (name, systemId, expected) => {
    const asked: string[] = [];
    xml.parse(`<!DOCTYPE a SYSTEM "${systemId}"><a/>`, { name, resolve: ({ location }) => void asked.push(location) });
    expect(asked).toEqual([expected]);
  });

  test("load starts from the file's folder, and without resolve reads nothing", async () => {
    const path = join(
      folder({ "a.xml": '<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>', "e.txt": "secret" }),
      "a.xml",
    );
    const resolve: xml.Resolver = ({ location }) => readFileSync(location);
    expect(xml.load(path, { resolve }).root()?.text()).toBe("secret");
    expect((await xml.loadAsync(path, { resolve })).root()?.text()).toBe("secret");
    expect(xml.load(path).root()?.text()).toBe("&e;");
    expect(xml.load(path, { resolve: () => undefined }).unexpandedEntities()).toEqual(["e"]);
  });

  test.each([
    ["shelf/marks.ent", '\n<!ENTITY dash "x" oops>', 2],
    ["shelf/dtd/one.xml", "<title>\n\n</other>", 3],
    ["shelf/dtd/one.xml", Buffer.from([0x0a, 0xff]), 2],
  ])("a fault in %s names it", async (file, content, line) => {
    const options = { ...OPTIONS, resolve: serving({ ...FILES, [file]: content }) };
    expect(errorOf(() => xml.parse(BOOK, options))).toMatchObject({
      file,
      line,
      message: expect.stringContaining(file),
    });
    expect(errorOf(() => [...xml.events(BOOK, options)])).toMatchObject({ file, line });
    await expect(xml.parseAsync(BOOK, options)).rejects.toMatchObject({ file, line });
  });

  const DECLARING = '<!DOCTYPE a [<!ENTITY e SYSTEM "e"><!ENTITY f SYSTEM "f">]>';

  test("self-reference is found across files", () => {
    expect(() => xml.parse(`${DECLARING}<a>&e;</a>`, { resolve: serving({ e: "&f;", f: "&e;" }) })).toThrow(/itself/);
    const resolve = serving({ d: '<!ENTITY % d SYSTEM "d"> %d;' });
    expect(() => xml.parse('<!DOCTYPE a SYSTEM "d"><a/>', { resolve })).toThrow(/itself/);
  });

  test("limits hold across files", async () => {
    const resolve = serving({ e: "&f;".repeat(100), f: `<b>${"x".repeat(100)}</b>` });
    const source = `${DECLARING}<a>&e;</a>`;
    expect(xml.parse(source, { resolve }).xpath("//b")).toHaveLength(100);
    for (const limits of [{ maxEntityBytes: 5000 }, { maxDepth: 1 }]) {
      expect(errorOf(() => xml.parse(source, { resolve, limits })).code).toBe("ERR_XML_LIMIT");
      await expect(xml.parseAsync(source, { resolve, limits })).rejects.toMatchObject({ code: "ERR_XML_LIMIT" });
    }
  });

  test("files that name ever more files meet a limit", async () => {
    let count = 0;
    const resolve = () => `<!ENTITY % p${++count} SYSTEM "${count}"> %p${count};`;
    const limits = { maxEntityBytes: 100_000 };
    expect(errorOf(() => xml.parse('<!DOCTYPE a SYSTEM "0"><a/>', { resolve, limits })).code).toBe("ERR_XML_LIMIT");
    await expect(xml.parseAsync('<!DOCTYPE a SYSTEM "0"><a/>', { resolve, limits })).rejects.toMatchObject({
      code: "ERR_XML_LIMIT",
    });
  });

  test("its own error, or a result of another kind, ends the parse", async () => {
    const failure = new Error("not allowed");
    const resolve = () => {
      throw failure;
    };
    expect(thrownBy(() => xml.parse(BOOK, { resolve }))).toBe(failure);
    await expect(xml.parseAsync(BOOK, { resolve })).rejects.toBe(failure);
    expect(() => xml.parse(BOOK, { resolve: (async () => "") as never })).toThrow(/options.resolve.*a promise/);
  });

  test("a save keeps the references with preserve, and else the content", () => {
    const doc = xml.parse(BOOK, { ...OPTIONS, preserve: true });
    expect(doc.save()).toBe(BOOK);
    doc.doctype = undefined;
    expect(printed(xml.parse(doc.save(), { strict: true }).xpath("//title"))).toEqual(TITLES);
    expect(printed(xml.parse(xml.parse(BOOK, OPTIONS).save()).xpath("//title"))).toEqual(TITLES);
  });
});

test("overrideEntities puts the option before the document's declarations", async () => {
  const source = '<!DOCTYPE a [<!ENTITY x "own"><!ENTITY y "kept &x;">]><a k="&x;">&x; &y; &lt;</a>';
  const entities = { x: "<given>", lt: "no" };
  expect(xml.parseObject(source, { entities }).a).toEqual({ "@k": "own", "#text": "own kept own <" });
  const expected = { "@k": "<given>", "#text": "<given> kept <given> <" };
  const options = { entities, overrideEntities: true };
  expect(xml.parse(source, options).root()?.toObject()).toEqual(expected);
  expect((await xml.parseAsync(source, options)).root()?.toObject()).toEqual(expected);
  expect([...xml.records([source], "a", options)][0].toObject()).toEqual(expected);
});

const DECLARED = `<!DOCTYPE a [
<!ENTITY x "one">
<!ENTITY % x "">
<!ENTITY x "two">
<!ENTITY logo PUBLIC "p" "logo.gif" NDATA gif>
]><a>&x;</a>`;

test("an entity that is declared twice is a warning, and the first counts", () => {
  const doc = xml.parse(DECLARED, { name: "a.xml", strict: true });
  expect([doc.root()?.text(), doc.errors, doc.warnings.length]).toEqual(["one", [], 1]);
  expect(doc.warnings[0]).toBeInstanceOf(xml.XmlError);
  expect(doc.clone().warnings[0]).toMatchObject({ file: "a.xml", line: 4, message: expect.stringContaining("x") });
  expect(xml.parse("<a/>").warnings).toEqual([]);
});

test("entityDeclarations lists both kinds in order", () => {
  expect(xml.parse(DECLARED).entityDeclarations()).toEqual([
    { name: "x", parameter: false, value: "one" },
    { name: "x", parameter: true, value: "" },
    { name: "logo", parameter: false, publicId: "p", systemId: "logo.gif", notation: "gif" },
  ]);
  expect(xml.parse(DECLARED, { positions: true }).entityDeclarations()[1].position).toEqual({
    line: 3,
    column: 1,
    offset: 32,
  });
  expect(
    xml
      .parse(BOOK, OPTIONS)
      .entityDeclarations()
      .map(({ name }) => name),
  ).toEqual(["final", "kind", "marks", "dash", "one"]);
  expect(xml.parse("<a/>").entityDeclarations()).toEqual([]);
});
