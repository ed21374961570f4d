// The last step of cmake/wasm-parts.cmake: `split-wasm.mjs <part>…`, in the build's folder. It splits whole.wasm,
// and leaves the core and each part optimised and deflated.
import { copyFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { output } from "./lib/run.mjs";

const parts = process.argv.slice(2);
const tool = (command, ...args) => output(command, args, { cwd: process.cwd() });

/** The parts share the stack pointer, which is one. */
const MUTABLE_GLOBALS = "--enable-mutable-globals";
/** Emscripten's own link would run the first three. */
const PASSES = ["--post-emscripten", "--low-memory-unused", "--zero-filled-memory", "-O2", "--reorder-functions"];
const STRIPPING = ["--strip-debug", "--strip-producers", "--strip-target-features"];

copyFileSync("whole.wasm", "core.wasm");
for (const part of parts) {
  const unreached = readFileSync(`${part}.unreached`, "utf8").matchAll(/whole\.wasm\.lto\.o:\((.+)\)$/gm);
  writeFileSync(`${part}.functions`, Array.from(unreached, ([, name]) => `${name}\n`).join(""));
  const files = ["core.wasm", "-o1", "core.wasm", "-o2", `${part}.wasm`, "--split-funcs", `@${part}.functions`];
  const namespaces = ["--import-namespace", "core", "--placeholder-namespace", "absent"];
  tool("wasm-split", ...files, ...namespaces, MUTABLE_GLOBALS, "--debuginfo", "--quiet");
}

for (const name of ["core", ...parts]) {
  tool("wasm-opt", `${name}.wasm`, MUTABLE_GLOBALS, ...PASSES, ...STRIPPING, "-o", `${name}.optimised`);
  // zopfli writes the same format as zlib, about 5% smaller.
  tool("zopfli", "--deflate", `${name}.optimised`);
  renameSync(`${name}.optimised.deflate`, `${name}.deflate`);
}
