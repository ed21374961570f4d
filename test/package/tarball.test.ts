import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, runIn, worksOnceInstalled } from "./support.ts";

const folder = worksOnceInstalled((project) => {
  runIn(root, "npm", "pack", "--pack-destination", project);
  const tarball = readdirSync(project).find((name) => name.endsWith(".tgz"));
  runIn(project, "npm", "install", "--ignore-scripts", `./${tarball}`);
});

test("pugixml's notice stands beside the binary", () => {
  const prebuilt = join(folder, "node_modules/luxml/prebuilds", `${process.platform}-${process.arch}`);
  expect(readdirSync(prebuilt).sort()).toEqual(["luxml.node", "pugixml.LICENSE"]);
  expect(readFileSync(join(prebuilt, "pugixml.LICENSE"), "utf8")).toContain("Arseny Kapoulkine");
});

test("a platform without a prebuilt addon is told how to build one", () => {
  const script = 'Object.defineProperty(process, "arch", { value: "sparc" }); require("luxml")';
  expect(() => runIn(folder, process.execPath, "-e", script)).toThrow(/no prebuilt addon for \w+-sparc.*build:native/);
});
