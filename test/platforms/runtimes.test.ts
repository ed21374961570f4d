import { describe, expect, test } from "vitest";
import { nodeFor, tool } from "../../scripts/lib/tools.mjs";
import { outcomeIn, printed, projectWithRelease } from "../package/support.ts";

const project = projectWithRelease();
const deno = (...flags) => [tool("@deno/linux-x64-glibc", "deno"), "run", ...flags];

describe.each(["native", "wasm"])("the smoke test passes with the %s engine", (LUXML_ENGINE) => {
  test.each([
    ["Bun", () => [tool("@oven/bun-linux-x64", "bin/bun")]],
    ["Deno", () => deno("-A")],
    ["the newest Node", () => [nodeFor("linux-x64")]],
  ])("on %s", (_, command) => {
    expect(outcomeIn(project, [...command(), "smoke-files.mjs"], { LUXML_ENGINE })).toEqual(printed(LUXML_ENGINE));
  });
});

test("Deno needs no more than to read and to write", () => {
  expect(outcomeIn(project, [...deno("--no-prompt", "-RW"), "smoke-files.mjs"])).toEqual(printed("wasm"));
});
