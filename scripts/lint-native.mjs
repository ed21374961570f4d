// Checks the C++ with clang-format and clang-tidy; with --write, formats it instead.
import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";
import { findPugixml } from "./lib/find-pugixml.mjs";
import { root, run } from "./lib/run.mjs";
import { filesIn } from "./lib/stamp.mjs";

const files = ["native", "bench"].flatMap(filesIn).filter((file) => /\.(h|cpp)$/.test(file));
const writes = process.argv.includes("--write");
run("clang-format", [...(writes ? ["-i"] : ["--dry-run", "--Werror"]), ...files]);

const headers = [findPugixml().include, "node_modules/node-addon-api", "node_modules/node-api-headers/include"];
const flags = ["-std=c++17", "-Wall", "-Wextra", "-Inative", "-DNAPI_VERSION=8", "-DNAPI_CPP_EXCEPTIONS"];
const queue = writes ? [] : files.filter((file) => file.endsWith(".cpp"));

async function tidyAll() {
  for (let file = queue.pop(); file; file = queue.pop()) {
    const args = ["--quiet", file, "--", ...flags, ...headers.flatMap((folder) => ["-isystem", folder])];
    await promisify(execFile)("clang-tidy", args, { cwd: root }).catch((error) => {
      console.error(error.stdout || error.message);
      process.exitCode = 1;
    });
  }
}
await Promise.all(Array.from({ length: availableParallelism() }, tidyAll));
