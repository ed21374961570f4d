import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { canUnpack, unpack } from "../../scripts/lib/debian.mjs";
import { fileWith, packageRoot } from "../support/files.js";

const ARTICLE = `<!DOCTYPE article PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd">
<article><title>Caf&eacute;s &mdash; a list</title><programlisting>x</programlisting></article>`;

test.runIf(canUnpack())("the manual's resolver reads a DocBook 4.5 article", () => {
  const [docbook, entities] = unpack("docbook-xml", "sgml-data");
  const code = /```js\n([^`]*DOCBOOK.*?)```/s.exec(readFileSync(join(packageRoot, "docs/parsing.md"), "utf8"))?.[1];
  // Unpacked, the two packages lie apart, and the link from one file into /etc leads nowhere.
  const read = (path: string) =>
    readFileSync(
      (path.includes("/entities/") ? entities : docbook) +
        path.replace(/.*dbgenent/, "/etc/sgml/docbook-xml/4.5/dbgenent"),
    );
  const require = (id: string) => (id === "node:fs" ? { readFileSync: read } : createRequire(import.meta.url)(id));
  const doc = new Function("require", `${code}; return loadArticle`)(require)(fileWith(ARTICLE));
  expect([doc.xpathValue("//title"), doc.xpathValue("//programlisting/@format")]).toEqual([
    "Cafés — a list",
    "linespecific",
  ]);
  expect(doc.unexpandedEntities()).toEqual([]);
});
