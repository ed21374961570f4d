import { expect, test } from "vitest";
import { temporaryFolder } from "../support/editing.js";
import { luxml } from "./support.js";

test.each([
  [["query", "-H", "/a", "f.xml"], "no such file"],
  [["set", "-H", "/a", "v", "f.xml"], "computes a value"],
  [["set", "-H"], "needs <value>"],
])("the error of %j also says that -H is no option", (args, error) => {
  const { status, stderr } = luxml(args, { cwd: temporaryFolder() });
  expect([status, stderr]).toEqual([2, expect.stringContaining(error)]);
  expect(stderr.match(/-H is no option/g)).toHaveLength(1);
});

test("an operand with a dash draws no remark if all goes well, or after --", () => {
  expect(luxml(["query", "-H"], { input: "<H>2</H>" })).toMatchObject({ status: 0, stdout: "-2\n", stderr: "" });
  const { stderr } = luxml(["query", "--", "-H", "missing.xml"], { cwd: temporaryFolder() });
  expect(stderr).toBe("luxml: missing.xml: no such file or directory\n");
});
