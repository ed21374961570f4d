import { expect, test } from "vitest";
import { argumentsFor, resultOf } from "./child.ts";

const onWasm = (main) => resultOf("env", ["LUXML_ENGINE=wasm", process.execPath, ...argumentsFor(main)]);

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
