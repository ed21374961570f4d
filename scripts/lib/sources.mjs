// The C++ sources, as every build takes them: files of one temperature are joined into a few units.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./run.mjs";
import { filesIn } from "./stamp.mjs";

const CORE = [
  "base",
  "datatypes",
  "scan",
  "regex",
  "dom",
  "search",
  "read",
  "edit",
  "write",
  "xpath",
  "xpath3",
  "schema",
];

/** The loops that every byte or node of a document goes through. Even WebAssembly compiles these for speed. */
const HOT = [
  "base/line_counter.cpp",
  "base/names.cpp",
  "base/unicode.cpp",
  "dom/document.cpp",
  "read/object_reader.cpp",
  "read/records.cpp",
  "read/tree_builder.cpp",
  "scan/event_reader.cpp",
  "scan/input/byte_check.cpp",
  "scan/namespace_check.cpp",
  "scan/scanner.cpp",
  "scan/tags.cpp",
  "scan/text.cpp",
  "schema/run/validator.cpp",
  "write/emitter.cpp",
  "write/formatter.cpp",
];

/** Work that does not grow with the size of a document. Even the addon compiles these for size, which is quicker to do. */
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
  "schema/compile/ambiguity.cpp",
  "schema/compile/attributes.cpp",
  "schema/compile/complex_types.cpp",
  "schema/compile/elements.cpp",
  "schema/compile/facets.cpp",
  "schema/compile/restriction.cpp",
  "schema/compile/selection.cpp",
  "schema/compile/simple_types.cpp",
  "schema/compile/wsdl.cpp",
  "schema/description.cpp",
  "schema/interleaving.cpp",
  "schema/run/faults.cpp",
  "schema/types/reasons.cpp",
  "schema/typescript.cpp",
  "xpath/compile/",
  "xpath3/compile/",
  "xpath3/format/",
  "xpath3/functions/",
  "xpath3/serialize/",
  "xpath3/syntax/",
];

export function temperatureOf(source) {
  const isIn = (paths) => paths.some((path) => source.startsWith(`native/${path}`));
  return isIn(HOT) ? "hot" : isIn(COLD) ? "cold" : "warm";
}

const sourcesIn = (folder) => filesIn(`native/${folder}`).filter((file) => file.endsWith(".cpp"));

export const coreSources = () => CORE.flatMap(sourcesIn);

/** `engine` is "node" or "wasm", each of which has a folder of its own in binding/. */
export const bindingSources = (engine) =>
  sourcesIn("binding").filter((file) => !/\/(node|wasm)\//.test(file) || file.includes(`/${engine}/`));

export const folderOf = (source) => dirname(source).replace("native/", "").replaceAll("/", "-");

/** Each unit reads the headers and instantiates the templates again, so they are few: one for each top folder at most. */
export function unitOf(source) {
  const temperature = temperatureOf(source);
  if (temperature === "warm") return source.split("/")[1];
  if (source.startsWith("native/xpath3/")) return source.includes("/functions/") ? "xpath3-functions" : "xpath3";
  return temperature === "cold" && source.startsWith("native/schema/") ? "schema" : "core";
}

/** Writes one unit for each name that `nameOf` gives, at a path that starts with `prefix`, and gives those paths. */
export function joinUnits(sources, prefix, nameOf) {
  return [...new Set(sources.map(nameOf))].map((name) => {
    const unit = `${prefix}${name}.cpp`;
    const text = sources
      .filter((source) => nameOf(source) === name)
      .map((source) => `#include "${source.replace("native/", "")}"  // NOLINT(bugprone-suspicious-include)\n`)
      .join("");
    const path = join(root, unit);
    mkdirSync(dirname(path), { recursive: true });
    // A new time would have it compiled again.
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
    return unit;
  });
}
