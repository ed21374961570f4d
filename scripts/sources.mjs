// Prints the addon's C++ sources: its "core", its "binding", or both. The gyp file and CMakeLists.txt ask here.
// With --joined, it prints one unit for each folder.
import { bindingSources, coreSources, joinedByFolder } from "./lib/sources.mjs";

const parts = { core: coreSources(), binding: bindingSources("node") };
const sources = parts[process.argv[2]] ?? Object.values(parts).flat();
console.log((process.argv.includes("--joined") ? joinedByFolder(sources, ".cache/joined") : sources).join("\n"));
