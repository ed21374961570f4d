// The C++ sources, as every build takes them: joined into one unit for each folder, so that headers are read far less
// often. The cold files of a folder make a second unit, which is compiled for size instead of speed.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./run.mjs";
import { filesIn } from "./stamp.mjs";

const CORE = ["base", "scan", "regex", "dom", "read", "edit", "write", "xpath", "schema"];

/** Files and folders whose work does not grow with the size of a document: errors, DTDs, options and compilers. */
const COLD = [
  "base/error.cpp",
  "binding/exports.cpp",
  "binding/resolvers.cpp",
  "dom/doctype.cpp",
  "regex/character_set.cpp",
  "regex/compiler.cpp",
  "regex/pattern_reader.cpp",
  "regex/unicode_data.cpp",
  "scan/content_model.cpp",
  "scan/dtd_input.cpp",
  "scan/dtd_reader.cpp",
  "scan/external_files.cpp",
  "scan/input/reporter.cpp",
  "schema/run/faults.cpp",
  "schema/types/reasons.cpp",
  "schema/typescript.cpp",
  "xpath/compile/",
].map((path) => `native/${path}`);

export const isCold = (source) => COLD.some((path) => source.startsWith(path));

const sourcesIn = (folder) => filesIn(`native/${folder}`).filter((file) => file.endsWith(".cpp"));

export const coreSources = () => CORE.flatMap(sourcesIn);

/** `engine` is "node" or "wasm", each of which has a folder of its own in binding/. */
export const bindingSources = (engine) =>
  sourcesIn("binding").filter((file) => !/\/(node|wasm)\//.test(file) || file.includes(`/${engine}/`));

/** Writes one unit for each folder of `sources`, at a path that starts with `prefix`, and gives those paths. */
export function joinedByFolder(sources, prefix) {
  return [...new Set(sources.map(dirname))].map((folder) => {
    const unit = `${prefix}${folder.replace("native/", "").replaceAll("/", "-")}.cpp`;
    const text = sources
      .filter((source) => dirname(source) === folder)
      .map((source) => `#include "${source.replace("native/", "")}"  // NOLINT(bugprone-suspicious-include)\n`)
      .join("");
    const path = join(root, unit);
    mkdirSync(dirname(path), { recursive: true });
    // A new time would have it compiled again.
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
    return unit;
  });
}
