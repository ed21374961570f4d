import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { canUnpack, install, unpack } from "../../scripts/lib/debian.mjs";
import { argumentsFor, inChild, resultOf, scratchFolder } from "./child.js";

/** Gives its peak RSS in MB. A name that ends in .gz goes through gzip, and then a stream that waits at each write. */
async function writeSitemap(xml, path, count) {
  const { Transform, promises } = require("node:stream");
  const gzip = path.endsWith(".gz") && require("node:zlib").createGzip();
  const slow = new Transform({ transform: (chunk, _, done) => setTimeout(done, 5, null, chunk) });
  const stored = gzip && promises.pipeline(gzip, slow, require("node:fs").createWriteStream(path));
  const out = xml.writer(gzip || path).open("urlset", { xmlns: "http://www.sitemaps.org/schemas/sitemap/0.9" });
  for (let n = 0; n < count; n++) {
    await out.write(["url", ["loc", `https://example.com/page?id=${n}&lang=é`], ["lastmod", "2024-01-31"]]).drain();
  }
  await Promise.all([out.endAsync(), stored]);
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

test.each(["sitemap.xml", "sitemap.xml.gz"])("5 million URLs go to %s in under 150 MB", (name) => {
  install({ "libxml2-utils": "xmllint" });
  const path = join(scratchFolder(), name);
  const peak = inChild(writeSitemap, path, 5e6);
  console.log(`${name}: ${statSync(path).size} bytes, peak RSS ${peak} MB`);
  expect(peak).toBeLessThan(150);
  expect(spawnSync("xmllint", ["--stream", "--noout", path], { encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
  let count = 0;
  for (const _ of xml.records(path, "loc")) count++;
  expect(count).toBe(5e6);
});

test("a kill in the middle leaves the old file whole", async () => {
  const folder = scratchFolder();
  const path = join(folder, "sitemap.xml");
  writeFileSync(path, "<old/>");
  const child = spawn(process.execPath, argumentsFor(writeSitemap, path, 1e9));
  while (!readdirSync(folder).some((name) => statSync(join(folder, name)).size > 1e7)) await sleep(10);
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(readFileSync(path, "utf8")).toBe("<old/>");
});

test("a gzip bomb of 20 GB meets maxBytes early, under a cap on memory", () => {
  const path = join(scratchFolder(), "bomb.xml.gz");
  writeFileSync(path, Buffer.concat([gzipSync("<r>"), ...new Array(2000).fill(gzipSync("x".repeat(1e7)))]));
  const read = async (xml, path) => {
    const options = { limits: { maxBytes: 2e7 } };
    const calls = [
      xml.load,
      xml.loadAsync,
      (file) => [...xml.records(file, "r", options)],
      (file) => xml.recordsAsync(file, "r", options).next(),
    ];
    const codes = [];
    for (const call of calls) codes.push(await (async () => call(path, options))().catch((error) => error.code));
    return [codes, process.resourceUsage().maxRSS < 250_000];
  };
  const capped = ["-c", 'ulimit -d 1000000; exec "$0" "$@"', process.execPath, ...argumentsFor(read, path)];
  expect(resultOf("sh", capped)).toEqual([new Array(4).fill("ERR_XML_LIMIT"), true]);
});

test.runIf(canUnpack())("every file of CLDR comes back from an object", () => {
  const files = readdirSync(unpack("unicode-cldr-core")[0], { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".xml"))
    .map((entry) => join(entry.parentPath, entry.name));
  // An object has no comments, and CDATA is text in it.
  const contentOf = (source: Buffer | string) => {
    const doc = xml.parse(source, { comments: false, processingInstructions: false });
    doc.root().normalize();
    return JSON.stringify(doc.root().toTree(), (_, item) => (item[0] === "#cdata" ? item[1] : item));
  };
  const differing = files.filter((file) => {
    const bytes = readFileSync(file);
    return contentOf(xml.stringify(xml.parseObject(bytes, { order: "all" }))) !== contentOf(bytes);
  });
  expect([files.length > 2000, differing]).toEqual([true, []]);
});
