import { readFileSync, truncateSync } from "node:fs";
import fc from "fast-check";
import type { File } from "luxml/fs";
import { expect, test } from "vitest";
import { fileWith, folder, node, packageRoot } from "../support/files.js";
import { luau } from "./support.js";

test("all 256 byte values are written and read back, as a string and as a buffer", async () => {
  const name = fileWith("");
  const source = `
    local bytes = buffer.create(256)
    for value = 0, 255 do buffer.writeu8(bytes, value, value) end
    local text, file = buffer.tostring(bytes), fs.open(..., "w+")
    local counts = { file:write(text), file:writeBuffer(bytes), file:seek(0) }
    local asBuffer = file:readBuffer(256)
    return counts, type(asBuffer), buffer.tostring(asBuffer) == text, file:read() == text, file:read()`;
  expect(await luau(source, name)).toEqual([[256, 256, 0], "buffer", true, true, ""]);
  expect([...readFileSync(name)]).toEqual(Array.from({ length: 512 }, (_, at) => at % 256));
});

test("any bytes cross unchanged, wherever pieces and pages end", async () => {
  const runs = fc.tuple(fc.constantFrom("a", "é", "€", "😀", "\ufeff", "\x7f", "\0", '"\\\n'), fc.nat(5000));
  const part = fc.oneof(
    runs.map(([unit, count]) => Buffer.from(unit.repeat(count))),
    fc.uint8Array({ maxLength: 5 }),
  );
  const samples = fc
    .sample(fc.array(part, { maxLength: 5 }), { seed: 3, numRuns: 100 })
    .map((parts) => Buffer.concat(parts));
  const root = folder(Object.fromEntries(samples.map((bytes, index) => [index, bytes])));
  await luau(
    'for entry in fs.walk(...) do fs.open(entry.path .. ".copy", "w"):write(fs.open(entry.path):read()) end',
    root,
  );
  expect(samples.filter((bytes, index) => !bytes.equals(readFileSync(`${root}/${index}.copy`)))).toEqual([]);
});

test("read counts bytes, and a number is written as text", async () => {
  const source =
    'local f = fs.open(..., "r+") return f:read(1), f:readSync(1), f:write(42), f:tell(), tostring(f), f.isOpen';
  const name = fileWith("é");
  expect(await luau(source, name)).toEqual([Buffer.of(0xc3), Buffer.of(0xa9), 2, 4, `File(${name})`, true]);
});

test("yielding calls wait in pcall, coroutines, metamethods and callbacks", async () => {
  const source = `
    local file, got = fs.open(...), {}
    local function read() table.insert(got, file:read(1)) return "" end
    pcall(read)
    coroutine.wrap(read)()
    tostring(setmetatable({}, { __tostring = read }))
    xml.parse("<a>&b;</a>", { entities = read })
    return got`;
  expect(await luau(source, fileWith("abcd"))).toEqual([["a", "b", "c", "d"]]);
});

test("paths are values", async () => {
  const source = `
    local file = path.newNt("C:/a"):join("b.txt")
    return tostring(file), file == path.newNt("C:/a/b.txt"), file == file:parent(), file:components()[1], file:prefix(),
      path.isPath(file), path.isPath({}), fs.path.extension("b.txt"), fs.stat("/no/file").size`;
  const prefix = { kind: "disk", letter: "C" };
  expect(await luau(source)).toEqual(["C:\\a\\b.txt", true, false, "a", prefix, true, false, ".txt", undefined]);
});

test("errors are strings with the place, the code and the path", async () => {
  const name = fileWith("");
  const source = "local f = fs.open(...) f:close()\nreturn pcall(function() f:read() end)";
  expect(await luau(source, name)).toEqual([false, `script:2: EBADF: the file is closed, read '${name}'`]);
});

test("a result that cannot fit is an error that a script can catch", async () => {
  const name = fileWith("");
  truncateSync(name, 40e6);
  expect(await luau("local f = fs.open(...) return pcall(f.read, f)", name)).toEqual([
    false,
    expect.stringMatching(/does not fit/),
  ]);
});

test("dropped files are closed, and held ones are not", () => {
  const source = `local fs, name = require("@eryx/fs"), ...
    local held = fs.open(name)
    for _ = 1, 5000 do fs.openSync(name) end
    print(held:read())`;
  const code = 'require("luxml/luau").run(process.argv[1], { args: [process.argv[2]] })';
  expect(node(["-e", code, source, fileWith("x")], packageRoot, "ulimit -n 256")).toEqual({
    status: 0,
    stdout: "x\n",
    stderr: "",
  });
});

test("the end of a run closes its files, except those it returns", async () => {
  const [fd, kept] = (await luau("local kept = fs.open(...) return fs.open(...).fd, kept", fileWith("x"))) as [
    number,
    File,
  ];
  expect(() => readFileSync(fd)).toThrow(/EBADF/);
  expect(kept.readSync()).toBe("x");
});
