// The last step of cmake/wasm-parts.cmake: `split-wasm.mjs <part>…`, in the build's folder. It splits whole.wasm,
// and leaves the core and each part optimised and deflated.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { output } from "./lib/run.mjs";

const parts = process.argv.slice(2);
const tool = (command, ...args) => output(command, args, { cwd: process.cwd() });

copyFileSync("whole.wasm", "core.wasm");
for (const part of parts) {
  const unreached = readFileSync(`${part}.unreached`, "utf8").matchAll(/whole\.wasm\.lto\.o:\((.+)\)$/gm);
  writeFileSync(`${part}.functions`, Array.from(unreached, ([, name]) => `${name}\n`).join(""));
  tool(
    "wasm-split",
    ...["core.wasm", "-o1", "core.wasm", "-o2", `${part}.wasm`, "--split-funcs", `@${part}.functions`],
    ...["--import-namespace", "core", "--placeholder-namespace", "absent", "--debuginfo", "--quiet"],
    // The stack pointer is shared too.
    "--enable-mutable-globals",
  );
}

// The first three are those that Emscripten's own link runs.
const PASSES = ["--post-emscripten", "--low-memory-unused", "--zero-filled-memory", "-O2"];
for (const name of ["core", ...parts]) {
  const stripping = ["--strip-debug", "--strip-producers", "--strip-target-features"];
  tool("wasm-opt", `${name}.wasm`, "--enable-mutable-globals", ...PASSES, ...stripping, "-o", `${name}.optimised.wasm`);
  writeFileSync(`${name}.deflate`, deflateRawSync(readFileSync(`${name}.optimised.wasm`), { level: 9, memLevel: 9 }));
}
