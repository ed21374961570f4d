import { availableParallelism, homedir, hostname, tmpdir, totalmem, uptime } from "node:os";
import os from "luxml/os";
import * as path from "luxml/path";
import { expect, onTestFinished, test } from "vitest";
import { folder, node, packageRoot } from "../support/files.js";

test("tmpdir and platform", () => {
  expect(os.tmpdir()).toBe(tmpdir());
  expect(os.platform()).toBe(process.platform === "darwin" ? "macos" : "linux");
});

test("chdir takes a Path, and cwd gives one", () => {
  const [before, root] = [os.cwd(), folder()];
  onTestFinished(() => os.chdir(before));
  os.chdir(path.new(root));
  expect([path.isPath(os.cwd()), os.cwd().toString()]).toEqual([true, root]);
  expect(() => os.chdir("missing")).toThrow(/ENOENT.*missing/);
});

test("cliargs are those after the script, or after the code of -e", () => {
  const code = `console.log(require(${JSON.stringify(`${packageRoot}/dist/os`)}).cliargs().join())`;
  expect(node(["main.js", "a", "--b"], folder({ "main.js": code })).stdout).toBe("a,--b\n");
  expect(node(["-e", code, "a", "b"]).stdout).toBe("a,b\n");
});

test("the environment", () => {
  os.setenv("LUXML_TEST", "é");
  expect([process.env.LUXML_TEST, os.getenv("LUXML_TEST"), os.environ().LUXML_TEST]).toEqual(["é", "é", "é"]);
  os.setenv("LUXML_TEST");
  expect([os.getenv("LUXML_TEST"), os.getenv("toString"), os.getenv("PATH\0")]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  for (const [name, value] of [
    ["", "x"],
    ["A=B", "x"],
    ["A", "x\0y"],
  ])
    expect(() => os.setenv(name, value)).toThrow(TypeError);
});

test("the process and the machine", () => {
  const ids = [process.getuid?.(), process.getgid?.(), process.geteuid?.(), process.getegid?.()];
  expect([os.pid(), os.uid(), os.gid(), os.euid(), os.egid()]).toEqual([process.pid, ...ids.map((id) => id ?? -1)]);
  expect([os.arch(), os.hostname(), os.homedir(), os.cpucount()]).toEqual([
    process.arch,
    hostname(),
    homedir(),
    availableParallelism(),
  ]);
  expect(os.totalmem()).toBe(Math.floor(totalmem() / 1024));
  expect(os.freemem()).toBeLessThanOrEqual(os.totalmem());
  expect([os.uptime(), os.clock()]).toEqual([
    expect.closeTo(uptime(), -2),
    expect.closeTo(performance.now() / 1000, -2),
  ]);
});

test.each(["spawn", "exec", "shell"] as const)("%s says that it is not supported", (name) => {
  expect(() => os[name]("ls")).toThrow(`os.${name} is part of Eryx, but not supported`);
});
