// Each of these builds the addon from nothing. Those with git use what is committed.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { outcomeIn, printed, projectWithRelease, root, runIn, temporaryFolder, worksOnceInstalled } from "./support.ts";

describe("installed from a git URL", () => {
  worksOnceInstalled((project) => runIn(project, "npm", "install", `git+${pathToFileURL(root)}`));
});

describe("where pugixml cannot be had", () => {
  const project = projectWithRelease();

  test("the addon is built with the scanner alone, and the build says so", () => {
    for (const command of ["apt-get", "pkg-config"])
      writeFileSync(join(project, command), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    const installed = join(project, "node_modules/luxml");
    rmSync(join(installed, "prebuilds"), { recursive: true });
    const { status, stderr } = outcomeIn(project, ["npm", "explore", "luxml", "--", "npm", "run", "build:native"], {
      PATH: `${project}:${process.env.PATH}`,
    });
    expect([status, stderr]).toEqual([0, expect.stringContaining("scanner alone")]);
    expect(outcomeIn(project, [process.execPath, "smoke-files.mjs"])).toEqual(printed("native"));
    expect(existsSync(join(installed, "binding.gyp"))).toBe(false);
  });
});

describe("a fresh clone", () => {
  const folder = temporaryFolder();

  test("npm start alone sets everything up and edits the sample", () => {
    runIn(folder, "git", "clone", "--quiet", root, ".");
    expect(runIn(folder, "npm", "start")).toContain("<port>8443</port>");
    expect(runIn(folder, "git", "status", "--porcelain")).toBe("");
  });
});
