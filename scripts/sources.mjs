// Prints the joined units of the C++, for binding.gyp and CMakeLists.txt: `sources.mjs hot|warm|cold [core|node|wasm]…`.
// The last two are the bindings of the two engines.
import { bindingSources, coreSources, joinedByFolder, temperatureOf } from "./lib/sources.mjs";

const [temperature, ...groups] = process.argv.slice(2);
const sources = groups
  .flatMap((group) => (group === "core" ? coreSources() : bindingSources(group)))
  .filter((source) => temperatureOf(source) === temperature);
console.log(joinedByFolder(sources, `.cache/joined/${temperature}-`).join("\n"));
