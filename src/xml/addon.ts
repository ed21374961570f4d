import { existsSync } from "node:fs";
import { join } from "node:path";
import { getSystemErrorName } from "node:util";
import type { Addon, ErrorFactory, Results } from "../../types/addon.js";
import { fileError } from "../fs/errors.js";
import { ERROR_CODES, locatedError, PREFIXES } from "./error.js";

function loadAddon(): Addon {
  const platform = `${process.platform}-${process.arch}`;
  // The variable lets the tests run on a build with sanitizers.
  const file = process.env.LUXML_ADDON || join(__dirname, "../../prebuilds", platform, "luxml.node");
  const module = { exports: {} };
  try {
    // Not `require`: its cache would hand one instance to two copies of this module, as test runners make them.
    process.dlopen(module, file);
  } catch (cause) {
    const problem = existsSync(file) ? `could not load its addon, ${file}` : `has no prebuilt addon for ${platform}`;
    throw new Error(
      `luxml ${problem}. Build it with \`npm explore luxml -- npm run build:native\`; ` +
        "that needs a C++17 compiler, make, Python and pugixml 1.13 or later.",
      { cause },
    );
  }
  return module.exports as Addon;
}

const makeError: ErrorFactory = (code, reason, topic, file, place) => {
  if (code < 0) return fileError(getSystemErrorName(code), "read", file);
  if (code >= ERROR_CODES.length) return new TypeError(reason);
  const prefix = ERROR_CODES[code] === "ERR_XML_DISPOSED" ? "" : PREFIXES[topic];
  return locatedError(ERROR_CODES[code], prefix, reason, file, place);
};

export const addon = loadAddon();

/** Where the addon puts lists. Read it before the next call. It takes memory only as far as it is used. */
export const shared = new Uint32Array(1 << 20);
addon.connect(makeError, shared);

export const wordsIn = (results: Results): Uint32Array => (typeof results === "number" ? shared : results);
export const countOf = (results: Results): number => (typeof results === "number" ? results : results.length);

/** The words of a result, safe to keep across calls. */
export const copyOf = (results: Results): Uint32Array =>
  typeof results === "number" ? shared.slice(0, results) : results;
