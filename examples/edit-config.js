// Loads a file, queries it, edits it, saves it and prints the result.
const { mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const xml = require("luxml");

const doc = xml.load(join(__dirname, "config.xml"), { preserve: true });
console.log("Servers:", doc.extract(["//server", { name: "@name", port: "number(port)" }]));

doc.xpathOne("//server[@name = $name]/port", { variables: { name: "web" } }).setText(8443);
doc.xpathOne("//servers").append(["server", { name: "cache" }, ["port", "6379"]]);

const folder = mkdtempSync(join(tmpdir(), "luxml-"));
doc.saveFile(join(folder, "config.xml"));
console.log(
  `\nSaved, with one value changed and one server added:\n\n${readFileSync(join(folder, "config.xml"), "utf8")}`,
);
rmSync(folder, { recursive: true });
