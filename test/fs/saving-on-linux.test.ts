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

describe.runIf(isLinux)("without /proc, a save to a descriptor", () => {
  const OLD = "01234<new/> and a long old tail";
  test.each([
    ["inside a file drops the old tail", "r+", "01234", OLD.replace("new", "old"), "01234<new/><new/>"],
    ["cuts nothing where the tail repeats the output", "r+", "", "-".repeat(9) + OLD, `<new/><new/>34<new/>`],
    ["that cannot be read keeps the tail", fs.constants.O_WRONLY, "01234", OLD, "01234<new/><new/> long old tail"],
    ["that appends keeps everything", "a+", "", OLD, `${OLD}<new/><new/>`],
  ])("%s", (_, flags, prefix, old, expected) => {
    const file = fileWith(old);
    const script = `const fs = require("node:fs"), { readFileSync } = fs;
      fs.readFileSync = (path, ...rest) => readFileSync(String(path).replace(/^.proc/, "/no/proc"), ...rest);
      const fd = fs.openSync(process.argv[1], ${JSON.stringify(flags)});
      fs.writeSync(fd, "${prefix}");
      for (const _ of [1, 2]) require("luxml").parse("<new/>").saveFile("/dev/fd/" + fd, ${JSON.stringify(RAW)});`;
    expect([node(["-e", script, file]).stderr, content(file)]).toEqual(["", expected]);
  });
});

const hasWasm = node(["-e", 'process.env.LUXML_ENGINE = "wasm"; require("luxml").parse("<a/>")']).status === 0;

describe.runIf(hasAclTools && hasWasm)("on WebAssembly", () => {
  /** Saves with shell commands in the place of some programs; null is a program that is not there. */
  function saveWith(file: string, programs: Record<string, string | null>): void {
    const script = `process.env.LUXML_ENGINE = "wasm";
      const processes = require("node:child_process"), { spawnSync } = processes, programs = ${JSON.stringify(programs)};
      processes.spawnSync = (name, args, options) =>
        programs[name] ? spawnSync("sh", ["-c", programs[name], name, ...args], options)
        : spawnSync(name in programs ? "/no/such/program" : name, args, options);
      require("luxml").parse("<new/>").saveFile(process.argv[1], ${JSON.stringify(RAW)});`;
    expect([node(["-e", script, file]).stderr, content(file)]).toEqual(["", "<new/>"]);
  }
  const BUSYBOX = { "/bin/cp": "exit 1" };
  const FAILING_CP = { "/bin/cp": '[ "$1" = --version ] && exec "$0" "$@"' };
  const NO_XATTR_CP = { "/bin/cp": '[ "$2" != --preserve=mode,xattr ] && exec "$0" "$@"' };
  const NO_ACL_TOOLS = { getfacl: null, setfacl: null };
  const LISTED = "user::rw- user:12:rw- group::--- mask::rw- other::---";
  const NARROWED = "user::rw- group::--- other::---";
  const PLAIN = "user::rw- group::rw- other::---";

  test.each([
    ["a cp that fails narrows the mode", { ...FAILING_CP, ...NO_ACL_TOOLS }, LISTED, NARROWED],
    ["so does a setfacl that fails", { ...BUSYBOX, setfacl: "exit 1" }, LISTED, NARROWED],
    ["a cp that fails on another attribute keeps the list", { ...NO_XATTR_CP, ...NO_ACL_TOOLS }, LISTED, LISTED],
    ["setfacl stands in for BusyBox's cp", BUSYBOX, LISTED, LISTED],
    ["setfacl stands in for a missing cp", { "/bin/cp": null }, LISTED, LISTED],
    ["getfacl alone can tell that there is no list", { ...BUSYBOX, setfacl: null }, PLAIN, PLAIN],
    ["the mode is kept where no list can be seen", { ...BUSYBOX, ...NO_ACL_TOOLS }, PLAIN, PLAIN],
  ])("%s", (_, programs, before, after) => {
    const file = fileWith("old");
    run("setfacl", "--set", before.replaceAll(" ", ","), file);
    saveWith(file, programs);
    expect(aclOf(file).trim().replaceAll("\n", " ")).toBe(after);
  });

  test("setfacl takes off the folder's default list", () => {
    const root = folder({ file: "old" });
    const before = aclOf(`${root}/file`);
    run("setfacl", "-d", "-m", "u:12:rw", root);
    saveWith(`${root}/file`, BUSYBOX);
    expect(aclOf(`${root}/file`)).toBe(before);
  });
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
