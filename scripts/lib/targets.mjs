// Runs CMakeLists.txt through cmake-js, for each platform of a release and for the builds that look for bugs.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { install } from "./debian.mjs";
import { pugixmlNotice } from "./find-pugixml.mjs";
import { pinnedPugixml } from "./pinned-pugixml.mjs";
import { output, root } from "./run.mjs";
import { isFresh, whenStale } from "./stamp.mjs";

const toolchain = (name) => ({ CMAKE_TOOLCHAIN_FILE: join(root, "cmake", `${name}.cmake`) });

/** `packages` are Debian's, each with one of its commands. `variables` are CMake's. */
const TARGETS = {
  "linux-x64": { packages: { "g++": "g++" }, variables: toolchain("linux-x64") },
  "linux-arm64": {
    packages: { "g++-aarch64-linux-gnu": "aarch64-linux-gnu-g++" },
    variables: toolchain("linux-arm64"),
  },
  "win32-x64": {
    packages: { "g++-mingw-w64-x86-64-posix": "x86_64-w64-mingw32-g++-posix" },
    variables: toolchain("win32-x64"),
    notices: { "mingw-w64.LICENSE": "/usr/share/doc/mingw-w64-common/copyright" },
  },
  wasm: {
    packages: { emscripten: "em++", binaryen: "wasm-split", zopfli: "zopfli" },
    variables: toolchain("wasm"),
    notices: { "emscripten.LICENSE": "/usr/share/doc/emscripten/copyright" },
    // Its records have no room for our fields where a pointer has 32 bits.
    isWithoutPugixml: true,
  },
  address: { variables: { CMAKE_CXX_COMPILER: "g++", LUXML_SANITIZE: "address,undefined" } },
  thread: { variables: { CMAKE_CXX_COMPILER: "g++", LUXML_SANITIZE: "thread" } },
  fuzz: {
    packages: { clang: "clang++" },
    variables: { CMAKE_CXX_COMPILER: "clang++", LUXML_SANITIZE: "address,undefined", LUXML_FUZZ: "ON" },
  },
};

/** Builds what is out of date, of `product` or of everything, and gives the build's folder. */
export function runCmake(name, product = "all") {
  const { packages, variables, isWithoutPugixml } = TARGETS[name];
  install({ cmake: "cmake", ...packages });
  const folder = join(root, ".cache/cmake", name);
  const definitions = Object.entries({ ...variables, PUGIXML_SOURCE: isWithoutPugixml ? "OFF" : pinnedPugixml() });
  const cmakeJs = (...args) =>
    output(process.execPath, ["node_modules/cmake-js/bin/cmake-js", ...args, "--out", folder, "--log-level", "error"]);
  console.error(`Building for ${name}`);
  cmakeJs("configure", ...definitions.map(([variable, value]) => `--CD${variable}=${value}`));
  cmakeJs("build", "--target", product, "--parallel", String(availableParallelism()));
  return folder;
}

const INPUTS = [
  ...["native", "CMakeLists.txt", "cmake", "scripts/wasm"],
  ...["targets", "sources", "pinned-pugixml"].map((name) => `scripts/lib/${name}.mjs`),
];

/** Has what a release ships of a target: its binaries, and the notices that go with them. */
export const outputOf = (name) => `.cache/targets/${name}`;

export const isBuilt = (name) => isFresh(name, INPUTS, outputOf(name));

export const buildTarget = (name) =>
  whenStale(name, INPUTS, outputOf(name), () => {
    const { notices = {}, isWithoutPugixml } = TARGETS[name];
    const built = runCmake(name);
    const shipped = join(root, outputOf(name));
    rmSync(shipped, { recursive: true, force: true });
    mkdirSync(shipped, { recursive: true });
    for (const file of readdirSync(built).filter((file) => /\.(node|deflate)$/.test(file)))
      copyFileSync(join(built, file), join(shipped, file));
    if (!isWithoutPugixml) writeFileSync(join(shipped, "pugixml.LICENSE"), pugixmlNotice(pinnedPugixml()));
    for (const [file, source] of Object.entries(notices)) copyFileSync(source, join(shipped, file));
  });
