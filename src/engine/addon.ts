import type { ErrorFactory, Results } from "../../types/addon.js";
import { runtime } from "../runtime/index.js";
import { chooseEngine, chooseParser } from "./choose.js";
import { locatedError, PREFIXES } from "./error.js";
import { ERROR_CODES } from "./numbers.js";

const makeError: ErrorFactory = (code, reason, topic, file, place) => {
  if (code < 0) return runtime.files().readError(code, file);
  if (code >= ERROR_CODES.length) return new TypeError(reason);
  const prefix = ERROR_CODES[code] === "ERR_XML_DISPOSED" ? "" : PREFIXES[topic];
  return locatedError(ERROR_CODES[code], prefix, reason, file, place);
};

/** Where the addon puts lists. Read it before the next call. It takes memory only as far as it is used. */
export const shared = new Uint32Array(1 << 20);

const chosen = chooseEngine(shared);

/** What does the work: the native addon where one loads, else the same code as WebAssembly. */
export const engine: "native" | "wasm" = chosen.name;
export const { addon, swap, loadPart } = chosen;

addon.connect(makeError, shared);
addon.useParser(chooseParser());
// The addon does not hold these itself.
Object.assign(addon, { connected: [makeError, shared] });

export const wordsIn = (results: Results): Uint32Array => (typeof results === "number" ? shared : results);
export const countOf = (results: Results): number => (typeof results === "number" ? results : results.length);

/** The words of a result, safe to keep across calls. */
export const copyOf = (results: Results): Uint32Array =>
  typeof results === "number" ? shared.slice(0, results) : results;
