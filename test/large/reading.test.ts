import { appendFileSync, statSync } from "node:fs";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { fileWith, node } from "../support/files.js";

test("a 700 MB file loads, answers a query and saves", () => {
  const file = fileWith("<r>");
  const megabyte = `<i>${"x".repeat(993)}</i>`.repeat(1000);
  for (let i = 0; i < 700; i++) appendFileSync(file, megabyte);
  appendFileSync(file, "</r>");
  const doc = xml.load(file);
  expect(doc.xpathValue("count(//i)")).toBe(700_000);
  expect(() => doc.save()).toThrow("saveBuffer");
  doc.saveFile(file, { raw: true, declaration: false });
  expect(statSync(file).size).toBe(700_000_007);
  doc.dispose();
});

// Under AddressSanitizer, RSS says nothing.
test.skipIf(process.env.LUXML_ADDON).each([
  ["pugixml", `"<!---->".repeat(256) + " ".repeat(8000)`],
  ["the scanner", `""`],
])("memory levels off while %s parses a small document 200,000 times in one loop", (parser, prolog) => {
  const script = `
    const xml = require("luxml");
    const source = ${prolog} + "<r>" + '<item id="1">some text here</item>'.repeat(300) + "</r>";
    for (let i = 0; i < 200_000; i++) xml.parse(source).root();
    console.log(process.resourceUsage().maxRSS / 1024);`;
  const { stdout, status } = node(["-e", script]);
  expect(status).toBe(0);
  console.log(`${parser}: peak RSS ${Math.round(Number(stdout))} MB`);
  expect(Number(stdout)).toBeLessThan(300);
});
