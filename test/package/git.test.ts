// These use what is committed, and each builds the addon from nothing.
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { root, runIn, temporaryFolder, worksOnceInstalled } from "./support.ts";

describe("installed from a git URL", () => {
  worksOnceInstalled((project) => runIn(project, "npm", "install", `git+${pathToFileURL(root)}`));
});

describe("a fresh clone", () => {
  const folder = temporaryFolder();

  test("npm start alone sets everything up and edits the sample", () => {
    runIn(folder, "git", "clone", "--quiet", root, ".");
    expect(runIn(folder, "npm", "start")).toContain("<port>8443</port>");
    expect(runIn(folder, "git", "status", "--porcelain")).toBe("");
  });
});
