import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { ParseOption, XmlDocument as TheirDocument } from "libxml2-wasm";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { anyDocument, wellFormed } from "../support/inputs.js";
import { hasPugixml, parsedByPugixml, using } from "../support/parsers.js";
import { byPugixml, dump, errorOf, placeOf, raw, rootOf, runs, textsOf } from "../support/reading.js";

function outcome(source: string, options?: xml.ParseOptions): unknown {
  try {
    const doc = xml.parse(source, options);
    return [dump(doc.node()), raw(doc), doc.declaration, doc.doctype, doc.unexpandedEntities()];
  } catch (error) {
    if (!(error instanceof xml.XmlError)) throw error;
    return [placeOf(error), error.message];
  }
}

test("strict, recover, positions and preserve give the default tree for well-formed input", () => {
  fc.assert(
    fc.property(wellFormed, (source) => {
      const expected = dump(xml.parse(source).node());
      for (const options of [{ strict: true }, { recover: true }, { positions: true }, { preserve: true }]) {
        const doc = xml.parse(source, options);
        // In tag soup, white space after the root may stand between words.
        const nodes = doc.node().nodes();
        const kept = "recover" in options ? nodes.filter((node) => node.type !== "pcdata") : nodes;
        expect(kept.map(dump)).toEqual(expected);
        expect(doc.errors).toEqual([]);
      }
    }),
    runs(200),
  );
});

function canonicalByLibxml2(source: string): string | undefined {
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_DTDATTR;
  const doc = TheirDocument.fromString(source, { option });
  try {
    return JSON.stringify(
      doc.find("/*/descendant-or-self::*").map((element) => {
        const attributes = element.find("@*").map((one) => [one.eval("name()"), one.content]);
        const others = element.find("comment() | processing-instruction()").map((one) => one.content);
        return [element.eval("name()"), attributes.sort(), element.content, others];
      }),
    );
  } finally {
    doc.dispose();
  }
}

test("libxml2 reads the same elements, attributes, text, comments and instructions", () => {
  fc.assert(
    fc.property(wellFormed, (source) => {
      const root = rootOf(source, { whitespace: "all" });
      const ours = [root, ...root.descendants()].map((element) => {
        const attributes = Object.entries(element.attrs()).filter(([name]) => !name.startsWith("xmlns"));
        const others = element.nodes().filter((one) => one.type === "comment" || one.type === "pi");
        return [element.name, attributes.sort(), element.textContent(), others.map((one) => one.value)];
      });
      expect(JSON.stringify(ours)).toBe(canonicalByLibxml2(source));
    }),
    runs(200),
  );
});

test.runIf(hasPugixml)("pugixml and the scanner give the same tree or the same error", () => {
  const parsed = { pugixml: 0, scanner: 0 };
  const outcomeOf = (parser, ...args) => {
    let found = null;
    parsed[parser] += parsedByPugixml(() => {
      found = using(parser, () => outcome(...args));
    });
    return found;
  };
  fc.assert(
    fc.property(anyDocument, fc.constantFrom(3, 10_000, 10_000), (source, maxDepth) => {
      const options = { limits: { maxDepth } };
      expect(outcomeOf("pugixml", source, options)).toEqual(outcomeOf("scanner", source, options));
    }),
    runs(1500),
  );
  // The others have a fault, or entities of their own.
  expect(parsed.pugixml).toBeGreaterThan(300);
  expect(parsed.scanner).toBe(0);
});

test("plain runs give the same tree or the same error as single tokens do", () => {
  // A run takes only names that were met before, so the root's content comes three times.
  const repeated = anyDocument.map((source) => source.replace(/(<[A-Za-z][^>]*>)(.*)(<\/)/s, "$1$2$2$2$3"));
  const options = fc.record({
    strict: fc.boolean(),
    whitespace: fc.constantFrom("content", "all"),
    limits: fc.record({ maxDepth: fc.constantFrom(3, 10_000, 10_000) }),
  });
  fc.assert(
    fc.property(repeated, options, (source, given) => {
      // With positions, there are no runs.
      expect(using("scanner", () => outcome(source, given))).toEqual(outcome(source, { ...given, positions: true }));
    }),
    runs(2000),
  );
});

test("text with references and line ends reads the same wherever they fall in a block of bytes", () => {
  const pieces = ["&lt;", "&gt;", "&amp;", "&quot;", "&apos;", "&#233;", "&#x1F600;", "&#1;", "&am;", "&", "&lt"];
  const piece = fc.oneof(
    fc.constantFrom(...pieces, "\r", "\r\n", "]", "]]", "é", " "),
    fc.nat(40).map((count) => "x".repeat(count)),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (parts) => {
      const source = `<r><a/>${parts.join("")}<a/></r>`;
      expect(using("scanner", () => outcome(source))).toEqual(outcome(source, { recover: true }));
    }),
    runs(1000),
  );
});

test("strict only refuses, and recover finds a fault exactly where the default stops", () => {
  fc.assert(
    fc.property(anyDocument, (source) => {
      fc.pre(source.isWellFormed() && !source.includes("\0"));
      const lenient = outcome(source) as [{ code?: string }];
      const strict = outcome(source, { strict: true }) as [{ code?: string }];
      if (!strict[0].code) expect(lenient).toEqual(strict);
      expect(xml.parse(source, { recover: true }).errors.length > 0).toBe(lenient[0].code !== undefined);
    }),
    runs(600),
  );
});

/** The texts that the white-space rule keeps, worked out from a tree that has them all. */
function keptTexts(element: xml.XmlNode, isPreserved = false, isBelowWords = false): string[] {
  const nodes = element.nodes();
  const isBlank = (node: xml.XmlNode): boolean => /^[ \t\n]*$/.test(node.value);
  const preserved = element.attr("xml:space") ? element.attr("xml:space") === "preserve" : isPreserved;
  const hasWords = isBelowWords || nodes.some((node) => node.type === "pcdata" && !isBlank(node));
  return nodes.flatMap((node, index) => {
    if (node.type === "element") return keptTexts(node, preserved, hasWords);
    if (node.type !== "pcdata") return [];
    const isBetweenElements = nodes[index - 1]?.type === "element" && nodes[index + 1]?.type === "element";
    const isInline = !node.value.includes("\n") && (nodes.length === 1 || isBetweenElements);
    return preserved || hasWords || isInline ? [node.value] : [];
  });
}

test("white space is kept as the rule says", () => {
  // The model cannot tell a typed space from a reference to one.
  const typedOnly = wellFormed.map((source) => source.replace(/&#(32|10|13);|&s;/g, "y"));
  fc.assert(
    fc.property(typedOnly, (source) => {
      const expected = keptTexts(rootOf(source, { whitespace: "all" }));
      expect(textsOf(using("scanner", () => rootOf(source)))).toEqual(expected);
      expect(textsOf(byPugixml(source).root())).toEqual(expected);
    }),
    runs(500),
  );
});

test("events agree with the tree", () => {
  fc.assert(
    fc.property(wellFormed, (source) => {
      const open: unknown[][] = [[]];
      for (const event of xml.events(source)) {
        const siblings = open[open.length - 1];
        if (event.type === "open") open.push([event.name, Object.entries(event.attrs)]);
        else if (event.type === "close") open[open.length - 2].push(open.pop());
        else if (event.type === "text") siblings.push(["pcdata", "", event.text]);
        else if (event.type === "pi") siblings.push(["pi", event.name, event.text]);
        else if (event.type === "cdata" || event.type === "comment") siblings.push([event.type, "", event.text]);
      }
      const nodes = xml.parse(source, { whitespace: "all" }).node().nodes();
      expect(open).toEqual([nodes.filter(({ type }) => type !== "declaration" && type !== "doctype").map(dump)]);
    }),
    runs(200),
  );
});

test("the check of UTF-8 agrees with Node's at every alignment", () => {
  const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbd, 0xbe, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1];
  const edge = fc.constantFrom(...edges, 0xed, 0xee, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff, 0x01);
  const nearMisses = fc
    .tuple(fc.constantFrom(..."\u0080\u07FF\u0800\uD7FF\uFFFD\uFFFE\uFFFF\u{10000}\u{10FFFF}"), fc.nat(4), edge)
    .map(([character, at, byte]) => [...Buffer.from(character)].map((old, index) => (index === at ? byte : old)));
  const samples = fc.oneof(fc.array(edge, { minLength: 1, maxLength: 4 }), nearMisses, nearMisses);
  fc.assert(
    fc.property(samples, fc.constantFrom("x", "é", "😀"), fc.boolean(), (sample, filler, strict) => {
      let good = sample.length;
      while (!isUtf8(Buffer.from(sample.slice(0, good)))) good--;
      const text = Buffer.from(sample.slice(0, good)).toString();
      const forbidden = strict ? [...text].find((character) => "\u0001\uFFFE\uFFFF".includes(character)) : undefined;
      for (let shift = 0; shift < 40; shift++) {
        const before = `<a>${"x".repeat(shift)}${filler}`;
        const after = `${shift % 2 ? filler.repeat(40) : ""}</a>`;
        const source = Buffer.concat([Buffer.from(before), Buffer.from(sample), Buffer.from(after)]);
        if (!forbidden && good === sample.length) {
          expect(rootOf(source, { strict }).text()).toBe(`${before}${text}${after}`.slice(3, -4));
          continue;
        }
        const { code, offset } = errorOf(() => xml.parse(source, { strict }));
        const passed = forbidden ? text.slice(0, text.indexOf(forbidden)) : text;
        expect([code, offset]).toEqual([
          forbidden ? "ERR_XML_SYNTAX" : "ERR_XML_ENCODING",
          Buffer.byteLength(before + passed),
        ]);
      }
    }),
    runs(200),
  );
});
