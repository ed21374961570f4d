import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./run.mjs";
import { filesIn } from "./stamp.mjs";

const CORE = ["base", "scan", "regex", "dom", "read", "edit", "write", "xpath", "schema"];

const sourcesIn = (folder) => filesIn(`native/${folder}`).filter((file) => file.endsWith(".cpp"));

export const coreSources = () => CORE.flatMap(sourcesIn);

/** `engine` is "node" or "wasm", each of which has a folder of its own in binding/. */
export const bindingSources = (engine) =>
  sourcesIn("binding").filter((file) => !/\/(node|wasm)\//.test(file) || file.includes(`/${engine}/`));

/** Writes one unit for each folder of `sources` into `target`, and gives their paths. Headers are then read far less often. */
export function joinedByFolder(sources, target) {
  mkdirSync(join(root, target), { recursive: true });
  return [...new Set(sources.map(dirname))].map((folder) => {
    const unit = `${target}/${folder.replaceAll("/", "-")}.cpp`;
    const text = sources
      .filter((source) => dirname(source) === folder)
      .map((source) => `#include "${source.replace("native/", "")}"  // NOLINT(bugprone-suspicious-include)\n`)
      .join("");
    // A new time would have it compiled again.
    const path = join(root, unit);
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
    return unit;
  });
}
