// Builds the addon with AddressSanitizer and UBSan, or with --thread with ThreadSanitizer, and runs tests on it.
// Other arguments go to vitest: `npm run test:sanitize -- --project large test/faults`. With --build, it only builds.
import { join } from "node:path";
import { output, run } from "./lib/run.mjs";
import { runCmake } from "./lib/targets.mjs";

const SANITIZERS = {
  address: {
    runtime: "libasan.so",
    tests: [],
    // Node leaves memory to the system at exit. The fuzz targets look for leaks.
    env: {
      ASAN_OPTIONS: "detect_leaks=0:allocator_may_return_null=1:handle_segv=0",
      UBSAN_OPTIONS: "print_stacktrace=1",
    },
  },
  thread: {
    runtime: "libtsan.so",
    // Those in which the addon works on other threads.
    tests: [
      "engine/threads",
      "read/parse-async",
      "read/resolving",
      "write/save-file",
      "stream/streams",
      "schema/faults",
      // The sanitizer writes a file as it starts, which that test forbids.
      "--testNamePattern=^(?!a full disk)",
    ],
    // Node is not instrumented, so its own calls of memcpy and the like would seem to race.
    env: { TSAN_OPTIONS: "halt_on_error=1:ignore_interceptors_accesses=1:report_signal_unsafe=0:handle_segv=0" },
  },
};

const args = process.argv.slice(2);
const name = args.includes("--thread") ? "thread" : "address";
const { runtime, tests, env } = SANITIZERS[name];
const folder = runCmake(name);
if (args.includes("--build")) process.exit();

// Node is not built with the sanitizer, so its runtime has to be loaded first, and the C++ one for exceptions.
const libraries = [runtime, "libstdc++.so"].map((library) => output("g++", [`-print-file-name=${library}`]));
const given = args.filter((arg) => arg !== "--thread");
const selection = given.length > 0 ? given : ["--project", "unit", ...tests];
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...selection], {
  stdio: "inherit",
  env: {
    ...process.env,
    ...env,
    // vitest.config.mjs passes this on to the test processes alone.
    LUXML_PRELOAD: libraries.join(":"),
    LUXML_ADDON: join(folder, "luxml.node"),
  },
});
