import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { node } from "../support/files.js";

const FIELDS = `<title>Caf\u00E9 &amp; more</title><price>2</price><g:note>${"Some words. ".repeat(75)}</g:note>`;
const RECORD = `<item id="7">${FIELDS}</item>\n`;
const PER_BLOCK = 10_000;
const BLOCKS = Math.ceil((5 * 2 ** 30) / (Buffer.byteLength(RECORD) * PER_BLOCK));

let directory: string;
let file: string;

beforeAll(() => {
  directory = mkdtempSync(join(tmpdir(), "luxml-"));
  file = join(directory, "feed.xml");
  const block = Buffer.from(RECORD.repeat(PER_BLOCK));
  appendFileSync(file, '<feed xmlns:g="urn:g">\n');
  for (let i = 0; i < BLOCKS; i++) appendFileSync(file, block);
  // Cut short, so that the error shows a place past 4 GiB.
  appendFileSync(file, "<item>");
}, 900_000);

afterAll(() => rmSync(directory, { recursive: true, force: true }));

test.each([
  ["records", "native", 200, "for"],
  ["recordsAsync", "native", 200, "for await"],
  ["records", "wasm", 500, "for"],
  ["recordsAsync", "wasm", 500, "for await"],
])("%s reads 5 GB on the %s engine in under %i MB", (call, engine, most, loop) => {
  const script = `
    process.env.LUXML_ENGINE = "${engine}";
    let total = 0;
    (async () => {
      ${loop} (const item of require("luxml").${call}(process.argv[1], "item")) total += Number(item.child("price").text());
    })().catch(({ line, offset }) => {
      console.log(JSON.stringify({ total, line, offset, peak: process.resourceUsage().maxRSS / 1024 }));
    });`;
  const { peak, ...result } = JSON.parse(node(["-e", script, file]).stdout);
  const count = BLOCKS * PER_BLOCK;
  expect(result).toEqual({ total: 2 * count, line: count + 2, offset: 23 + count * Buffer.byteLength(RECORD) + 6 });
  console.log(`${call}, ${engine}: ${count} records, peak RSS ${Math.round(peak)} MB`);
  // Under AddressSanitizer, RSS says nothing.
  if (!process.env.LUXML_ADDON) expect(peak).toBeLessThan(most);
});
