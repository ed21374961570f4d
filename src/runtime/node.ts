import { Buffer, constants, isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { setImmediate } from "node:timers";
import type { Addon } from "../../types/addon.js";
import { lazy } from "../lazy.js";
import type { Files, Runtime } from "./runtime.js";

const files = lazy((): Files => require("../disk/for-documents.js"));
const streams = lazy((): typeof import("node:stream") => require("node:stream"));

const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Deno throws where it may not read the environment. */
function setting(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    return undefined;
  }
}

/** musl can load an addon that was built for glibc, and then crash in it. */
function runsOnMusl(): boolean {
  const loader = `/lib/ld-musl-${process.arch === "x64" ? "x86_64" : "aarch64"}.so.1`;
  try {
    return existsSync(loader) && readFileSync("/proc/self/maps", "latin1").includes("/ld-musl-");
  } catch {
    return false;
  }
}

function loadAddon(): Addon {
  const platform = `${process.platform}-${process.arch}${process.platform === "linux" && runsOnMusl() ? "-musl" : ""}`;
  // The variable lets the tests run on a build with sanitizers.
  const file = setting("LUXML_ADDON") || join(__dirname, "../../prebuilds", platform, "luxml.node");
  const advice = "(`npm explore luxml -- npm run build:native` builds one, with a C++17 compiler, make and Python)";
  if (!existsSync(file)) throw new Error(`there is no prebuilt addon for ${platform} ${advice}`);
  const module = { exports: {} };
  try {
    // Not `require`: its cache would hand one instance to two copies of this module, as test runners make them.
    process.dlopen(module, file);
  } catch (cause) {
    throw new Error(`${file} does not load: ${(cause as Error).message} ${advice}`, { cause });
  }
  return module.exports as Addon;
}

export const runtime: Runtime = {
  longestString: constants.MAX_STRING_LENGTH,
  longestBytes: constants.MAX_LENGTH,
  allocate: (size) => Buffer.allocUnsafeSlow(size),
  fromLatin1: (bytes) => asBuffer(bytes).toString("latin1"),
  fromUtf16: (bytes) => asBuffer(bytes).toString("utf16le"),
  writeUtf16: (text, target) => asBuffer(target).write(text, "utf16le"),
  utf8Decoder() {
    const decoder = new StringDecoder();
    return (bytes, isLast) => (isLast ? decoder.end(asBuffer(bytes)) : decoder.write(asBuffer(bytes)));
  },
  toUtf8: (text) => Buffer.from(text),
  utf8Size: (text) => Buffer.byteLength(text),
  isUtf8,
  inflateBase64: (text) => require("node:zlib").inflateRawSync(Buffer.from(text, "base64"), { chunkSize: 1 << 20 }),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  finished(stream, done) {
    const options = { readable: false, error: false };
    const stop = streams().finished(stream as NodeJS.WritableStream, options, (error) => done(error ?? undefined));
    // The writer asks a stream only for `off`.
    return "removeListener" in stream ? stop : () => {};
  },
  warn: ({ message, code }) => process.emitWarning(message, { type: "XmlWarning", code }),
  isPathLike: (value) => files().isPathLike(value),
  setting,
  files,
  loadAddon,
};
