import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, collectGarbage, failureOf, temporaryFolder } from "../support/editing.js";

const large = (preserve: boolean): xml.XmlDocument => xml.parse(`<r>${"<i>0</i>".repeat(50_000)}</r>`, { preserve });

test("saveFile and saveFileAsync take Eryx's arguments, or options", async () => {
  const file = join(temporaryFolder(), "a.xml");
  const doc = xml.parse("<r><a>é</a></r>");
  for (const method of ["saveFile", "saveFileAsync"] as const) {
    await doc[method](file, " ", "no_declaration");
    expect(readFileSync(file, "utf8")).toBe("<r>\n <a>é</a>\n</r>\n");
    await doc[method](pathToFileURL(file), { encoding: "UTF-16" });
    expect(readFileSync(file)).toEqual(doc.saveBuffer({ encoding: "UTF-16" }));
  }
});

test.each([false, true])("saveFileAsync saves the document as it was at the call (preserve: %s)", async (preserve) => {
  const folder = temporaryFolder();
  const doc = large(preserve);
  const root = at(doc, "/r");
  const edits = [
    () => at(root, "i[last()]").setText("1"),
    () => at(root, "i[last()]").remove(),
    () => Object.assign(doc, { doctype: { name: "r" } }),
    () => root.append(root.clone()),
    () => doc.dispose(),
  ];
  const saves = edits.map(async (edit, index) => {
    const file = join(folder, `${index}.xml`);
    const expected = doc.saveBuffer();
    const saved = doc.saveFileAsync(file);
    edit();
    await saved;
    return readFileSync(file).equals(expected);
  });
  expect(await Promise.all(saves)).toEqual(edits.map(() => true));
});

test("a save outlives a document that is collected", async () => {
  const file = join(temporaryFolder(), "a.xml");
  await Promise.all([large(false).saveFileAsync(file), collectGarbage()]);
  expect(xml.load(file).xpathValue("count(//i)")).toBe(50_000);
});

test("saves to one path take effect in the order called", async () => {
  const file = join(temporaryFolder(), "a.xml");
  await Promise.all([large(false).saveFileAsync(file), xml.parse("<second/>").saveFileAsync(file)]);
  expect(xml.load(file).root()?.name).toBe("second");
  const slow = large(false).saveFileAsync(file);
  xml.parse("<last/>").saveFile(file);
  await slow;
  expect(xml.load(file).root()?.name).toBe("last");
});

test("a save that fails leaves the old file, and the next one goes ahead", async () => {
  const folder = temporaryFolder();
  const file = join(folder, "a.xml");
  writeFileSync(file, "old");
  const doc = xml.parse("<é/>");
  expect(failureOf(() => doc.saveFile(file, { encoding: "ascii" }))).toBe("ERR_XML_ENCODING");
  await expect(doc.saveFileAsync(file, { encoding: "ascii" })).rejects.toMatchObject({ code: "ERR_XML_ENCODING" });
  await expect(doc.saveFileAsync(join(folder, "no/a.xml"))).rejects.toMatchObject({ code: "ENOENT" });
  expect([readdirSync(folder), readFileSync(file, "utf8")]).toEqual([["a.xml"], "old"]);
  await doc.saveFileAsync(file);
  expect(readFileSync(file, "utf8")).toBe(doc.save());
});

test.skipIf(process.platform === "win32")("a full disk gives an error, the old content and no stray file", () => {
  const folder = temporaryFolder();
  const file = join(folder, "a.xml");
  writeFileSync(file, "old");
  const script = `
    const doc = require("luxml").parse("<new/>");
    try { doc.saveFile(process.argv[1]) } catch (error) { console.log(error.code) }
    doc.saveFileAsync(process.argv[1]).catch((error) => console.log(error.code));`;
  const child = spawnSync("sh", ["-c", 'ulimit -f 0 && exec "$@"', "sh", process.execPath, "-e", script, file]);
  expect(child.stdout.toString()).toBe("EFBIG\nEFBIG\n");
  expect([readdirSync(folder), readFileSync(file, "utf8")]).toEqual([["a.xml"], "old"]);
});
