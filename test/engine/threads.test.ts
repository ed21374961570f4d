// Small documents share their tables of names, and background work reads those tables. This is above all for
// ThreadSanitizer: `npm run test:sanitize -- --thread`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { raw } from "../support/reading.js";

const sourceOf = (n, count = 1) => `<r>${`<shared/><own${n % 40} k${n % 7}="${n}"/>`.repeat(count)}</r>`;
const edited = (n, count) => sourceOf(n, count).replace("</r>", `<new${n}/></r>`);

test.each([1, 3000])("documents of %i rows can be edited while others are parsed on other threads", async (count) => {
  const saved = await Promise.all(
    Array.from({ length: count === 1 ? 300 : 20 }, async (_, n) => {
      const doc = await xml.parseAsync(sourceOf(n, count));
      const next = xml.parseAsync(sourceOf(n + 1, count));
      doc.root().append([`new${n}`]);
      (await next).dispose();
      return raw(doc);
    }),
  );
  expect(saved).toEqual(saved.map((_, n) => edited(n, count)));
});

test("documents that share names can gain names while the others are saved on other threads", async () => {
  const where = folder({});
  const documents = Array.from({ length: 100 }, (_, n) => xml.parse(sourceOf(n)));
  await Promise.all(
    documents.map((doc, n) => {
      doc.root().append([`new${n}`]);
      const saving = doc.saveFileAsync(join(where, `${n}.xml`), { raw: true, declaration: false });
      xml
        .parse(sourceOf(n))
        .root()
        .append([`other${n}`]);
      return saving;
    }),
  );
  const saved = documents.map((_, n) => readFileSync(join(where, `${n}.xml`), "utf8"));
  expect(saved).toEqual(documents.map((_, n) => edited(n)));
});
