import { join } from "node:path";
import { run, runFile } from "luxml/luau";
import { expect, test } from "vitest";
import { folder, node, packageRoot } from "../support/files.js";
import { luau } from "./support.js";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
const luxmlRun = (cwd: string, ...args: string[]) => node([`${packageRoot}/dist/cli/main.js`, "run", ...args], cwd);
const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test("an uncaught error in a required module shows the call chain, without the bridge", () => {
  const root = folder({
    "main.luau": '\nrequire("./lib")',
    "lib.luau":
      'local function inner()\n  require("xml").parse("<a/>"):root():walk(function() error("boom") end)\nend\ninner()',
  });
  expect(luxmlRun(root, "main.luau")).toMatchObject({
    status: 2,
    stderr:
      "luxml: lib.luau:2: boom\n    at lib.luau:2\n    at inner (lib.luau:2)\n    at lib.luau:4\n    at main.luau:2\n",
  });
});

test("within one file, the chain is the error's stack, and the command prints it", async () => {
  const source = 'local function inner() error("boom") end\npcall(error, "earlier")\ninner()';
  const chain = "\n    at inner (a.luau:1)\n    at a.luau:3";
  expect(await failureOf(run(source, { name: "a.luau" }))).toMatchObject({
    message: "a.luau:1: boom",
    stack: `Error: a.luau:1: boom${chain}`,
  });
  expect(luxmlRun(folder({ "a.luau": source }), "a.luau").stderr).toBe(`luxml: a.luau:1: boom${chain}\n`);
});

test.each([
  ['xml:parse("<a/>")', "write xml.parse(…), with a dot, not xml:parse(…)"],
  ['fs.path:join("a")', "write fs.path.join(…)"],
  ['xml.parse("<a/>"):root():setAttr("a", nil)', "but received nil"],
  ['xml.parse("<a/>"):root():setattr("a", "b")', "missing method 'setattr' of XmlNode; did you mean setAttr?"],
  ['xml.parse("<a/>")\n:nope()', "missing method 'nope' of XmlDocument"],
])("%s says: %s", async (source, message) => {
  await expect(luau(source)).rejects.toThrow(message);
  expect((await luau(`return select(2, pcall(function() ${source} end))`))[0]).toContain(message);
});

test("a missing name reads as nil, and a call without parameters takes a colon", async () => {
  const source =
    'local a = xml.parse("<a/>"):root() if a.nope then a:nope() end\nreturn a.other == nil, require("@eryx/os"):pid()';
  expect(await luau(source)).toEqual([true, process.pid]);
});

test.each([
  [lines(120, (i) => (i < 2 ? "" : "if 1 != 2 then end")), "script:3: Unexpected '!='; did you mean '~='?"],
  ["local a = 1 != 2 ".repeat(300), "script:1: Unexpected '!='"],
  [lines(201, (i) => `local a${i} = {}`), "script:201: Out of local registers"],
  [`return ${"(".repeat(2000)}1${")".repeat(2000)}`, "script:1: Exceeded allowed recursion depth"],
])("a script that the compiler gives up on is a plain error (%#)", async (source, message) => {
  await expect(run(source)).rejects.toThrow(message);
  const root = folder({
    "main.luau": 'return (pcall(require, "./bad")), require("./good")',
    "bad.luau": source,
    "good.luau": "return 1",
  });
  expect(await runFile(join(root, "main.luau"))).toEqual([false, 1]);
});

test("deep calls and long chains still work once V8 has optimised the VM", () => {
  const nested = "local function f(n) return if n == 0 then 1 else select(2, assert(pcall(f, n - 1))) end";
  const scripts = [
    `${nested} local stop = os.clock() + 2 repeat f(60) until os.clock() > stop return 1`,
    ...Array(20).fill(
      `local x = tonumber("100") if x == 0 then ${lines(100, (i) => `elseif x == ${i + 1} then return 1`)} end`,
    ),
  ];
  const program = `(async () => { for (const source of require("./scripts.json")) console.log(...await require(${JSON.stringify(`${packageRoot}/dist/luau`)}).run(source)) })()`;
  const root = folder({ "scripts.json": JSON.stringify(scripts), "main.js": program });
  expect(node(["main.js"], root)).toEqual({ status: 0, stdout: "1\n".repeat(21), stderr: "" });
}, 60_000);

test("os.exit ends the script and not the host, past pcall and callbacks", async () => {
  const printed: string[] = [];
  const exit = (code: string) =>
    run(
      `local os = require("@eryx/os") print("before")
      pcall(function() require("xml").parse("<a/>"):root():walk(function() os.exit(${code}) end) end) print("after")`,
      { print: (line) => printed.push(line) },
    );
  expect([await exit(""), await exit("0"), await exit("true")]).toEqual([[], [], []]);
  expect([(await failureOf(exit("3"))).exitCode, (await failureOf(exit("false"))).exitCode]).toEqual([3, 1]);
  expect(printed).toEqual(Array(5).fill("before"));
  const root = folder({ "a.luau": 'print("x") require("@eryx/os").exit(7)', "a.js": 'require("@eryx/os").exit(7)' });
  expect(luxmlRun(root, "a.luau")).toEqual({ status: 7, stdout: "x\n", stderr: "" });
  expect(luxmlRun(root, "a.js").status).toBe(7);
});

test("with eryxErrors, the file calls that yield return a system error", async () => {
  const root = folder({ file: "x" });
  const source = `local fs, root = require("@eryx/fs"), ...
    local missing, why = fs.open(root .. "/missing")
    local file = assert(fs.open(root .. "/file"))
    local written, whyNot = file:write("y")
    return missing, why, written, whyNot, file:read(), fs.mkdir(root .. "/file/below"), fs.mkdir(root .. "/new"),
      (pcall(fs.openSync, root .. "/missing")), (pcall(fs.open, 1))`;
  expect(await run(source, { args: [root], eryxErrors: true })).toEqual([
    undefined,
    expect.stringMatching(/^ENOENT.*missing/),
    undefined,
    expect.stringMatching(/^EBADF/),
    "x",
    false,
    true,
    false,
    false,
  ]);
  await expect(run(source, { args: [root] })).rejects.toMatchObject({ code: "ENOENT" });
  const scripts = folder({ "a.luau": 'print((require("@eryx/fs").open("missing")), ...)' });
  expect(luxmlRun(scripts, "--eryx-errors", "a.luau", "--eryx-errors").stdout).toBe("nil\t--eryx-errors\n");
  expect(luxmlRun(scripts, "a.luau", "--eryx-errors").status).toBe(2);
});
