import { Buffer, constants, isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { setImmediate } from "node:timers/promises";
import type { Addon } from "../../types/addon.js";
import { lazy } from "../lazy.js";
import type { Files, Runtime } from "./runtime.js";

const files = lazy((): Files => require("../fs/for-documents.js"));

const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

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

export const runtime: Runtime = {
  longestString: constants.MAX_STRING_LENGTH,
  longestBytes: constants.MAX_LENGTH,
  allocate: (size) => Buffer.allocUnsafeSlow(size),
  fromLatin1: (bytes) => asBuffer(bytes).toString("latin1"),
  fromUtf16: (bytes) => asBuffer(bytes).toString("utf16le"),
  writeUtf16: (text, target, offset) => asBuffer(target).write(text, offset, 2 * text.length, "utf16le"),
  utf8Decoder() {
    const decoder = new StringDecoder();
    return (bytes, isLast) => (isLast ? decoder.end(asBuffer(bytes)) : decoder.write(asBuffer(bytes)));
  },
  toUtf8: (text) => Buffer.from(text),
  utf8Size: (text) => Buffer.byteLength(text),
  isUtf8,
  nextTurn: () => setImmediate(),
  isPathLike: (value) => files().isPathLike(value),
  files,
  loadAddon,
};
