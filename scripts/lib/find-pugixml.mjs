import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unpack } from "./debian.mjs";
import { output } from "./run.mjs";

/** The header folder and the static library under a prefix, if both are there. */
function under(prefix) {
  const lib = join(prefix, "lib");
  const multiarch = existsSync(lib) ? readdirSync(lib).map((name) => join(lib, name)) : [];
  return located(join(prefix, "include"), [lib, join(prefix, "lib64"), ...multiarch]);
}

function located(include, libraryFolders) {
  const library = libraryFolders.map((folder) => join(folder, "libpugixml.a")).find(existsSync);
  return library && existsSync(join(include, "pugixml.hpp")) ? { include, library } : undefined;
}

function fromPkgConfig() {
  try {
    output("pkg-config", ["--atleast-version=1.13", "pugixml"]);
    const variable = (name) => output("pkg-config", [`--variable=${name}`, "pugixml"]);
    return located(variable("includedir"), [variable("libdir")]);
  } catch {
    return undefined;
  }
}

function fromDebian() {
  try {
    return under(join(unpack("libpugixml-dev")[0], "usr"));
  } catch {
    return undefined;
  }
}

export const HOW_TO_GET_PUGIXML =
  "Install pugixml 1.13 or later with its static library, or set PUGIXML_ROOT to the folder that holds its include/ " +
  "and lib/.";

/** Looks under PUGIXML_ROOT, then asks pkg-config, then unpacks Debian's package. Undefined if it cannot be had. */
export function findPugixml() {
  const prefix = process.env.PUGIXML_ROOT;
  if (prefix && !under(prefix)) {
    throw new Error(`PUGIXML_ROOT is ${prefix}, which lacks include/pugixml.hpp or lib/libpugixml.a.`);
  }
  return prefix ? under(prefix) : (fromPkgConfig() ?? fromDebian());
}

export function needPugixml() {
  const found = findPugixml();
  if (!found) throw new Error(`This needs pugixml. ${HOW_TO_GET_PUGIXML}`);
  return found;
}

/** Its header ends with its licence. */
export function pugixmlNotice(include) {
  const header = readFileSync(join(include, "pugixml.hpp"), "utf8");
  const licence = header.slice(header.lastIndexOf("/**")).replace(/^\s*\/?\*+\/? ?/gm, "");
  if (!licence.includes("Permission is hereby granted")) throw new Error("pugixml.hpp does not end with its licence.");
  return `luxml.node contains pugixml (https://pugixml.org).\n${licence}`;
}
