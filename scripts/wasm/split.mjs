// The last step of cmake/wasm-parts.cmake: `split.mjs <part>…`, in the build's folder. It splits whole.wasm,
// and leaves the core and each part optimised and deflated.
import { appendFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { output } from "../lib/run.mjs";
import { dataSection, readSegments } from "./data-section.mjs";

const tool = (command, ...args) => output(command, args, { cwd: process.cwd() });

/** The parts share the stack pointer, which is one. */
const MUTABLE_GLOBALS = "--enable-mutable-globals";
/** Emscripten's own link would run the first three. The functions keep their order, in which they compress best. */
const PASSES = ["--post-emscripten", "--low-memory-unused", "--zero-filled-memory", "-O2"];
const STRIPPING = ["--strip-debug", "--strip-producers", "--strip-target-features"];

/** The functions, and the sections of data, that the linker left out when it had no entry of this part. */
function unreachedWithout(part) {
  const names = Array.from(
    readFileSync(`${part}.unreached`, "utf8").matchAll(/\.lto\.o:\((.+)\)$/gm),
    ([, name]) => name,
  );
  if (names.length === 0) throw new Error(`The part ${part} is empty`);
  return new Set(names);
}

/** Takes the data of these names out of `module`, where zeros take its place, and gives it as segments. */
function takeData(module, names) {
  const segments = readSegments(module);
  const taken = [];
  // The columns are the address, an offset, the size and the name.
  const rows = readFileSync("whole.map", "utf8").matchAll(
    /^ *(\w+) +\w+ +(\w+) +\S+\.lto\.o:\((\.(?:ro)?data\..+)\)$/gm,
  );
  for (const [, ...row] of rows) {
    if (!names.has(row[2])) continue;
    const [address, size] = row.map((hex) => Number.parseInt(hex, 16));
    const segment = segments.findLast((one) => one.address <= address);
    const bytes = segment.bytes.subarray(address - segment.address).subarray(0, size);
    const last = taken.at(-1);
    if (last && last.address + last.bytes.length === address) last.bytes = [...last.bytes, ...bytes];
    else taken.push({ address, bytes: [...bytes] });
    bytes.fill(0);
  }
  return taken;
}

/** Moves the functions of these names from core.wasm to the part's own module. */
function takeFunctions(part, names, isLast) {
  writeFileSync(`${part}.functions`, [...names].join("\n"));
  const files = ["core.wasm", "-o1", "core.wasm", "-o2", `${part}.wasm`, "--split-funcs", `@${part}.functions`];
  const namespaces = ["--import-namespace", "core", "--placeholder-namespace", "absent"];
  // The next part needs the names of the functions. Without them, the exports get shorter ones.
  tool("wasm-split", ...files, ...namespaces, MUTABLE_GLOBALS, "--quiet", ...(isLast ? [] : ["--debuginfo"]));
}

function finish(name, data) {
  tool("wasm-opt", `${name}.wasm`, MUTABLE_GLOBALS, ...PASSES, ...STRIPPING, "-o", `${name}.optimised`);
  if (data) appendFileSync(`${name}.optimised`, dataSection(data));
  // This throws if the module is not valid.
  new WebAssembly.Module(readFileSync(`${name}.optimised`));
  // zopfli writes the same format as zlib, about 5% smaller.
  tool("zopfli", "--deflate", `${name}.optimised`);
  renameSync(`${name}.optimised.deflate`, `${name}.deflate`);
}

const core = readFileSync("whole.wasm");
const parts = process.argv.slice(2).map((name) => {
  const names = unreachedWithout(name);
  return { name, names, data: takeData(core, names) };
});
writeFileSync("core.wasm", core);
for (const { name, names } of parts) takeFunctions(name, names, name === parts.at(-1).name);
for (const { name, data } of [...parts, { name: "core" }]) finish(name, data);
