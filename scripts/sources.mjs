// Prints the C++ sources of the "core" or of the "binding", or of both. binding.gyp and CMakeLists.txt ask here.
import { sourcesOf } from "./lib/sources.mjs";

console.log(sourcesOf(process.argv[2]).join("\n"));
