// Builds the addon with node-gyp, and puts it where the package loads it from.
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { findPugixml, HOW_TO_GET_PUGIXML, pugixmlNotice } from "./lib/find-pugixml.mjs";
import { hostTarget } from "./lib/host.mjs";
import { root, run } from "./lib/run.mjs";

const pugixml = findPugixml();
if (!pugixml) {
  console.error(
    "pugixml was not found, so this build will parse with luxml's scanner alone. The results are the same, and some " +
      `documents take longer. ${HOW_TO_GET_PUGIXML}`,
  );
}
const folder = join(root, "prebuilds", hostTarget());

// Node's own headers save a download.
const prefix = dirname(dirname(process.execPath));
const headers = existsSync(join(prefix, "include/node/node_api.h")) ? [`--nodedir=${prefix}`] : [];
const gyp = (...args) => {
  const script = process.env.npm_config_node_gyp;
  const rest = [...args, "--loglevel=error", ...headers];
  // The list of compiled files is left out; warnings and errors are not.
  run(script ? process.execPath : "node-gyp", script ? [script, ...rest] : rest, { stdio: ["ignore", "ignore", 2] });
};
console.error("Building the addon; the first time takes a minute or two");
// `npm ci` would build a package that has a binding.gyp at its top, so the tarball has only a copy in dist/.
const recipe = join(root, "binding.gyp");
const isLent = !existsSync(recipe);
if (isLent) copyFileSync(join(root, "dist/addon.gyp"), recipe);
try {
  gyp("configure");
  gyp("build", `--jobs=${availableParallelism()}`);
} finally {
  if (isLent) rmSync(recipe);
}

// Renamed into place, because a running process may have the old one mapped.
mkdirSync(folder, { recursive: true });
copyFileSync(join(root, "build/Release/luxml.node"), join(folder, "luxml.new"));
renameSync(join(folder, "luxml.new"), join(folder, "luxml.node"));
if (pugixml) writeFileSync(join(folder, "pugixml.LICENSE"), pugixmlNotice(pugixml.include));
