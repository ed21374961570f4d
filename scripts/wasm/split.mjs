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

/** Each function and each piece of data. The map's columns are the address, an offset, the size and `file:(name)`. */
const SECTIONS = Array.from(
  readFileSync("whole.map", "utf8").matchAll(/^ *(\S+) +\w+ +(\w+) +(\S+:\((.+)\))$/gm),
  ([, address, size, id, name]) => ({
    id,
    name,
    address: Number.parseInt(address, 16),
    size: Number.parseInt(size, 16),
  }),
);

/** The sections that the linker left out when it had no entry of this part. */
function unreachedWithout(part) {
  const ids = new Set(readFileSync(`${part}.unreached`, "utf8").match(/\S+:\(.+\)$/gm));
  const sections = SECTIONS.filter(({ id }) => ids.has(id));
  if (sections.length === 0) throw new Error(`The part ${part} is empty`);
  return sections;
}

const isData = ({ name }) => /^\.(ro)?data\./.test(name);

/** Two files of the C library may each have a function of one name, and then neither can be named. */
function functionsIn(sections) {
  const counts = new Map();
  for (const { name } of SECTIONS) counts.set(name, (counts.get(name) ?? 0) + 1);
  return sections.filter(({ name }) => !name.startsWith(".") && counts.get(name) === 1).map(({ name }) => name);
}

/** Takes the data of these sections out of `module`, where zeros take its place, and gives it as segments. */
function takeData(module, sections) {
  const segments = readSegments(module);
  const taken = [];
  for (const { address, size } of sections.filter(isData)) {
    const segment = segments.findLast((one) => one.address <= address);
    const bytes = segment.bytes.subarray(address - segment.address).subarray(0, size);
    const last = taken.at(-1);
    if (last && last.address + last.bytes.length === address) last.bytes = [...last.bytes, ...bytes];
    else taken.push({ address, bytes: [...bytes] });
    bytes.fill(0);
  }
  return taken;
}

/**
 * Moves the functions of these names from core.wasm to the part's own module. A split that kept the names would use
 * them for its exports too. So the next one knows each function by its number, and this gives those by name.
 */
function takeFunctions(part, names, numbers) {
  const listed = numbers ? names.flatMap((name) => numbers.get(name) ?? []) : names;
  writeFileSync(`${part}.functions`, listed.join("\n"));
  const files = ["core.wasm", "-o1", "core.wasm", "-o2", `${part}.wasm`, "--split-funcs", `@${part}.functions`];
  const namespaces = ["--import-namespace", "core", "--placeholder-namespace", "absent"];
  tool("wasm-split", ...files, ...namespaces, MUTABLE_GLOBALS, "--quiet", "--symbolmap");

  const imports = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync("core.wasm")));
  const importCount = imports.filter(({ kind }) => kind === "function").length;
  const rows = readFileSync("core.wasm.symbols", "utf8").matchAll(/^(\d+):(.+)$/gm);
  const after = new Map(Array.from(rows, ([, index, name]) => [name, String(index - importCount)]));
  return numbers ? new Map(Array.from(numbers, ([name, before]) => [name, after.get(before)])) : after;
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
  const sections = unreachedWithout(name);
  return { name, names: functionsIn(sections), data: takeData(core, sections) };
});
writeFileSync("core.wasm", core);
let numbers;
for (const { name, names } of parts) numbers = takeFunctions(name, names, numbers);
for (const { name, data } of [...parts, { name: "core" }]) finish(name, data);
