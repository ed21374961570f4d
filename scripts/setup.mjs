// Installs and builds whatever is missing or out of date. With --wasm or LUXML_ENGINE=wasm, the WebAssembly too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildDist, COMPILER } from "./lib/dist.mjs";
import { hostTarget } from "./lib/host.mjs";
import { holdLock } from "./lib/lock.mjs";
import { root, run } from "./lib/run.mjs";
import { whenStale } from "./lib/stamp.mjs";
import { buildTarget } from "./lib/targets.mjs";

// Two builds at once would spoil each other's files.
await holdLock("setup");

// The first time, pugixml is fetched while npm installs. A failure is reported later, by the build that needs it.
const QUIETLY = { cwd: root, stdio: "ignore" };
let fetchingPugixml;

// `prepare` runs within an install, which has just done this.
if (process.env.npm_lifecycle_event !== "prepare" || !existsSync(join(root, COMPILER))) {
  whenStale("packages", ["package-lock.json"], COMPILER, () => {
    fetchingPugixml = once(spawn(process.execPath, ["scripts/pugixml.mjs", "library"], QUIETLY), "exit");
    run("npm", [
      "install",
      "--ignore-scripts",
      "--include=dev",
      "--no-save",
      "--no-dry-run",
      "--no-audit",
      "--no-fund",
    ]);
  });
}
await fetchingPugixml;

const addon = `prebuilds/${hostTarget()}/luxml.node`;
whenStale("addon", ["native", "binding.gyp", "scripts/lib/sources.mjs"], addon, () => {
  // Those of other platforms are out of date too.
  rmSync(join(root, "prebuilds"), { recursive: true, force: true });
  run(process.execPath, ["scripts/build-native.mjs"]);
});

if (process.env.LUXML_ENGINE === "wasm" || process.argv.includes("--wasm")) buildTarget("wasm");
await buildDist();
