import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as html from "luxml/html";
import { expect, test } from "vitest";
import { canUnpack, unpack } from "../../scripts/lib/debian.mjs";
import { expectSameAsParse5, expectWellFormed } from "../html/support.js";

test.runIf(canUnpack())("Git's manual writes as parse5 writes it, and saves as well-formed XML", () => {
  const [folder] = unpack("git-doc");
  const pages = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".html"))
    .map((entry) => join(entry.parentPath, entry.name));
  expect(pages.length).toBeGreaterThanOrEqual(100);
  for (const page of pages) {
    using doc = html.load(page);
    try {
      expectSameAsParse5(doc, readFileSync(page, "utf8"));
      expectWellFormed(doc);
    } catch (cause) {
      throw new Error(`${page} failed`, { cause });
    }
  }
  console.log(`${pages.length} pages`);
});
