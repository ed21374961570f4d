import { tmpdir } from "node:os";
import * as os from "luxml/os";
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
