// Prints the addon's C++ sources: its "core", its "binding", or both. The gyp file and CMakeLists.txt ask here.
import { bindingSources, coreSources } from "./lib/sources.mjs";

const parts = { core: coreSources(), binding: bindingSources("node") };
console.log((parts[process.argv[2]] ?? Object.values(parts).flat()).join("\n"));
