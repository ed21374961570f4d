import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as xml from "luxml";
import * as fs from "luxml/fs";
import * as html from "luxml/html";
import { run } from "luxml/luau";
import * as path from "luxml/path";
import * as schema from "luxml/schema";
import { expect, test } from "vitest";
import { packageRoot } from "../support/files.js";

const require = createRequire(import.meta.url);
const definitions = (file: string) => readFileSync(`${packageRoot}/types/luau/${file}.luau`, "utf8");

function declared(file: string, type: string): string[] {
  const body = definitions(file).split(`export type ${type} = {\n`)[1].split("\n}")[0];
  return [...body.matchAll(/^\t(\w+):/gm)].map(([, name]) => name).sort();
}

const MODULES = {
  luxml: "encoding/xml",
  "luxml/fs": "fs",
  "luxml/path": "path",
  "luxml/os": "os",
  "luxml/html": "html",
  "luxml/schema": "schema",
  "luxml/xpath3": "xpath3",
};

test.each(Object.entries(MODULES))("every export of %s is declared and bound", async (id, file) => {
  // Luau has no use for the classes themselves.
  const exported = Object.keys(require(id)).filter((name) => name !== "default" && !/^[A-Z]/.test(name));
  const source = `local names = {} for name in require("${id}") do table.insert(names, name) end table.sort(names) return names`;
  expect(declared(file, "Module")).toEqual(exported.sort());
  expect(await run(source)).toEqual([exported]);
});

test.each(Object.values(MODULES))("%s.luau is valid Luau", async (file) => {
  expect(await run(`return type(function() ${definitions(file).replaceAll("export type", "type")}\nend)`)).toEqual([
    "function",
  ]);
});

/** The members of a class as its shipped declaration has them, which leaves out those for the package's own use. */
function publicMembers(name: string): string[] {
  const files = [...fs.walk(`${packageRoot}/dist`, { recursive: true })].filter((entry) =>
    entry.name.endsWith(".d.ts"),
  );
  const texts = files.map((entry) => readFileSync(entry.path, "utf8")).join("\n");
  const [, base, body] =
    new RegExp(`declare (?:abstract )?class ${name}\\b(?: extends (\\w+))?[^{]*\\{([^]*?)\\n\\}`).exec(texts) ?? [];
  const own = [...body.matchAll(/^ {4}(?:readonly |get |set )?(\w+)\??[(<:]/gm)].map(([, member]) => member);
  return [...new Set([...own, ...(base ? publicMembers(base) : [])])]
    .filter((member) => member !== "constructor")
    .sort();
}

test.each([
  ["XmlNode", "encoding/xml", () => xml.parse("<a/>").root()],
  ["XmlDocument", "encoding/xml", () => html.parse("")],
  ["File", "fs", () => fs.openSync(`${packageRoot}/package.json`)],
  ["Schema", "schema", () => schema.compile('<schema xmlns="http://www.w3.org/2001/XMLSchema"/>')],
  ["Path", "path", () => path.new("a")],
])("every member of %s is declared", (name, file, make) => {
  const instance = make() as object;
  expect(declared(file, name)).toEqual(expect.arrayContaining(publicMembers(name)));
  expect(declared(file, name).filter((member) => !(member in instance))).toEqual([]);
});

test("every function of fs.path is declared", () => {
  expect(declared("fs", "LegacyPath")).toEqual(Object.keys(fs.path).sort());
});

test.each([
  ["ParseOptions", (options: object) => xml.parse("<a/>", options)],
  ["SaveOptions", (options: object) => xml.parse("<a/>").saveBuffer(options)],
])("every option of %s is declared", (type, call) => {
  let message = "";
  try {
    call({ unknown: 1 });
  } catch (error) {
    message = (error as Error).message;
  }
  // Luau has nothing to abort with.
  const options = message
    .split("the options are ")[1]
    .split(", ")
    .filter((name) => name !== "signal");
  expect(declared("encoding/xml", type)).toEqual(options.sort());
});
