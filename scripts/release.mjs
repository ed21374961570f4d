// Builds every target, installing the compilers that this takes, and packs luxml-<version>.tgz.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HOW_TO_GET_PUGIXML } from "./lib/find-pugixml.mjs";
import { hostTarget } from "./lib/host.mjs";
import { output, root, run } from "./lib/run.mjs";
import { buildTarget, outputOf } from "./lib/targets.mjs";

if (hostTarget() !== "linux-x64") throw new Error("A release is built on Debian 12 for x64, with its cross compilers.");
run(process.execPath, ["scripts/setup.mjs", "--wasm"]);
if (!existsSync(join(root, "prebuilds/linux-x64/pugixml.LICENSE"))) {
  throw new Error(`The addon was built without pugixml. ${HOW_TO_GET_PUGIXML} Then remove prebuilds/.`);
}
for (const name of ["linux-arm64", "win32-x64"]) {
  await buildTarget(name);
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
