// One measurement, in a process of its own: `node --expose-gc bench/measure.mjs <job> <file> <contender>…`.
// Several contenders are timed in turn. "luxml=<folder>" is the build of luxml in that folder.
import { readFileSync } from "node:fs";
import { FILES, OTHER_FILES } from "./inputs.mjs";
import { JOBS } from "./jobs.mjs";
import { together } from "./timing.mjs";

async function libraryOf(contender) {
  const [name, build] = contender.split(/=(.*)/);
  // The query makes a second copy of the module, so that the two builds do not share what V8 learns of it.
  const query = build ? `?${new URLSearchParams({ build })}` : "";
  return (await import(`./contenders/${name.toLowerCase().replace(/[ .]/, "-")}.mjs${query}`)).default;
}

const [job, name, ...contenders] = process.argv.slice(2);
const file = FILES[name] ?? OTHER_FILES[name];
const path = file.path();
const bytes = readFileSync(path);
const input = { ...file, path, bytes, text: new TextDecoder().decode(bytes) };
const libraries = await Promise.all(contenders.map(libraryOf));
const results = await together(libraries.map((library) => () => JOBS[job](library, input)));
// camaro's threads would keep the process alive.
process.stdout.write(JSON.stringify(results), () => process.exit());
