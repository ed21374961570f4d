import { readFileSync } from "node:fs";
import { join } from "node:path";
import os from "luxml/os";
import { expect, test } from "vitest";
import { fileWith, folder, isPosix, packageRoot } from "../support/files.js";
import { luau } from "./support.js";

test("the module's other names give the same table", async () => {
  expect(await luau('return require("@eryx/data/xml") == xml, require("@eryx/xml") == xml')).toEqual([true, true]);
});

test("os", async () => {
  const names = ["pid", "uid", "gid", "euid", "egid", "arch", "hostname", "homedir", "cpucount", "totalmem"] as const;
  const prelude = 'local os = require("@eryx/os") ';
  expect(await luau(`${prelude} return ${names.map((name) => `os.${name}()`)}`)).toEqual(
    names.map((name) => os[name]()),
  );
  const source = `${prelude} os.setenv("LUXML_TEST", "é")
    local got, listed = os.getenv("LUXML_TEST"), os.environ().LUXML_TEST
    os.setenv("LUXML_TEST", nil)
    return got, listed, os.getenv("LUXML_TEST") == nil, os.freemem() > 0 and os.uptime() > 0 and os.clock() > 0, os.time()`;
  expect(await luau(source)).toEqual(["é", "é", true, true, expect.closeTo(Date.now() / 1000, -2)]);
  await expect(luau(`${prelude} os.spawn("ls", {}, { stdio = "pipe" })`)).rejects.toThrow(/os.spawn.*not supported/);
});

test("lines are bytes, and iterating over a file gives their numbers and endings", async () => {
  const source = `local seen, file = {}, fs.open(...)
    for number, line, ending in file do table.insert(seen, { number, #line, ending }) end
    file:seek(0)
    for line in file:lines() do table.insert(seen, line) break end
    for line in file:linesSync() do table.insert(seen, #line) end
    return seen`;
  expect(await luau(source, fileWith(Buffer.from("a\r\n\n\xff\0", "latin1")))).toEqual([
    [[1, 1, "\r\n"], [2, 0, "\n"], [3, 2, ""], "a", 0, 2],
  ]);
});

test.runIf(isPosix)("hasPermission answers for another user", async () => {
  const source = `fs.chmod(..., tonumber("600", 8))
    return fs.hasPermission(..., "read"), fs.hasPermission(..., "read", { principal = 65534, groups = { 65534 } }),
      fs.hasPermission(..., "read", { principal = 65534, groups = {} })`;
  expect(await luau(source, fileWith(""))).toEqual([true, false, false]);
});

test("an object with __fspath is a path, and save takes the flag indent", async () => {
  const root = folder({ "a.xml": "<a><b/></a>" });
  const source = `local root = ...
    local class = { __fspath = function(self) return tostring(path.new(root):join(self.name)) end }
    local own, inherited = { name = "a.xml", __fspath = class.__fspath }, setmetatable({ name = "b.xml" }, class)
    xml.load(own):saveFile(inherited, " ", "indent")
    return xml.records(own, "b")().name, path.new(inherited):name()`;
  expect(await luau(source, root)).toEqual(["b", "b.xml"]);
  expect(readFileSync(join(root, "b.xml"), "utf8")).toBe('<?xml version="1.0"?>\n<a>\n <b />\n</a>\n');
});

test("resolve, overrideEntities, warnings and entityDeclarations", async () => {
  const source = `local asked
    local function resolve(request) asked = request return '<?xml encoding="latin1"?><!ENTITY e "\\233"><!ENTITY f "1"><!ENTITY f "2">' end
    local text = '<!DOCTYPE a PUBLIC "p" "a.dtd"><a>&e;&f;</a>'
    local doc = xml.parseAsync(text, { resolve = resolve, entities = { f = "!" }, overrideEntities = true })
    return doc:root():text(), asked, doc.warnings[1].file, doc:entityDeclarations()[1],
      xml.records({ text }, "a", { resolve = resolve })():text(), xml.parseObject(text, { resolve = resolve }).a`;
  expect(await luau(source)).toEqual([
    "é!",
    { location: "a.dtd", publicId: "p" },
    "a.dtd",
    { name: "e", parameter: false, value: "é" },
    "é1",
    "é1",
  ]);
});

test.each([
  ["fs", ["FileStat", "ReadableFile", "WritableFile", "ReadWriteFile", "PermissionToken"]],
  ["path", ["NtPrefix"]],
])("%s.luau has Eryx's type names, each for a type that it declares", (file, names) => {
  const text = readFileSync(`${packageRoot}/types/luau/${file}.luau`, "utf8");
  for (const name of names)
    expect(text).toContain(`export type ${new RegExp(`export type ${name} = (\\w+)`).exec(text)?.[1]} =`);
});

test("a file that resolve gives is bytes, even if it could be UTF-8", async () => {
  const source = `local function resolve() return '<?xml encoding="latin1"?>é' end
    return xml.parse('<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>', { resolve = resolve }):root():text()`;
  expect(await luau(source)).toEqual(["Ã©"]);
});
