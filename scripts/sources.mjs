// Prints the joined units of the C++, for binding.gyp and CMakeLists.txt: `sources.mjs hot|warm|cold [core|node|wasm]…`.
// The last two are the bindings of the two engines.
import { bindingSources, coreSources, joinUnits, temperatureOf, unitOf } from "./lib/sources.mjs";

const [temperature, ...groups] = process.argv.slice(2);
const sources = groups
  .flatMap((group) => (group === "core" ? coreSources() : bindingSources(group)))
  .filter((source) => temperatureOf(source) === temperature);
// The engines have a folder each, since two builds may run at once.
console.log(joinUnits(sources, `.cache/joined/${groups.at(-1)}/${temperature}-`, unitOf).join("\n"));
