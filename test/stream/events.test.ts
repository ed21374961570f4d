import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { chunked, errorOf, untilError } from "../support/reading.js";

const ALL =
  '<?xml version="1.0" standalone="yes"?>\n<!DOCTYPE r SYSTEM "s" [<!ENTITY e "x"><!ATTLIST a d CDATA "1">]>\n' +
  '<r k="&e;" k="2">\n <a/>é&e;&w;<![CDATA[<]]><!--c--><?p q?></r>\n';

/** Events in short: tags as tags, and the rest as their text or their type. */
function brief(source: string, options?: xml.ScanOptions): string[] {
  return [...xml.events(source, options)].map((event) => {
    if (event.type === "open")
      return `<${[event.name, ...Object.entries(event.attrs).map((pair) => pair.join("="))].join(" ")}>`;
    if (event.type === "close") return `</${event.name}>`;
    return event.type === "text" ? event.text : `#${event.type}`;
  });
}

describe("events", () => {
  test("gives each kind with its fields", () => {
    expect([...xml.events(ALL)]).toStrictEqual([
      { type: "declaration", version: "1.0", standalone: true },
      {
        type: "doctype",
        name: "r",
        systemId: "s",
        subset: '<!ENTITY e "x"><!ATTLIST a d CDATA "1">',
        entities: { e: "x" },
      },
      { type: "open", name: "r", attrs: { k: "x" }, selfClosing: false },
      { type: "text", text: "\n " },
      { type: "open", name: "a", attrs: { d: "1" }, selfClosing: true },
      { type: "close", name: "a" },
      { type: "text", text: "éx&w;" },
      { type: "cdata", text: "<" },
      { type: "comment", text: "c" },
      { type: "pi", name: "p", text: "q" },
      { type: "close", name: "r" },
    ]);
  });

  test("takes __proto__ as an ordinary attribute", () => {
    expect(brief('<r __proto__="a"/>')).toEqual(["<r __proto__=a>", "</r>"]);
  });

  test("leaves out comments and instructions on request", () => {
    const options = { comments: false, processingInstructions: false };
    expect(brief("<r><!--c--><?p?></r>", options)).toEqual(["<r>", "</r>"]);
  });

  test("gives named references as events with expandEntities: false", () => {
    const source = '<!DOCTYPE r [<!ENTITY e "<b/>">]><r k="&lt;">a&e;&#66;&amp;&own;&w;</r>';
    expect([...xml.events(source, { expandEntities: false, entities: { own: "o" } })].slice(1, -1)).toStrictEqual([
      { type: "open", name: "r", attrs: { k: "<" }, selfClosing: false },
      { type: "text", text: "a" },
      { type: "entity", name: "e", text: "<b/>" },
      { type: "text", text: "B" },
      { type: "entity", name: "amp", text: "&" },
      { type: "entity", name: "own", text: "o" },
      { type: "entity", name: "w", text: undefined },
    ]);
  });

  test("gives tags as found with recover, each after its faults", () => {
    expect(brief("hi <b k=1 on><i>x</b></u>", { recover: true })).toEqual([
      "#error",
      "hi ",
      "#error",
      "#error",
      "<b k=1 on=>",
      "<i>",
      "x",
      "#error",
      "</b>",
      "#error",
      "</u>",
    ]);
    const [fault] = xml.events("\nx<a/>", { recover: true, positions: true, name: "soup" });
    expect(fault).toMatchObject({ error: { file: "soup", line: 2 }, position: { line: 2, column: 1, offset: 1 } });
  });

  test("gives what came before a fault, and then throws", () => {
    expect(untilError(xml.events("<r><a/>\n</b>"))).toMatchObject([
      ...["open", "open", "close", "text"].map((type) => ({ type })),
      { code: "ERR_XML_SYNTAX", line: 2, column: 1 },
    ]);
    expect(errorOf(() => [...xml.events([])]).message).toContain("expected a root element");
  });

  test("keeps names right in a stream of ever new ones", () => {
    const names = Array.from({ length: 25_000 }, (_, i) => `name-${i}`);
    const source = `<r><in>${names.map((name) => `<${name} k${name}=""></${name}>`).join("")}</in></r>`;
    const seen: string[] = [];
    xml.scan(source, { open: ({ name, attrs }) => void seen.push(name + Object.keys(attrs)) }, { strict: true });
    expect(seen.join()).toBe(["r", "in", ...names.map((name) => `${name}k${name}`)].join());
    const records = Array.from(xml.records([source], "/r/in/*", { recover: true }), ({ name }) => name);
    expect(records.join()).toBe(names.join());
  });
});

describe("syntax", () => {
  test("changes every character of markup", () => {
    const marks = { tagStart: "[", tagEnd: "]", tagClose: "\\", equals: ":", entityStart: "$", entityEnd: "." };
    const syntax = { ...marks, quotes: "|", whitespace: "," };
    const source = "[a,k:|<$amp.|,m:|'|]<b>&lt;$lt.$#65.$w.[c\\][\\a]";
    expect(brief(source, { syntax })).toEqual(["<a k=<& m='>", "<b>&lt;<A$w.", "<c>", "</c>", "</a>"]);
    expect([...xml.events(chunked(source, 1), { syntax })]).toEqual([...xml.events(source, { syntax })]);
  });

  test("keeps the characters that it does not name", () => {
    const syntax = { tagStart: "{", tagEnd: "}" };
    expect(brief("{a k='1'}<&amp;{!--c--}{/a}", { syntax })).toEqual(["<a k=1>", "<&", "#comment", "</a>"]);
  });

  test.each([
    { tagStart: "«" },
    { tagStart: "<<" },
    { tagEnd: "<" },
    { whitespace: "" },
    { quotes: "=" },
    { tag: "[" },
  ])("refuses %j", (syntax) => {
    expect(() => xml.events("<a/>", { syntax: syntax as never })).toThrow(/options\.syntax/);
  });
});

describe("scan", () => {
  test("calls the handlers that there are, on the visitor", () => {
    class Visitor {
      seen: string[] = [];
      close({ name }: { name: string }): void {
        this.seen.push(name);
      }
    }
    const visitor = new Visitor();
    xml.scan(ALL, visitor);
    expect(visitor.seen).toEqual(["a", "r"]);
  });

  test('ends at "stop", before any later fault', () => {
    const seen: string[] = [];
    xml.scan("<r><a/><b/></wrong>", { open: ({ name }) => (seen.push(name) === 2 ? "stop" : undefined) });
    expect(seen).toEqual(["r", "a"]);
  });

  test("refuses wrong arguments", () => {
    expect(() => xml.scan("<r/>", { opne() {} } as never)).toThrow("visitor.opne");
    expect(() => xml.scan("<r/>", { open: 1 } as never)).toThrow("visitor.open");
    expect(() => xml.scan(1 as never, {})).toThrow("for input");
    expect(() => xml.scan([1] as never, {})).toThrow("for a chunk");
    expect(() => xml.events((async function* () {})() as never)).toThrow("needs the async call");
  });
});
test("an entity that leaves an element open gives the same texts in any chunks", () => {
  const source = "<!DOCTYPE a [<!ENTITY e '<b>x'>]>&e;y<!DOCTYPE c> z<i/>";
  const texts = (chunks) =>
    [...xml.events(chunks, { recover: true })].filter((event) => event.type === "text").map((event) => event.text);
  expect(texts([...source])).toEqual(texts([source]));
  expect(texts([source]).join("")).toBe("xy<!DOCTYPE c> z");
});

test("a text of two million entity events is searched once, not once for each", () => {
  let count = 0;
  const entity = () => void count++;
  xml.scan(`<r>${"a&lt;".repeat(2_000_000)}</r>`, { entity }, { expandEntities: false });
  expect(count).toBe(2_000_000);
});
