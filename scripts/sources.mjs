// Prints the C++ sources of the given layers, or of the whole addon. binding.gyp and CMakeLists.txt both ask here.
import { filesIn } from "./lib/stamp.mjs";

const layers = process.argv.length > 2 ? process.argv.slice(2) : ["base", "scan", "dom", "xpath", "binding"];
const files = layers.flatMap((layer) => filesIn(`native/${layer}`));
console.log(files.filter((file) => file.endsWith(".cpp")).join("\n"));
