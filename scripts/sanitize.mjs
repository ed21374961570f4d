// Builds the addon with AddressSanitizer and UBSan through cmake-js, and runs the tests on it.
// Arguments go to vitest: `npm run test:sanitize -- --project large test/large/misuse`. With --build, it only builds.
import { join } from "node:path";
import { output, root, run } from "./lib/run.mjs";

const folder = join(root, ".cache", "sanitize");
const cmakeJs = [join(root, "node_modules/cmake-js/bin/cmake-js"), "--out", folder, "--config", "Sanitize"];
const quiet = { stdio: ["ignore", "ignore", 2] };
console.error("Building the addon with sanitizers");
run(
  process.execPath,
  [...cmakeJs, "configure", "--log-level", "error", "--CDLUXML_SANITIZE=ON", "--cxx", "g++"],
  quiet,
);
output(process.execPath, [...cmakeJs, "build", "--log-level", "error", "--parallel", "2"]);
if (process.argv.includes("--build")) process.exit();

// Node is not built with the sanitizer, so its runtime has to be loaded first, and the C++ one for exceptions.
const libraries = ["libasan.so", "libstdc++.so"].map((name) => output("g++", [`-print-file-name=${name}`]));
const selection = process.argv.length > 2 ? process.argv.slice(2) : ["--project", "unit"];
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...selection], {
  stdio: "inherit",
  env: {
    ...process.env,
    // vitest.config.mjs passes this on to the test processes alone.
    LUXML_PRELOAD: libraries.join(":"),
    LUXML_ADDON: join(folder, "Sanitize", "luxml.node"),
    // Node leaves memory to the system at exit. The fuzz targets look for leaks.
    ASAN_OPTIONS: "detect_leaks=0:allocator_may_return_null=1:handle_segv=0",
    UBSAN_OPTIONS: "print_stacktrace=1",
  },
});
