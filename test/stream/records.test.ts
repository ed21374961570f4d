import { join } from "node:path";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { fileWith, folder } from "../support/files.js";
import { chunked, collected, textsOf, untilError, utf16 } from "../support/reading.js";

const FEED = '<feed><item id="1"><item id="2"/></item><a><item id="3"/></a><b><item id="4"/><c id="5"/></b></feed>';
const ids = (records: Iterable<xml.XmlNode>): string => Array.from(records, (record) => record.attr("id")).join("");

describe("match", () => {
  test.each([
    ["item", "134"],
    ["/feed/item", "1"],
    ["/feed/*/item", "234"],
    ["/feed/b/*", "45"],
    ["/item", ""],
    ["none", ""],
  ])("%s gives the outermost elements", (match, expected) => {
    expect(ids(xml.records([FEED], match))).toBe(expected);
  });

  test.each(["", "/", "//item", "a/b", "item[1]", "/feed/", 1])("refuses %j at the call", (match) => {
    expect(() => xml.records([FEED], match as string)).toThrow(/for match/);
    expect(() => xml.recordsAsync("file", match as string)).toThrow(/for match/);
  });
});

describe("a record", () => {
  test("is a full node, for as long as it is held", () => {
    const source = `<r>${Array.from({ length: 5000 }, (_, i) => `<i><n>${i}</n></i>`).join("")}</r>`;
    const held = [...xml.records([source], "i")].filter((_, index) => index % 1000 === 0);
    globalThis.gc?.();
    expect(held.map((record) => record.xpathValue("number(n)"))).toEqual([0, 1000, 2000, 3000, 4000]);
    held[0].document().dispose();
    held[1].appendChild("m");
    expect(held[1].toString({ raw: true })).toBe("<i><n>1000</n><m/></i>");
  });

  test("inherits the nearest namespace declarations, and prints those that it needs", () => {
    const source = '<r xmlns:g="urn:g" xmlns:h="urn:far"><s xmlns:h="urn:h"><g:pt/></s><g:pt xmlns:g="urn:own"/></r>';
    const [first, second] = xml.records([source], "g:pt");
    expect(first.toString({ raw: true })).toBe('<g:pt xmlns:g="urn:g"/>');
    expect([first.attrs(), first.namespaces()]).toEqual([{}, expect.objectContaining({ g: "urn:g", h: "urn:h" })]);
    expect(second.namespaces()).toMatchObject({ g: "urn:own", h: "urn:far" });
    const [entry] = xml.records(['<f xmlns="urn:a"><e><t>x</t></e></f>'], "e");
    expect(entry.xpathValue("n:t", { namespaces: { n: "urn:a" } })).toBe("x");
  });

  test("inherits the DTD, and may come from an entity", () => {
    const subset = '<!ENTITY e "x"><!ENTITY two "<i>&e;</i><i/>"><!ATTLIST i k CDATA "d">';
    const found = [...xml.records([`<!DOCTYPE r [${subset}]><r><i>&e;&w;</i>&two;</r>`], "i")];
    expect(found.map((record) => record.attr("k") + record.text())).toEqual(["dx&w;", "dx", "d"]);
  });

  test("inherits xml:space and the text before it", () => {
    const source = '<r><i>\n</i><s xml:space="preserve"><i>\n</i></s><p>words<i>\n</i></p></r>';
    expect(Array.from(xml.records([source], "i"), textsOf)).toEqual([[], ["\n"], ["\n"]]);
  });

  test("has its own faults with recover", () => {
    const found = [
      ...xml.records(["<r><s><i id=1><b></s><i id='2'/><i id='3'>"], "i", { recover: true, name: "soup" }),
    ];
    expect(ids(found)).toBe("123");
    expect(found.map((record) => record.document().errors.map(({ file }) => file))).toEqual([
      ["soup", "soup"],
      [],
      ["soup"],
    ]);
  });
});

describe("input", () => {
  test("that is cut short gives its whole records, and then the place", () => {
    const source = '<r>\n<i id="1">a</i>\n<i id="2"/>\n<i id="3"><![CDATA[c]]></i></r>';
    const ends = [...source.matchAll(/<\/i>|\/>/g)].map((match) => match.index + match[0].length);
    for (let size = 0; size < source.length; size++) {
      const found = untilError(xml.records(chunked(source.slice(0, size), 5), "i"));
      expect(found.pop()).toMatchObject({ code: "ERR_XML_SYNTAX", line: source.slice(0, size).split("\n").length });
      expect(found).toHaveLength(ends.filter((end) => end <= size).length);
    }
  });

  test("may be a file of many chunks, in any encoding", async () => {
    const source = `<r>${`<i id="é">${"😀".repeat(200)}</i>`.repeat(500)}</r>`;
    for (const file of [fileWith(source), fileWith(utf16(source, true))]) {
      expect(ids(xml.records(file, "i"))).toBe("é".repeat(500));
      expect(ids(await collected(xml.recordsAsync(file, "i")))).toBe("é".repeat(500));
    }
  });

  test("is named in errors", async () => {
    const file = fileWith("<r><i/></x>");
    expect(untilError(xml.records(file, "i"))[1]).toMatchObject({ file, column: 8 });
    await expect(collected(xml.recordsAsync(file, "i"))).rejects.toMatchObject({ file, column: 8 });
    const directory = folder();
    for (const [path, code] of [
      [join(directory, "none"), "ENOENT"],
      [directory, "EISDIR"],
    ]) {
      const expected = { code, message: expect.stringContaining(path) };
      expect(() => [...xml.records(path, "i")]).toThrow(expect.objectContaining(expected));
      await expect(collected(xml.recordsAsync(path, "i"))).rejects.toMatchObject(expected);
    }
  });

  test("that is XML in a string gets a hint", () => {
    expect(() => xml.records(FEED, "item")).toThrow("pass [xml]");
  });
});
