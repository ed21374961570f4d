import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { canUnpack, unpack } from "./debian.mjs";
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

/** Looks under PUGIXML_ROOT, then asks pkg-config, then unpacks Debian's package. */
export function findPugixml() {
  const prefix = process.env.PUGIXML_ROOT;
  if (prefix && !under(prefix)) {
    throw new Error(`PUGIXML_ROOT is ${prefix}, which lacks include/pugixml.hpp or lib/libpugixml.a.`);
  }
  const found = prefix
    ? under(prefix)
    : (fromPkgConfig() ?? (canUnpack() ? under(join(unpack("libpugixml-dev")[0], "usr")) : undefined));
  if (found) return found;
  throw new Error(
    "Building luxml needs pugixml 1.13 or later as a static library. Install the package pugixml " +
      "(pugixml-devel on Fedora), or set PUGIXML_ROOT to the folder that holds its include/ and lib/.",
  );
}
