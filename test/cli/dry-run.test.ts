// What --dry-run prints is given to the real tools.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder, isPosix } from "../support/files.js";
import { latin1, luxml, main, utf16be } from "./support.js";

const BODY = "<r>\n  <n>Café</n>\n  <v>1</v>\n</r>\n";
const LATIN1 = `<?xml version="1.0" encoding="ISO-8859-1"?>\n${BODY}`;
const dryRun = (cwd: string, ...files: string[]) => luxml(["set", "//v", "2", "--dry-run", ...files], { cwd }).bytes;

describe.each(["git apply", "patch -f -p1", "patch -f -p0"])("%s", (tool) => {
  const [program, ...args] = tool.split(" ");
  const canRun = isPosix && /git|GNU/.test(`${spawnSync(program, ["--version"]).stdout}`);
  const apply = (cwd: string, input: Buffer) => spawnSync(program, args, { cwd, input }).status;
  const contents = (cwd: string, names: string[]) => names.map((name) => readFileSync(join(cwd, name), "latin1"));

  test.runIf(canRun)("makes the same bytes as the edit, whatever the name and the encoding", () => {
    const names = ["core/pom.xml", "a b.xml", "space ", "é ü.xml", 'q"\\.xml', "t\tab", "new\nline", "$&.xml", "a/x"];
    const files = {
      ...Object.fromEntries(names.map((name) => [name, BODY])),
      latin1: latin1(LATIN1),
      bom: `\uFEFF${BODY}`,
      utf16le: Buffer.from(`\uFEFF${BODY.replaceAll("\n", "\r\n")}`, "utf16le"),
      utf16be: utf16be(`\uFEFF${BODY.replace("é", "\u0A0A")}`),
      crlf: BODY.replaceAll("\n", "\r\n"),
      cr: BODY.replaceAll("\n", "\r"),
      unended: BODY.trim(),
    };
    const [patched, edited] = [1, 2].map(() => folder({ ...files, "pom.xml": BODY }));
    const given = Object.keys(files);
    expect(apply(patched, dryRun(patched, ...given))).toBe(0);
    expect(luxml(["set", "//v", "2", ...given], { cwd: edited }).status).toBe(0);
    expect(contents(patched, [...given, "pom.xml"])).toEqual(contents(edited, [...given, "pom.xml"]));
  });

  test.runIf(canRun)("finds a file that was named by an absolute path, with dots or through a link", () => {
    const names = ["d/absolute", "d/dots", "d/linked", "d/in-linked"];
    const cwd = folder(Object.fromEntries(names.map((name) => [name, "<v>1</v>\n"])));
    symlinkSync("d/linked", join(cwd, "link"));
    symlinkSync("d", join(cwd, "folder"));
    expect(apply(cwd, dryRun(cwd, join(cwd, "d/absolute"), "./d/..//d/dots", "link", "folder/in-linked"))).toBe(0);
    expect(contents(cwd, names)).toEqual(names.map(() => "<v>2</v>\n"));
  });

  test.runIf(canRun)("does not take a file outside the working directory for one inside", () => {
    const root = folder({ "pom.xml": "<v>1</v>\n", "core/pom.xml": "<v>1</v>\n" });
    const cwd = join(root, "core");
    expect(apply(cwd, dryRun(cwd, "../pom.xml"))).not.toBe(0);
    expect(contents(cwd, ["pom.xml"])).toEqual(["<v>1</v>\n"]);
  });
});

test("a coloured diff is for reading, and so in UTF-8", () => {
  const { stdout } = spawnSync(process.execPath, [main, "set", "//v", "2", "--dry-run"], {
    input: latin1(LATIN1),
    env: { ...process.env, FORCE_COLOR: "1", NO_COLOR: "" },
  });
  expect(stdout.toString()).toContain("Café");
});
