import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { canUnpack, unpack } from "../../scripts/lib/debian.mjs";

const MARK = "luxml-was-here";

function xmlFilesOf(...packages: string[]): string[] {
  return unpack(...packages).flatMap((folder: string) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith(".xml"))
      .map((entry) => join(entry.parentPath, entry.name)),
  );
}

const contentOf = (doc: xml.XmlDocument): string => JSON.stringify(doc.node().toTree());

/** The bytes of `source` that MARK stands for in `saved`; undefined if anything else differs. */
function replacedIn(source: Buffer, saved: Buffer): string | undefined {
  const start = saved.indexOf(MARK);
  const tail = saved.subarray(start + MARK.length);
  const end = source.length - tail.length;
  const isRestSame = source.subarray(0, start).equals(saved.subarray(0, start)) && source.subarray(end).equals(tail);
  return start >= 0 && start <= end && isRestSame ? source.toString("utf8", start, end) : undefined;
}

const middleOf = (nodes: xml.XmlNode[]): xml.XmlNode | undefined => nodes[nodes.length >> 1];

test.runIf(canUnpack())("every file of CLDR loads, saves and loads again as the same tree", () => {
  const files = xmlFilesOf("unicode-cldr-core");
  expect(files.length).toBeGreaterThan(1000);
  const differing = files.filter((file) => {
    const doc = xml.load(file);
    return contentOf(xml.parse(doc.saveBuffer(), { strict: true })) !== contentOf(doc);
  });
  expect(differing).toEqual([]);
  console.log(`${files.length} files`);
});

test.runIf(canUnpack())("with preserve, every file saves byte for byte, and an edit changes only its own bytes", () => {
  const counts = { files: 0, bytes: 0, attributes: 0, texts: 0 };
  for (const file of xmlFilesOf("unicode-cldr-core", "khronos-api", "shared-mime-info")) {
    const source = readFileSync(file);
    const doc = xml.load(file, { preserve: true });
    expect(doc.saveBuffer().equals(source), file).toBe(true);
    expect(doc.node().equals(xml.load(file).node()), file).toBe(true);
    counts.files++;
    counts.bytes += source.length;

    const holder = middleOf(doc.clone().xpath("//*[@*]"));
    if (holder) {
      const [[name, old]] = Object.entries(holder.attrs());
      holder.setAttr(name, MARK);
      const typed = replacedIn(source, holder.document().saveBuffer());
      expect(typed, file).toBeDefined();
      const quote = typed?.includes('"') ? "'" : '"';
      expect(xml.parse(`<a k=${quote}${typed}${quote}/>`).root()?.attr("k"), file).toBe(old);
      counts.attributes++;
    }
    const leaf = middleOf(doc.xpath("//*[count(node()) = 1 and text()]"));
    if (leaf) {
      const old = leaf.text();
      leaf.setText(MARK);
      const typed = replacedIn(source, doc.saveBuffer());
      const isCData = leaf.nodes()[0].type === "cdata";
      expect(typed, file).toBeDefined();
      expect(
        xml
          .parse(`<a>.${isCData ? `<![CDATA[${typed}]]>` : typed}</a>`)
          .root()
          ?.text(),
        file,
      ).toBe(`.${old}`);
      counts.texts++;
    }
    expect(holder ?? leaf, file).toBeDefined();
  }
  expect(counts.files).toBeGreaterThan(1000);
  console.log(counts);
});
