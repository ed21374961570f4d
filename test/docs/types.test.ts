import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { node, packageRoot } from "../support/files.js";
import { project } from "../support/project.js";

function compile(source: string): string {
  const options = `--noEmit --strict --skipLibCheck --module node20 --types node --typeRoots ${packageRoot}/node_modules/@types`;
  return node(
    [`${packageRoot}/node_modules/typescript/bin/tsc`, ...options.split(" "), "main.mts"],
    project({ "main.mts": source }),
  ).stdout;
}

test("results have useful types", () => {
  const queries = {
    "count(//a[@b = 1])": "number",
    "max(//a)": "number",
    "matches(., 'a+(')": "boolean",
    "not(a = 'b')": "boolean",
    "string-join(//a, ' - ')": "string",
    "//a[b[c] > 1]/@d-e": "string | undefined",
    "//a/text()": "string | undefined",
    "count(a) > count(b)": "xml.XPathValue",
    "count(a)-count(b)": "xml.XPathValue",
    "a or b": "xml.XPathValue",
    "own(a)": "xml.XPathValue",
    $v: "xml.XPathValue",
    [`concat(${"a, ".repeat(500)}b)`]: "xml.XPathValue",
  };
  const source = `import { createWriteStream } from "node:fs";
    import * as xml from "luxml";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const is = <B,>() => <A,>(_: A, ...proof: Same<A, B> extends true ? [] : [never]) => {};
    const doc = xml.parse("");
    ${Object.entries(queries)
      .map(([query, type]) => `is<${type}>()(doc.xpathValue(${JSON.stringify(query)}));`)
      .join("\n")}
    is<xml.XPathValue>()(doc.xpathValue(String(1)));
    doc.xpathValue(\`//a[\${String(1)}]/\${String(2)}\`);
    doc.xpath("", { functions: { a: (s: string) => s.length, b: (nodes: xml.XmlNode[]) => nodes[0], c: (any) => String(any) } });

    const feed = xml.parseObject("");
    const title = feed.rss.channel.title;
    const text: string = typeof title === "string" ? title : String(title["#text"]);
    if (title === "x") for (const item of [feed.rss.channel.item].flat()) console.log(item.link, text);
    // @ts-expect-error: it may be one item, and no list
    for (const item of feed.rss.channel.item) console.log(item);
    interface Feed { rss: { item: string[] } }
    is<Feed>()(xml.parseObject<Feed>(""));
    xml.stringify(doc.toObject() as Feed, { indent: 2, textKey: "_" });
    doc.root()?.append(xml.fromObject(feed));

    using out = xml.writer(createWriteStream(""));
    out.open("a", { n: 1 }).write("text", ["b"], doc.node());
    xml.writer(process.stdout);`;
  expect(compile(source)).toBe("");
});

test("the example that filters a gzip file compiles and runs", () => {
  const source = readFileSync(`${packageRoot}/examples/filter-feed.mts`, "utf8");
  expect(compile(source)).toBe("");
  const entries = ["de", "en", "de"].map((language, id) => `<entry xml:lang="${language}"><id>${id}</id></entry>`);
  const cwd = project({
    "main.mjs": transformSync(source, { loader: "ts", target: "node20" }).code,
    "in.xml.gz": gzipSync(`<feed xmlns="http://www.w3.org/2005/Atom">${entries.join("")}</feed>`),
  });
  expect(node(["main.mjs", "in.xml.gz", "out.xml", "de"], cwd)).toMatchObject({ status: 0, stderr: "" });
  const namespaces = { a: "http://www.w3.org/2005/Atom" };
  expect(xml.load(`${cwd}/out.xml`, { strict: true }).xpathValues("/a:feed/a:entry/a:id", { namespaces })).toEqual([
    "0",
    "2",
  ]);
});
