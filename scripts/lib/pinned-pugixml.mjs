// The one version of pugixml that goes into a release, and that the sanitizers and fuzzers check.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unpackSource } from "./debian.mjs";

const VERSION = "1.13";
/** Of the files below, one after another, so that any archive of that version will do. */
const SHA256 = "22313b819ec20a8c274478bdc2e8842f43145488582c79793d2400d2cbe83e48";
const FILES = ["pugiconfig.hpp", "pugixml.hpp", "pugixml.cpp"];

/** The folder of its source: the one that PUGIXML_SOURCE names, or else that of Debian's source package. */
export function pinnedPugixml() {
  const folder = process.env.PUGIXML_SOURCE || join(unpackSource("pugixml"), "src");
  const hash = createHash("sha256");
  for (const file of FILES) hash.update(readFileSync(join(folder, file)));
  const found = hash.digest("hex");
  if (found === SHA256) return folder;
  throw new Error(
    `${folder} is not the source of pugixml ${VERSION}: its checksum is ${found}, not ${SHA256}. ` +
      "Set PUGIXML_SOURCE to the src/ folder of that release.",
  );
}
