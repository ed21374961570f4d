// Installs and builds whatever is missing or out of date.
import { copyFileSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { holdLock } from "./lib/lock.mjs";
import { root, run } from "./lib/run.mjs";
import { filesIn, whenStale } from "./lib/stamp.mjs";

const compiler = "node_modules/typescript/bin/tsc";

// Two builds at once would spoil each other's files.
await holdLock("setup");

// `prepare` runs within an install, which has just done this.
if (process.env.npm_lifecycle_event !== "prepare" || !existsSync(join(root, compiler))) {
  whenStale("packages", ["package-lock.json"], compiler, () =>
    run("npm", [
      "install",
      "--ignore-scripts",
      "--include=dev",
      "--no-save",
      "--no-dry-run",
      "--no-audit",
      "--no-fund",
    ]),
  );
}

whenStale("addon", ["native", "binding.gyp"], `prebuilds/${process.platform}-${process.arch}/luxml.node`, () =>
  run(process.execPath, ["scripts/build-native.mjs"]),
);

whenStale("dist", ["src", "types", "tsconfig.json"], "dist/index.js", () => {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  run(process.execPath, [compiler]);
  for (const file of filesIn("src").filter((name) => name.endsWith(".luau"))) {
    copyFileSync(join(root, file), join(root, file.replace("src", "dist")));
  }
});
