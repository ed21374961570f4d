// The large inputs are sized so that quadratic work would pass the time limit of a test.
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { chunked, errorOf, PARSERS, rootOf, untilError, utf16 } from "../support/reading.js";

const many = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => make(i)).join("");
const nested = (depth: number, inner = ""): string => `${"<a>".repeat(depth)}${inner}${"</a>".repeat(depth)}`;
const passing = (option: string) => ({ code: "ERR_XML_LIMIT", message: expect.stringContaining(`limits.${option}`) });

describe("maxDepth", () => {
  test.each(PARSERS)("counts every element of %s", (_, parse) => {
    const limits = { maxDepth: 3 };
    for (const leaf of ["<b/>", "<b></b>", "<b>x</b>", "<b>x<!---->y</b>"]) {
      expect(parse(nested(2, leaf), { limits }).xpath("//*")).toHaveLength(3);
      expect(errorOf(() => parse(nested(3, leaf), { limits }))).toMatchObject({ ...passing("maxDepth"), offset: 9 });
    }
  });

  test("is 10,000, in streams too", () => {
    expect(xml.parse(nested(10_000)).xpathValue("count(//a)")).toBe(10_000);
    expect(errorOf(() => xml.parse(nested(10_001)))).toMatchObject(passing("maxDepth"));
    expect(errorOf(() => xml.scan(nested(10_001), {}))).toMatchObject(passing("maxDepth"));
    expect(errorOf(() => [...xml.records([nested(10_001)], "b")])).toMatchObject(passing("maxDepth"));
  });

  test("can be raised to a million", () => {
    const source = nested(1_000_000, "x");
    const limits = { maxDepth: Infinity };
    for (const options of [{}, { strict: true }, { recover: true, comments: false }]) {
      const doc = xml.parse(source.replace("x", "x<!---->"), { ...options, limits });
      expect(doc.root()?.textContent()).toBe("x");
      doc.dispose();
    }
    expect([...xml.records([source], "a", { limits })][0].textContent()).toBe("x");
  });
});

describe("maxBytes", () => {
  const limits = { maxBytes: 100 };
  const sized = (size: number): string => `<r>${"x".repeat(size - 7)}</r>`;

  test("bounds a tree, in bytes of UTF-8", async () => {
    expect(rootOf(sized(100), { limits }).name).toBe("r");
    expect(rootOf(utf16(sized(100)), { limits }).name).toBe("r");
    for (const source of [sized(101), sized(100).replace("x", "é"), Buffer.from(sized(101)), utf16(sized(101))]) {
      expect(errorOf(() => xml.parse(source, { limits }))).toMatchObject(passing("maxBytes"));
      expect(errorOf(() => xml.load(fileWith(source), { limits }))).toMatchObject(passing("maxBytes"));
      await expect(xml.parseAsync(source, { limits })).rejects.toMatchObject(passing("maxBytes"));
    }
  });

  test("bounds a record, not the input", () => {
    const source = `<all>${sized(100).repeat(50)}<r>${"<a/>".repeat(30)}</r></all>`;
    const found = untilError(xml.records([source], "r", { limits }));
    expect(found).toHaveLength(51);
    expect(found[50]).toMatchObject(passing("maxBytes"));
  });

  test.each(["", "<a", "<a k='", "</a", "<!--", "<![CDATA[", "<?p "])("stops the endless token %j", (start) => {
    function* endless(): Generator<string> {
      for (yield `<r>${start}`; ; ) yield "xxxxxxx";
    }
    expect(errorOf(() => xml.scan(endless(), {}, { limits }))).toMatchObject({ ...passing("maxBytes"), offset: 3 });
  });
});

describe("maxEntityBytes", () => {
  const tower = (base: string, sign = "&", kind = "") =>
    `<!ENTITY ${kind}e0 "${base}">${many(9, (i) => `<!ENTITY ${kind}e${i + 1} "${`${sign}e${i};`.repeat(10)}">`)}`;

  test.each([
    ["text", `<!DOCTYPE r [${tower("ha")}]><r>&e9;</r>`],
    ["nothing", `<!DOCTYPE r [${tower("")}]><r>&e9;</r>`],
    ["an attribute", `<!DOCTYPE r [${tower("ha ha ha ha")}]><r k="&e9;"/>`],
    ["declarations", `<!DOCTYPE r [${tower("<!-- ha ha -->", "&#37;", "% ")}%e9;]><r/>`],
    ["defaults", `<!DOCTYPE r [<!ATTLIST a k CDATA "${"x".repeat(50_000)}">]><r>${"<a/>".repeat(50_000)}</r>`],
  ])("stops entities that multiply into %s", (_, source) => {
    expect(errorOf(() => xml.parse(source))).toMatchObject(passing("maxEntityBytes"));
    const limits = { maxEntityBytes: 100_000 };
    expect(errorOf(() => xml.scan(source, {}, { limits }))).toMatchObject(passing("maxEntityBytes"));
  });

  test("can be set, and counts the entities option", () => {
    const source = '<!DOCTYPE r [<!ENTITY e "12345">]><r>&e;&f;&amp;&#65;</r>';
    const read = (maxEntityBytes: number) => rootOf(source, { entities: { f: "678" }, limits: { maxEntityBytes } });
    expect(read(8).text()).toBe("12345678&A");
    expect(errorOf(() => read(7))).toMatchObject(passing("maxEntityBytes"));
  });

  test("grows to ten times the input", () => {
    const source = `<!DOCTYPE r [<!ENTITY e "${"x".repeat(90)}">]><r>${"<a>&e;</a>".repeat(100_000)}</r>`;
    expect(rootOf(source).textContent()).toHaveLength(9_000_000);
    expect([...xml.records([source], "r")][0].textContent()).toHaveLength(9_000_000);
  });

  test("leaves plain references free", () => {
    const source = `<r>${"&quot;".repeat(2_000_000)}</r>`;
    for (const strict of [false, true]) {
      expect(rootOf(source, { strict, limits: { maxEntityBytes: 0 } }).text()).toHaveLength(2_000_000);
    }
  });
});

describe("time is linear", { timeout: 40_000 }, () => {
  const COUNT = 200_000;

  test("in the attributes of one element", () => {
    const source = `<r${many(COUNT, (i) => ` k${i}="&lt;"`)}/>`;
    for (const strict of [false, true]) expect(xml.parse(source, { strict }).xpathValue("count(/r/@*)")).toBe(COUNT);
    expect([...xml.records(chunked(source, 100), "r")][0].attr(`k${COUNT - 1}`)).toBe("<");
  });

  test("in namespace declarations", () => {
    const source = `<r${many(COUNT / 2, (i) => ` xmlns:p${i}="u${i}" p${i}:k=""`)}>${"<p7:a/>".repeat(12)}</r>`;
    const uris = Array.from(xml.records([source], "p7:a", { strict: true }), (record) => record.namespaceUri);
    expect(uris).toEqual(Array(12).fill("u7"));
  });

  test("in entities, side by side or in a chain", () => {
    const chain = `<!ENTITY e0 "x">${many(COUNT / 2, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}`;
    const root = rootOf(`<!DOCTYPE r [${chain}]><r k="&e${COUNT / 2};">&e${COUNT / 2};</r>`, { strict: true });
    expect([root.attr("k"), root.text()]).toEqual(["x", "x"]);
    const flat = many(COUNT / 2, (i) => `<!ENTITY e${i} "x">`);
    expect(rootOf(`<!DOCTYPE r [${flat}]><r>${many(COUNT / 2, (i) => `&e${i};`)}</r>`).text()).toHaveLength(COUNT / 2);
  });

  test("in declarations that never end", () => {
    const source = `<!DOCTYPE r [<!ENTITY % p "${"<?a >".repeat(COUNT)}">%p;<!ENTITY e "x">]><r>&e;</r>`;
    expect(rootOf(source).text()).toBe("x");
  });

  test("in end tags that close nothing", () => {
    const source = `${"<a>".repeat(COUNT)}${"x</b>".repeat(COUNT)}`;
    expect(rootOf(source, { recover: true, limits: { maxDepth: COUNT } }).textContent()).toHaveLength(COUNT);
  });

  test.each([
    ["text", "<r>", "]>&lt;", "</r>", 3],
    ["a name", "<r><a", "a", "/></r>", 4],
    ["white space in a tag", "<r><a", " ", "/></r>", 4],
    ["an attribute", "<r k='", '>"', "'/>", 2],
    ["an end tag", "<r></r", " ", ">", 2],
    ["a comment", "<r/><!--", "->", "-->", 3],
    ["CDATA", "<r><![CDATA[", "]>", "]]></r>", 3],
    ["an instruction", "<r/><?p ", "? >", "?>", 3],
    ["a doctype", "<!DOCTYPE r [", "<!--]>-->", "]><r/>", 3],
    ["white space before the root", "", " ", "<r/>", 2],
    ["tag soup with false ends", '<r a=x=" b="', ">", '"/>', 3],
  ])("in one huge token fed in small chunks: %s", (kind, start, filler, end, count) => {
    const source = Buffer.concat([
      Buffer.from(start),
      Buffer.alloc(filler.length * Math.floor(12e6 / filler.length), filler),
      Buffer.from(end),
    ]);
    const events = [...xml.events(chunked(source, 192), { recover: kind.includes("soup") })];
    expect(events).toHaveLength(count);
  });
});
