import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { load, parse } from "luxml";
import * as fs from "luxml/fs";
import * as os from "luxml/os";
import { describe, expect, onTestFinished, test } from "vitest";
import { fileWith, folder, hasSymlinks, isPosix, node, packageRoot } from "../support/files.js";

const RAW = { raw: true, declaration: false };
const content = (path: string) => readFileSync(path, "utf8");

describe.each(["saveFile", "saveFileAsync"] as const)("%s", (method) => {
  const save = async (path: string) => parse("<new/>")[method](path, RAW);

  test("keeps the mode and, where allowed, the owner", async () => {
    const file = fileWith("old");
    if (process.getuid?.() === 0) fs.chown(file, 12);
    fs.chmod(file, 0o4640);
    const { mode, uid, gid } = statSync(file);
    await save(file);
    expect(statSync(file)).toMatchObject({ mode, uid, gid, size: 6 });
  });

  test.runIf(hasSymlinks)("follows symlinks, dangling ones too", async () => {
    const root = folder({ "a/b/keep": "" });
    fs.symlink("a/b", `${root}/folder`);
    fs.symlink("../target", `${root}/a/b/link`);
    await save(`${root}/folder/link`);
    expect([content(`${root}/a/target`), fs.isSymlink(`${root}/a/b/link`)]).toEqual(["<new/>", true]);
  });

  test("takes the longest name", async () => {
    const root = folder();
    await save(`${root}/${"n".repeat(255)}`);
    expect(fs.listDir(root)).toEqual(["n".repeat(255)]);
  });

  test("fails with the user's path, and changes nothing", async () => {
    const root = folder({ readonly: "old" });
    fs.setReadonly(`${root}/readonly`, true);
    if (hasSymlinks) fs.symlink("loop", `${root}/loop`);
    const cases = {
      readonly: "EACCES",
      "no/file": "ENOENT",
      ".": "EISDIR",
      "new/": "EISDIR",
      ...(hasSymlinks && { loop: "ELOOP" }),
    };
    for (const [name, code] of Object.entries(cases)) {
      const path = `${root}/${name}`;
      await expect(save(path)).rejects.toMatchObject({ code, path, message: expect.stringContaining(`'${path}'`) });
    }
    await expect(save(`${root}/./readonly`)).rejects.toThrow(/read-only/);
    expect([fs.listDir(root), content(`${root}/readonly`)]).toEqual([
      [...(hasSymlinks ? ["loop"] : []), "readonly"],
      "old",
    ]);
  });

  test.runIf(isPosix)("leaves the old file and no other on a full disk", () => {
    const root = folder({ file: "old" });
    const code = `(async () => require("luxml").parse("<a/>").${method}(process.argv[1]))().catch((e) => console.log(e.message))`;
    const { stdout } = node(["-e", code, `${root}/file`], packageRoot, "ulimit -f 0");
    expect(stdout).toBe(`EFBIG: file too large, write '${root}/file'\n`);
    expect([fs.listDir(root), content(`${root}/file`)]).toEqual([["file"], "old"]);
  });

  test.runIf(isPosix)("writes to standard output, whatever that is", () => {
    const code = `console.log(1); require("luxml").parse("<a/>").${method}("/dev/stdout", ${JSON.stringify(RAW)})`;
    expect(node(["-e", code]).stdout).toBe("1\n<a/>");
    const log = fileWith("0\n");
    node(["-e", code], packageRoot, `exec >>'${log}'`);
    expect(content(log)).toBe("0\n1\n<a/>");
  });
});

test.runIf(isPosix)("a pipe is written directly", async () => {
  const pipe = `${folder()}/pipe`;
  execFileSync("mkfifo", [pipe]);
  const [text] = await Promise.all([readFile(pipe, "utf8"), parse("<a/>").saveFileAsync(pipe, RAW)]);
  expect([text, statSync(pipe).isFIFO()]).toEqual(["<a/>", true]);
});

test("saves take effect in the order called", async () => {
  const root = folder();
  const [file, link] = [`${root}/file`, `${root}/${hasSymlinks ? "link" : "./file"}`];
  if (hasSymlinks) fs.symlink("file", link);
  const large = parse(`<a>${"<b/>".repeat(200_000)}</a>`);
  await Promise.all([large.saveFileAsync(file), parse("<second/>").saveFileAsync(link, RAW)]);
  expect(content(file)).toBe("<second/>");

  const pending = large.saveFileAsync(link);
  parse("<sync/>").saveFile(file, RAW);
  await pending;
  expect([content(file), fs.listDir(root)]).toEqual(["<sync/>", hasSymlinks ? ["file", "link"] : ["file"]]);
});

test("a relative path is resolved at the call", async () => {
  const [before, root] = [os.cwd(), folder({ "other/keep": "" })];
  onTestFinished(() => os.chdir(before));
  os.chdir(root);
  const saved = parse("<a/>").saveFileAsync("file", RAW);
  os.chdir("other");
  await saved;
  expect(content(`${root}/file`)).toBe("<a/>");
});

test.runIf(!isPosix)("on Windows, a name in another case is the same file, and a path may be long", async () => {
  const deep = `${"d".repeat(200)}/${"é".repeat(100)}`;
  const root = folder({ "File.xml": "old", [`${deep}/a.xml`]: "old" });
  await Promise.all([
    parse("<first/>").saveFileAsync(`${root}/File.xml`),
    parse("<second/>").saveFileAsync(`${root}/FILE.XML`, RAW),
  ]);
  parse("<deep/>").saveFile(`${root}/${deep}/a.xml`, RAW);
  expect([fs.listDir(root)[0], content(`${root}/File.xml`), load(`${root}/${deep}/a.xml`).root().name]).toEqual([
    "File.xml",
    "<second/>",
    "deep",
  ]);
});
