import { chmodSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as xml from "luxml";
import * as fs from "luxml/fs";
import * as path from "luxml/path";
import { describe, expect, test } from "vitest";
import { fileWith, folder, isPosix, node, packageRoot } from "../support/files.js";

async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

describe("lines", () => {
  const long = "é".repeat(200_000);
  test.each([
    ["nothing", "", []],
    ["an empty line", "\n", [""]],
    ["each ending", "a\r\nb\n\nc\rd", ["a", "b", "", "c\rd"]],
    ["lines longer than a read", `${long}\r\n${long}x\n`, [long, `${long}x`]],
    ["many lines", "ab\r\n".repeat(40_000), Array(40_000).fill("ab")],
  ])("of %s", async (_, text, lines) => {
    const file = fs.openSync(fileWith(text));
    expect([...file.linesSync()]).toEqual(lines);
    file.seek(0);
    expect(await all(file.lines())).toEqual(lines);
    file.closeSync();
  });

  test("go with the cursor, and see what is written meanwhile", () => {
    const file = fs.openSync(fileWith("a\nb\nc\nd\n"), "r+");
    const lines = file.linesSync();
    expect([lines.next().value, file.tell()]).toEqual(["a", 2]);
    file.writeSync("B");
    file.seek(2);
    expect(lines.next().value).toBe("B");
    file.truncate(5);
    expect([...lines]).toEqual(["c"]);
    file.closeSync();
  });

  test("stop at bytes that are not UTF-8, and leave them to readBuffer", () => {
    const file = fs.openSync(fileWith(Buffer.from("a\n\xff\n", "latin1")));
    expect(() => [...file.linesSync()]).toThrow(/EILSEQ.*byte 2/);
    expect([...file.readBufferSync()]).toEqual([0xff, 10]);
    file.closeSync();
  });

  test.runIf(isPosix)("of a pipe leave the rest to read", () => {
    const code = `const f = require(${JSON.stringify(`${packageRoot}/dist/fs`)}).openSync("pipe"); const [a, b] = f.linesSync(); console.log(a, b, f.readSync())`;
    expect(node(["-e", code], folder(), "mkfifo pipe; { printf 'a\\nb\\nc\\nd' > pipe & } ").stdout).toBe("a b c\nd\n");
  });
});

describe.runIf(isPosix)("hasPermission for another user", () => {
  const STRANGER = 65_533;

  test.each([
    [0o640, "owner", "read,write,readAcl,writeAcl"],
    [0o654, "group", "read,execute,readAcl"],
    [0o607, "group", "readAcl"],
    [0o642, "other", "write,readAcl"],
    [0o600, "other", "readAcl"],
  ] as const)("mode %o, as %s", (mode, who, allowed) => {
    const file = fileWith("");
    chmodSync(file, mode);
    if (process.getuid?.() === 0) fs.chown(file, STRANGER - 1);
    const { uid, gid } = statSync(file);
    const options = { principal: who === "owner" ? uid : STRANGER, groups: who === "group" ? [STRANGER, gid] : [] };
    const permissions = ["read", "write", "execute", "readAcl", "writeAcl", "writeOwner"] as const;
    expect(permissions.filter((name) => fs.hasPermission(file, name, options)).join()).toBe(allowed);
  });

  test("delete goes by the folder, and followSymlinks by the link", () => {
    const root = folder({ file: "" });
    symlinkSync("missing", join(root, "link"));
    const canDelete = (mode: number) => {
      chmodSync(root, mode);
      return fs.hasPermission(join(root, "file"), "delete", { principal: STRANGER });
    };
    expect([0o755, 0o777, 0o1777].map(canDelete)).toEqual([false, true, false]);
    expect(
      [true, false].map((followSymlinks) => fs.hasPermission(join(root, "link"), "read", { followSymlinks })),
    ).toEqual([false, true]);
    expect(() => fs.hasPermission(root, "read", { principal: "nobody" as never })).toThrow(/options.principal/);
  });
});

test("an object with __fspath is a path, and save takes the flag indent", () => {
  const file = fileWith("<a><b/></a>");
  const stand = {
    file,
    __fspath() {
      return this.file;
    },
  };
  expect([fs.isFile(stand), path.new(stand).toString(), [...xml.records(stand, "b")].length]).toEqual([true, file, 1]);
  expect(xml.load(stand).save(" ", "indent")).toBe(xml.load(file).save(" "));
  expect(() => fs.exists({ __fspath: () => 1 as never })).toThrow(/a string for path.__fspath/);
});
