// For browsers and their workers. The "browser" field of package.json has bundlers take this in place of node.ts.
import { inflateSync } from "../vendor/inflate.js";
import type { Bytes } from "./bytes.js";
import type { Runtime } from "./runtime.js";

/** How many arguments one call can safely take. */
const RUN = 8192;

/** TextDecoder will not do: its "latin1" is windows-1252, and it replaces a lone surrogate. */
function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < codes.length; at += RUN)
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, at + RUN));
  return text;
}

const toUtf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** By a message where it can be, because a hidden tab holds a timer back for up to a minute. */
function inNextTask(run: () => void): void {
  if (typeof MessageChannel === "undefined") {
    setTimeout(run);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    run();
  });
  port1.start();
  port2.postMessage(0);
}

export const runtime: Runtime = {
  // V8's, which are the lowest.
  longestString: 2 ** 29 - 24,
  longestBytes: 2 ** 31 - 1,
  allocate: (size) => new Uint8Array(size) as Bytes,
  fromLatin1: fromCodes,
  fromUtf16: (bytes) => fromCodes(new Uint16Array(new Uint8Array(bytes).buffer)),
  writeUtf16(text, target) {
    const units = new Uint16Array(target.buffer, target.byteOffset, text.length);
    for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  },
  utf8Decoder() {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
  },
  toUtf8,
  utf8Size: (text) => toUtf8(text).length,
  isUtf8(bytes) {
    try {
      new TextDecoder("utf-8", { fatal: true }).decode(bytes);
      return true;
    } catch {
      return false;
    }
  },
  // The browser's own DecompressionStream cannot be used without an await.
  inflateBase64(text) {
    const binary = atob(text);
    return inflateSync(new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)));
  },
  // For a bundler's copy of Node's streams.
  finished(stream, done) {
    const listener = (): void => done();
    stream.on("finish", listener);
    stream.on("close", listener);
    return () => {
      stream.off("finish", listener);
      stream.off("close", listener);
    };
  },
  nextTurn: () => new Promise((resolve) => inNextTask(resolve)),
  warn: ({ message }) => console.warn(message),
  isPathLike: (value) => typeof value === "string" || value instanceof URL,
  setting: () => undefined,
  files() {
    throw new Error(
      "A browser has no files for a path to name. Give `parse` a string or bytes, give `records` a list or a stream of " +
        "chunks, and take the result from `save` or `saveBuffer`",
    );
  },
  loadAddon() {
    throw new Error("a browser cannot load an addon");
  },
};
