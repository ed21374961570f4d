// Access lists, other users, mounts and descriptors. Each test says what it needs of the machine.
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { parse } from "luxml";
import { describe, expect, test } from "vitest";
import { luxml, main } from "../cli/support.js";
import { fileWith, folder, node, packageRoot } from "../support/files.js";

const isLinux = process.platform === "linux";
const works = (command: string, ...args: string[]) => isLinux && spawnSync(command, args).status === 0;
const hasAclTools = works("getfacl", "--version") && works("getfattr", "--version");
const isRoot = isLinux && process.getuid() === 0;
const NOBODY = 65534;
const RAW = { raw: true, declaration: false };

const content = (path: string) => fs.readFileSync(path, "utf8");
const run = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: "utf8" });
const aclOf = (path: string) => run("getfacl", "-cnp", path);

describe.runIf(isLinux).each(["saveFile", "saveFileAsync"] as const)("%s", (method) => {
  const save = async (path: string, atomic?: boolean) => parse("<new/>")[method](path, { ...RAW, atomic });

  /** A program that saves to its argument, and prints the error. The first save loads all that is needed. */
  const saving = (atomic: boolean, setUp = "") => `(async () => {
    const doc = require("luxml").parse("<new/>");
    await doc.${method}("/dev/null");
    ${setUp}
    await doc.${method}(process.argv[1], ${JSON.stringify({ ...RAW, atomic })});
  })().catch((error) => console.log(error.message))`;
  const AS_NOBODY = `process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY});`;

  test.runIf(hasAclTools)("keeps an access list and extended attributes", async () => {
    const file = fileWith("old");
    fs.chmodSync(file, 0o600);
    run("setfacl", "-m", "u:12:rw", file);
    run("setfattr", "-n", "user.note", "-v", "kept", file);
    const before = aclOf(file);
    await save(file);
    expect([
      aclOf(file),
      run("getfattr", "--absolute-names", "--only-values", "-n", "user.note", file),
      content(file),
    ]).toEqual([before, "kept", "<new/>"]);
  });

  test.runIf(hasAclTools)("does not apply the folder's default list to a file that had none", async () => {
    const root = folder({ file: "old" });
    const before = aclOf(`${root}/file`);
    run("setfacl", "-d", "-m", "u:12:rw", root);
    await save(`${root}/file`);
    expect(aclOf(`${root}/file`)).toBe(before);
  });

  test.runIf(isRoot)("gives nobody access where the group cannot be kept", () => {
    const root = folder({ file: "old" });
    fs.chmodSync(root, 0o777);
    fs.chownSync(`${root}/file`, NOBODY, 12);
    fs.chmodSync(`${root}/file`, 0o664);
    expect(node(["-e", saving(true, AS_NOBODY), `${root}/file`]).stdout).toBe("");
    expect(fs.statSync(`${root}/file`)).toMatchObject({ gid: NOBODY, mode: 0o100644, size: 6 });
  });

  test.runIf(isRoot)("in a read-only folder, names the cause, and saves with atomic: false", () => {
    const root = folder({ file: "the old content" });
    fs.chmodSync(root, 0o755);
    fs.chmodSync(`${root}/file`, 0o666);
    expect(node(["-e", saving(true, AS_NOBODY), `${root}/file`]).stdout).toMatch(/^EACCES: .*folder.*`atomic: false`/);
    expect(content(`${root}/file`)).toBe("the old content");
    expect(node(["-e", saving(false, AS_NOBODY), `${root}/file`]).stdout).toBe("");
    expect(content(`${root}/file`)).toBe("<new/>");
  });

  test.runIf(works("unshare", "-m", "true"))("on a bind mount, names the cause, and saves with atomic: false", () => {
    const root = folder({ real: "<a>the old content</a>", mounted: "" });
    const mounted = (...args: string[]) =>
      spawnSync(
        "unshare",
        [
          "-m",
          "sh",
          "-c",
          `mount --bind ${root}/real ${root}/mounted && exec "$0" "$@"`,
          process.execPath,
          ...args,
          `${root}/mounted`,
        ],
        { cwd: packageRoot, encoding: "utf8" },
      );
    expect(mounted("-e", saving(true)).stdout).toMatch(/^EBUSY: .*mount point.*`atomic: false`/);
    expect(mounted(main, "set", "/a", "v").stderr).toMatch(/mount point; --no-atomic overwrites/);
    expect([fs.readdirSync(root), content(`${root}/real`)]).toEqual([["mounted", "real"], "<a>the old content</a>"]);
    expect([mounted(main, "set", "--no-atomic", "/a", "v").status, content(`${root}/real`)]).toEqual([0, "<a>v</a>"]);
    expect([mounted("-e", saving(false)).stdout, content(`${root}/real`)]).toEqual(["", "<new/>"]);
  });

  test("with atomic: false, keeps the inode, and the old content if the output cannot be made", async () => {
    const file = fileWith("the old content");
    fs.linkSync(file, `${file}.link`);
    await expect(async () => parse("<é/>")[method](file, { atomic: false, encoding: "ascii" })).rejects.toThrow(
      /ASCII/i,
    );
    expect(content(file)).toBe("the old content");
    await save(file, false);
    expect(content(`${file}.link`)).toBe("<new/>");
  });

  test("appends through a link to /dev/stdout", () => {
    const root = folder({ log: "0\n" });
    fs.symlinkSync("/dev/stdout", `${root}/link`);
    node(["-e", saving(true), `${root}/link`], packageRoot, `exec >>'${root}/log'`);
    expect(content(`${root}/log`)).toBe("0\n<new/>");
  });
});

test.runIf(isLinux)("a file that is open as a descriptor is left whole by a shorter value", () => {
  const file = fileWith("<r><a>a long value</a></r>");
  expect(node([main, "set", "//a", "v", "/dev/fd/3"], packageRoot, `exec 3<>'${file}'`).status).toBe(0);
  expect(content(file)).toBe("<r><a>v</a></r>");
});

test.runIf(isLinux)("/dev/stdin is read where it is a socket", () => {
  const input = "<r><a>1</a></r>";
  for (const read of [
    'xml.load("/dev/stdin").root()',
    '(await xml.loadAsync("/dev/stdin")).root()',
    '[...xml.records("/dev/stdin", "a")][0]',
  ]) {
    const code = `import * as xml from "luxml"; console.log(${read}.textContent())`;
    expect(
      spawnSync(process.execPath, ["--input-type=module", "-e", code], { input, cwd: packageRoot, encoding: "utf8" })
        .stdout,
    ).toBe("1\n");
  }
  expect([
    luxml(["query", "string(//a)", "/dev/stdin"], { input }).stdout,
    luxml(["check", "/dev/stdin"], { input }).status,
  ]).toEqual(["1\n", 0]);
});
