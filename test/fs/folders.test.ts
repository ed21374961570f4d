import { readFileSync, statSync, utimesSync } from "node:fs";
import { sep } from "node:path";
import * as fs from "luxml/fs";
import { describe, expect, test } from "vitest";
import { fileWith, folder, hasSymlinks, isPosix, node } from "../support/files.js";

const isRoot = process.getuid?.() === 0;

describe.each(["", "Async"] as const)("the %s calls", (suffix) => {
  const calls = { ...fs };
  const [listDir, mkdir, remove] = [calls[`listDir${suffix}`], calls[`mkdir${suffix}`], calls[`remove${suffix}`]];
  const [rename, copy, stat] = [calls[`rename${suffix}`], calls[`copy${suffix}`], calls[`stat${suffix}`]];

  test("listDir", async () => {
    const root = folder({ b: "", "a/x": "", C: "" });
    expect([await listDir(root), await listDir(`${root}/b`), await listDir(`${root}/no`)]).toEqual([
      ["C", "a", "b"],
      [],
      [],
    ]);
  });

  test("mkdir", async () => {
    const root = folder({ file: "" });
    expect([await mkdir(`${root}/a/b`), await mkdir(`${root}/a/b`), fs.isDirectory(`${root}/a/b`)]).toEqual([
      true,
      false,
      true,
    ]);
    await expect(async () => mkdir(`${root}/file`)).rejects.toThrow(/EEXIST.*file/);
  });

  test.runIf(hasSymlinks)("remove never goes through a symlink", async () => {
    const root = folder({ "keep/file": "", "gone/deep/file": "" });
    for (const link of ["gone/link", "link", "slashed"]) fs.symlink(`${root}/keep`, `${root}/${link}`);
    fs.symlink("nowhere", `${root}/dangling`);
    await expect(async () => remove(`${root}/link/.`)).rejects.toThrow(TypeError);
    for (const name of ["gone", "link", "slashed/", "dangling", "missing"])
      expect(await remove(`${root}/${name}`)).toBe(true);
    expect([fs.listDir(root), fs.listDir(`${root}/keep`)]).toEqual([["keep"], ["file"]]);
  });

  test.runIf(hasSymlinks)("rename and copy", async () => {
    const root = folder({ "a/file": "new", old: "old" });
    fs.symlink("file", `${root}/a/link`);
    await copy(`${root}/a`, `${root}/b`);
    await rename(`${root}/b`, `${root}/c`);
    await copy(`${root}/c/link`, `${root}/old`);
    expect([fs.listDir(root), fs.readlink(`${root}/c/link`)]).toEqual([["a", "c", "old"], "file"]);
    expect(readFileSync(`${root}/old`, "utf8")).toBe("new");
    await expect(async () => copy(`${root}/no`, `${root}/x`)).rejects.toMatchObject({
      code: "ENOENT",
      path: `${root}/no`,
    });
  });

  test.runIf(hasSymlinks)("stat", async () => {
    const file = fileWith("abc");
    utimesSync(file, 1000, 2000);
    fs.symlink(file, `${file}.link`);
    const expected = { size: 3, mtime: 2000, isFile: true, isDirectory: false, isSymlink: false, readonly: false };
    expect(await stat(`${file}.link`)).toEqual(expected);
    expect(await stat(`${file}.link`, false)).toMatchObject({ isFile: false, isSymlink: true });
    expect([await stat(`${file}.no`), await stat(`${file}/no`)]).toEqual([{}, {}]);
  });

  test("rename, copy, stat and remove, without links", async () => {
    const root = folder({ "a/file": "new", old: "old" });
    await copy(`${root}/a`, `${root}/b`);
    await rename(`${root}/b/file`, `${root}/old`);
    expect([await remove(`${root}/a`), await stat(`${root}/old`)]).toMatchObject([true, { size: 3, isFile: true }]);
    expect([...fs.walk(root, { recursive: true })].map(({ path }) => path)).toEqual([
      `${root}${sep}b`,
      `${root}${sep}old`,
    ]);
    expect(readFileSync(`${root}/old`, "utf8")).toBe("new");
  });

  test("a NUL is refused", async () => {
    for (const call of [listDir, mkdir, remove, stat, fs.exists])
      await expect(async () => call("a\0")).rejects.toThrow(/NUL/);
  });
});

test.runIf(hasSymlinks)("exists, isFile, isDirectory and isSymlink", () => {
  const root = folder({ file: "" });
  fs.symlink("file", `${root}/link`, "file");
  fs.symlink("no", `${root}/dangling`);
  const names = ["", "file", "link", "dangling", "no"];
  const found = [fs.exists, fs.isFile, fs.isDirectory, fs.isSymlink].map((is) =>
    names.filter((name) => is(`${root}/${name}`)),
  );
  expect(found).toEqual([["", "file", "link"], ["file", "link"], [""], ["link", "dangling"]]);
});

test.runIf(hasSymlinks)("walk", () => {
  const root = folder({ "a/x": "", b: "" });
  fs.symlink("..", `${root}/a/up`);
  fs.symlink("a", `${root}/link`);
  const paths = (options?: fs.WalkOptions) =>
    [...fs.walk(root, options)].map(({ path }) => path.slice(root.length + 1));
  expect([...fs.walk(root)][0]).toEqual({ name: "a", directory: root, path: `${root}/a` });
  expect(paths()).toEqual(["a", "b", "link"]);
  expect(paths({ recursive: true })).toEqual(["a", "a/up", "a/x", "b", "link"]);
  expect(paths({ recursive: true, followSymlinks: true })).toEqual([
    "a",
    "a/up",
    "a/x",
    "b",
    "link",
    "link/up",
    "link/x",
  ]);
  expect([...fs.walk(`${root}/no`)]).toEqual([]);
  expect(() => fs.walk(root, { deep: true } as never)).toThrow(/options.deep/);
});

describe("permissions", () => {
  test("chmod and read-only", () => {
    const file = fileWith("");
    fs.chmod(file, 0o666);
    fs.setReadonly(file, true);
    expect([fs.getReadonly(file), fs.stat(file).readonly, statSync(file).mode & 0o777]).toEqual([true, true, 0o444]);
    fs.setReadonly(file, false);
    expect([fs.getReadonly(file), statSync(file).mode & 0o777]).toEqual([false, isPosix ? 0o644 : 0o666]);
    expect(() => fs.chmod(file, -1)).toThrow(/for mode/);
  });

  test("hasPermission", () => {
    const file = fileWith("");
    const all = ["read", "write", "execute", "delete", "readAcl", "writeAcl", "writeOwner"] as const;
    const denied = (path: string) => all.filter((permission) => !fs.hasPermission(path, permission));
    expect(denied(file)).toEqual(!isPosix ? [] : isRoot ? ["execute"] : ["execute", "writeOwner"]);
    expect(denied(`${file}.no`)).toEqual(all);
    expect(() => fs.hasPermission(file, "fly" as never)).toThrow(/unknown permission token "fly"/);
  });

  test.runIf(isRoot)("chown and chgrp each leave the other alone", () => {
    const file = fileWith("");
    fs.chown(file, 12);
    fs.chgrp(file, 34);
    expect(statSync(file)).toMatchObject({ uid: 12, gid: 34 });
  });
});

test("copying a folder prints no warning", () => {
  const root = folder({ "a/file": "" });
  const code = 'const fs = require("luxml/fs"); fs.copy("a", "b"); fs.copyAsync("a", "c")';
  expect(node(["-e", `require("luxml/fs"); process.chdir(process.argv[1]); ${code}`, root]).stderr).toBe("");
  expect(fs.listDir(root)).toEqual(["a", "b", "c"]);
});

test("the legacy fs.path gives strings", () => {
  const { join, dirname, basename, stem, extension, canonicalize } = fs.path;
  const file = join("a", "b", "c.tar.gz");
  const parts = (path: string) => [dirname(path), basename(path), stem(path), extension(path)];
  expect(parts(file)).toEqual([`a${sep}b`, "c.tar.gz", "c.tar", ".gz"]);
  expect(parts("/")).toEqual([sep, "", "", ""]);
  expect(canonicalize("no/../x")).toBe(`${process.cwd()}${sep}x`);
});
