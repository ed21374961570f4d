// Builds the addon with node-gyp, and puts it where the package loads it from.
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { findPugixml } from "./lib/find-pugixml.mjs";
import { root, run } from "./lib/run.mjs";

const { include } = findPugixml();
const folder = join(root, "prebuilds", `${process.platform}-${process.arch}`);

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
gyp("configure");
gyp("build", `--jobs=${availableParallelism()}`);

// Renamed into place, because a running process may have the old one mapped.
mkdirSync(folder, { recursive: true });
copyFileSync(join(root, "build/Release/luxml.node"), join(folder, "luxml.new"));
renameSync(join(folder, "luxml.new"), join(folder, "luxml.node"));

// pugixml's header ends with its licence.
const header = readFileSync(join(include, "pugixml.hpp"), "utf8");
const licence = header.slice(header.lastIndexOf("/**")).replace(/^\s*\/?\*+\/? ?/gm, "");
if (!licence.includes("Permission is hereby granted")) throw new Error("pugixml.hpp does not end with its licence.");
writeFileSync(join(folder, "pugixml.LICENSE"), `luxml.node contains pugixml (https://pugixml.org).\n${licence}`);
