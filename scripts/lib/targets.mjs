// Compiles the engine for the systems that this one is not: with Debian's cross compilers, and with Emscripten.
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { install, unpackSource } from "./debian.mjs";
import { pugixmlNotice } from "./find-pugixml.mjs";
import { root, run, runAll } from "./run.mjs";
import { bindingSources, coreSources, joinedByFolder } from "./sources.mjs";
import { isFresh, whenStale } from "./stamp.mjs";

const INPUTS = ["native", "scripts/lib/targets.mjs", "scripts/lib/sources.mjs"];
const FLAGS = ["-std=gnu++17", "-O3", "-DNDEBUG", "-DNAPI_VERSION=8", "-Wall", "-Wextra", "-Werror", "-Inative"];
const HEADERS = ["node_modules/node-api-headers/include", "node_modules/node-addon-api"];
const ADDON_FLAGS = [
  // As in binding.gyp.
  ...["-DNAPI_CPP_EXCEPTIONS", "-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS", "-DBUILDING_NODE_EXTENSION"],
  // GCC takes the files of a joined unit for headers.
  "-Wno-subobject-linkage",
];

const TARGETS = {
  "linux-arm64": {
    packages: { "g++-aarch64-linux-gnu": "aarch64-linux-gnu-g++" },
    flags: [...ADDON_FLAGS, "-flto=auto", "-fPIC", "-fvisibility=hidden", "-fno-plt"],
    link: ["-shared", "-s", "-Wl,--gc-sections", "-Wl,-z,now"],
  },
  "win32-x64": {
    packages: { "g++-mingw-w64-x86-64-posix": "x86_64-w64-mingw32-g++-posix" },
    // GCC does not align the stack for AVX on Windows, and an aligned move there would crash.
    flags: [...ADDON_FLAGS, "-Wa,-muse-unaligned-vector-move"],
    link: ["-shared", "-s", "-static", "-Wl,--no-insert-timestamp"],
    notices: { "mingw-w64.LICENSE": "/usr/share/doc/mingw-w64-common/copyright" },
  },
  // pugixml's records have no room for our fields where a pointer has 32 bits.
  wasm: {
    packages: { emscripten: "em++" },
    flags: [
      "-DLUXML_WITHOUT_PUGIXML",
      "-fwasm-exceptions",
      "-msimd128",
      "-mbulk-memory",
      "-mnontrapping-fptoint",
      "-msign-ext",
      "-flto",
    ],
    link: [
      "--no-entry",
      ...[
        "STANDALONE_WASM",
        "WASM_BIGINT",
        "ALLOW_MEMORY_GROWTH",
        "MAXIMUM_MEMORY=4294901760",
        "TOTAL_STACK=1MB",
        "INITIAL_MEMORY=8MB",
        "ERROR_ON_UNDEFINED_SYMBOLS=0",
        "WARN_ON_UNDEFINED_SYMBOLS=0",
      ].map((setting) => `-s${setting}`),
    ],
    notices: { "emscripten.LICENSE": "/usr/share/doc/emscripten/copyright" },
  },
};

const folderOf = (name) => `.cache/targets/${name}`;
/** Has the binary, and the notices that go with it. */
export const outputOf = (name) => `${folderOf(name)}/out`;
export const binaryOf = (name) => `${outputOf(name)}/luxml.${name === "wasm" ? "wasm" : "node"}`;

export const isBuilt = (name) => isFresh(name, INPUTS, binaryOf(name));

/** Whether an object file is newer than this script, and than all that the compiler said it was made from. */
function isCurrent(object) {
  const time = (file) => statSync(resolve(root, file), { throwIfNoEntry: false })?.mtimeMs ?? Number.NaN;
  if (!existsSync(join(root, `${object}.d`))) return false;
  const inputs = readFileSync(join(root, `${object}.d`), "utf8")
    .split(/[\s\\]+/)
    .slice(1)
    .filter((input) => input !== "" && !input.includes("precompiled.h"));
  return [...inputs, "scripts/lib/targets.mjs"].every((input) => time(input) < time(object));
}

async function build(name) {
  const { packages, flags, link, notices = {} } = TARGETS[name];
  install(packages);
  const [compiler] = Object.values(packages);
  const pugixml = name === "wasm" ? undefined : join(unpackSource("pugixml"), "src");
  const sources = [
    ...joinedByFolder([...coreSources(), ...bindingSources(pugixml ? "node" : "wasm")], folderOf(name)),
    ...(pugixml ? [`${pugixml}/pugixml.cpp`] : []),
  ];
  const includes = [...HEADERS, ...(pugixml ? [pugixml] : [])].flatMap((folder) => ["-isystem", folder]);
  const objectOf = (source) => `${folderOf(name)}/${basename(source)}.o`;

  console.error(`Building for ${name}`);
  rmSync(join(root, outputOf(name)), { recursive: true, force: true });
  mkdirSync(join(root, outputOf(name)), { recursive: true });
  const trimming = pugixml ? ["-DPUGIXML_NO_XPATH"] : [];
  const common = [...FLAGS, ...flags, ...trimming, ...includes];
  // Each compiler looks for the compiled form beside the header that it is told to include.
  const header = `${folderOf(name)}/precompiled.h`;
  copyFileSync(join(root, "native/base/precompiled.h"), join(root, header));
  run(compiler, [...common, "-x", "c++-header", header, "-o", `${header}.gch`]);
  const compile = (source, object = objectOf(source)) => [
    compiler,
    [...common, "-include", header, "-MMD", "-MF", `${object}.d`, "-c", source, "-o", object],
  ];
  await runAll(sources.filter((source) => !isCurrent(objectOf(source))).map((source) => compile(source)));
  run(compiler, ["-O3", ...flags, ...sources.map(objectOf), ...link, "-o", binaryOf(name)]);
  if (pugixml) writeFileSync(join(root, outputOf(name), "pugixml.LICENSE"), pugixmlNotice(pugixml));
  for (const [file, source] of Object.entries(notices)) copyFileSync(source, join(root, outputOf(name), file));
}

export const buildTarget = (name) => whenStale(name, INPUTS, binaryOf(name), () => build(name));
