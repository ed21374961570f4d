import { expect, test } from "vitest";
import { argumentsFor, resultOf } from "./child.ts";

const onWasm = (...call) => resultOf("env", ["LUXML_ENGINE=wasm", process.execPath, ...argumentsFor(...call)]);

test("1,500 parses of 1 MB in one synchronous loop stay under 500 MB", () => {
  const { peak, ...result } = onWasm((xml) => {
    const source = `<r>${'<item id="7"><title>Some words</title></item>'.repeat(23_400)}</r>`;
    let count = 0;
    for (let i = 0; i < 1500; i++) count += xml.parse(source).xpathValue("count(/r/item)");
    return { engine: xml.engine, count, peak: process.resourceUsage().maxRSS / 1024 };
  });
  console.log(`peak RSS ${Math.round(peak)} MB`);
  expect(result).toEqual({ engine: "wasm", count: 1500 * 23_400 });
  expect(peak).toBeLessThan(500);
});

test("running out of memory is ERR_XML_LIMIT, and the next call works", () => {
  const result = onWasm((xml) => {
    const kept = xml.parse("<kept>1</kept>");
    const source = Buffer.concat([Buffer.from("<r>"), Buffer.alloc(600e6, "<a/>"), Buffer.from("</r>")]);
    try {
      xml.parse(source);
    } catch ({ code }) {
      return [code, kept.root().text(), xml.parse("<next>2</next>").root().text()];
    }
  });
  expect(result).toEqual(["ERR_XML_LIMIT", "1", "2"]);
});

test.each([
  ["short texts", 300, 6e6, false],
  ["long texts", 2000, 9e5, false],
  ["a preserved source", 300, 4e6, true],
])("a document of %s that fills most of the memory comes back after it was packed", (_, length, count, preserve) => {
  const result = onWasm(
    (xml, length, count, preserve) => {
      const item = `<i>${"x".repeat(length)}</i>`;
      const sourceOf = (items) => {
        const source = Buffer.alloc(items * item.length + 7);
        source.write("<r>");
        source.fill(item, 3, source.length - 4).write("</r>", source.length - 4);
        return source;
      };
      const countIn = (doc) => doc.xpathValue("count(/r/i)");
      const first = xml.parse(sourceOf(count), { preserve });
      // Only one of them fits at a time, so each use packs the other.
      const second = xml.parse(sourceOf(count), { preserve });
      return [first, second, first].map(countIn);
    },
    length,
    count,
    preserve,
  );
  expect(result).toEqual([count, count, count]);
});

test("documents that come back once and are then dropped stay under 500 MB", () => {
  const { peak, count } = onWasm((xml) => {
    const source = `<r>${'<item id="7"><title>Some words</title></item>'.repeat(23_400)}</r>`;
    const queue = [];
    let count = 0;
    for (let i = 0; i < 1000; i++) {
      queue.push(xml.parse(source));
      if (queue.length > 20) count += queue.shift().xpathValue("count(/r/item)");
    }
    return { count, peak: process.resourceUsage().maxRSS / 1024 };
  });
  console.log(`peak RSS ${Math.round(peak)} MB`);
  expect(count).toBe(980 * 23_400);
  expect(peak).toBeLessThan(500);
});
