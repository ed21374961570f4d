// Checks the C++ with clang-format and clang-tidy; with --write, formats it instead.
import { needPugixml } from "./lib/find-pugixml.mjs";
import { run, runAll } from "./lib/run.mjs";
import { folderOf, joinUnits } from "./lib/sources.mjs";
import { filesIn } from "./lib/stamp.mjs";

const files = ["native", "bench"].flatMap(filesIn).filter((file) => /\.(h|cpp)$/.test(file));
const writes = process.argv.includes("--write");
run("clang-format", [...(writes ? ["-i"] : ["--dry-run", "--Werror"]), ...files]);

const headers = [needPugixml().include, "node_modules/node-addon-api", "node_modules/node-api-headers/include"];
const flags = ["-std=c++17", "-Wall", "-Wextra", "-Inative", "-DNAPI_VERSION=8", "-DNAPI_CPP_EXCEPTIONS"];
// The binding for WebAssembly has attributes that mean nothing here.
const args = [...flags, "-Wno-unknown-attributes", ...headers.flatMap((folder) => ["-isystem", folder])];
const sources = writes ? [] : files.filter((file) => file.endsWith(".cpp"));
const isProgram = (file) => /^(bench|native\/fuzz)\//.test(file);
const library = sources.filter((file) => !isProgram(file));
const units = [...joinUnits(library, ".cache/lint/", folderOf), ...sources.filter(isProgram)];
await runAll(units.map((file) => ["clang-tidy", ["--quiet", file, "--", ...args]]));
