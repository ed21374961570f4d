import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { luxml, main } from "./support.js";

const overview = luxml(["--help"]).stdout;
const COMMANDS = [...overview.matchAll(/^ {2}luxml ([a-z][\w-]*)/gm)].map(([, name]) => name);
const tooWide = (text: string) => text.split("\n").filter((line) => line.length > 80);

test("the overview has every command", () => {
  expect(luxml(["nonsense"]).stderr).toContain(`expected ${COMMANDS.slice(0, -1).join(", ")} or ${COMMANDS.at(-1)}\n`);
  expect(tooWide(overview)).toEqual([]);
});

test.each(COMMANDS)("%s has its own help, with each flag and an example", (name) => {
  const { status, stdout } = luxml([name, "--help"]);
  expect([status, tooWide(stdout)]).toEqual([0, []]);
  expect(stdout).toMatch(new RegExp(`^Usage: luxml ${name} .*\nExamples:\n.*luxml ${name}`, "s"));
  const flags = name === "run" ? [] : luxml([name, "--nonsense"]).stderr.match(/(?<=takes |, )--[\w-]+/g);
  expect(flags.filter((flag) => flag !== "--help" && !stdout.includes(flag))).toEqual([]);
});

test.each([
  [["query", "/"], "<a>".repeat(10_001)],
  [["check"], "<a>&nbsp;</a>"],
  [["query", "/"], "feed.xml"],
  [["query", "$v"], "<a/>"],
  [["from-json"], '{"a": "\\u0001"}'],
  [["insert", "/a", "<!--\u0416-->"], '<?xml version="1.0" encoding="latin1"?><a/>'],
])("%j names no option of the library", (args, input) => {
  const { status, stdout, stderr } = luxml(args, { input });
  expect(status).not.toBe(0);
  expect(stdout + stderr).not.toMatch(/`|limits\.|\bload\b/);
});

/** As on a terminal. */
function shown(args: string[], input: string, env: object): string {
  const pretend = `require("node:tty").isatty = () => true; require("node:fs").Stats.prototype.isSocket = () => false`;
  const script = `process.stdout.isTTY = process.stderr.isTTY = true; ${pretend}; process.argv.splice(1, 0, ""); require(${JSON.stringify(main)})`;
  const { NO_COLOR, FORCE_COLOR, ...rest } = process.env;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", script, "--", ...args], {
    input,
    env: { ...rest, TERM: "xterm", ...env },
  });
  return `${stdout}${stderr}`;
}

test.each([
  [["query", "/a"], '<a k="1>"><!--c--><![CDATA[<b>]]></a>'],
  [["format"], "<!DOCTYPE a [<!ELEMENT a ANY>]><a><b/></a>"],
  [["set", "/a", "2", "--dry-run"], "<a>1</a>"],
  [["check"], "<a>"],
  [["to-json"], "<a>"],
])("%j is coloured on a terminal, unless NO_COLOR is set", (args, input) => {
  const plain = shown(args, input, { NO_COLOR: "1" });
  const pieces = shown(args, input, {}).split("\x1b");
  expect([plain.includes("\x1b"), pieces.length > 1]).toEqual([false, true]);
  expect(pieces.map((piece, at) => (at > 0 ? piece.replace(/^\[[\d;]+m/, "") : piece)).join("")).toBe(plain);
});
