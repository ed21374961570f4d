// One measurement, in a process of its own: `node --expose-gc bench/measure.mjs <job> <contender> <file>`.
import { readFileSync } from "node:fs";
import { FILES, OTHER_FILES } from "./inputs.mjs";
import { JOBS } from "./jobs.mjs";

const [job, contender, name] = process.argv.slice(2);
const file = FILES[name] ?? OTHER_FILES[name];
const path = file.path();
const bytes = readFileSync(path);
const input = { ...file, path, bytes, text: new TextDecoder().decode(bytes) };
const library = (await import(`./contenders/${contender.toLowerCase().replace(/[ .]/, "-")}.mjs`)).default;
// camaro's threads would keep the process alive.
process.stdout.write(JSON.stringify(await JOBS[job](library, input)), () => process.exit());
