// Builds every target, installing the compilers that this takes, and packs luxml-<version>.tgz.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hostTarget } from "./lib/host.mjs";
import { output, root, run } from "./lib/run.mjs";
import { buildTarget, outputOf } from "./lib/targets.mjs";

if (hostTarget() !== "linux-x64") throw new Error("A release is built on Debian 12 for x64, with its cross compilers.");
run(process.execPath, ["scripts/setup.mjs", "--wasm"]);
// The first takes the place of the addon that setup built, whose pugixml is whichever the system has.
for (const name of ["linux-x64", "linux-arm64", "win32-x64"]) {
  buildTarget(name);
  // A running process may have the old file mapped, so that is not overwritten.
  rmSync(join(root, "prebuilds", name), { recursive: true, force: true });
  cpSync(join(root, outputOf(name)), join(root, "prebuilds", name), { recursive: true });
}

// Packed from a copy whose package.json has no `prepare`: only a git URL needs that, and npm warns of it.
const staging = join(root, ".cache/release");
rmSync(staging, { recursive: true, force: true });
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const [{ files }] = JSON.parse(output("npm", ["pack", "--dry-run", "--json", "--ignore-scripts", "--silent"]));
for (const { path } of files) cpSync(join(root, path), join(staging, path));
const scripts = { "build:native": manifest.scripts["build:native"] };
writeFileSync(join(staging, "package.json"), `${JSON.stringify({ ...manifest, scripts }, null, 2)}\n`);
console.log(output("npm", ["pack", "--silent", "--pack-destination", root], { cwd: staging }));
