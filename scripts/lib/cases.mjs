import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gunzipSync } from "node:zlib";

/** The JSON lines of the files that the command line names, which may be gzipped. */
export function readCases(command) {
  if (process.argv.length < 3) {
    console.error(`Usage: npm run ${command} -- <cases.jsonl…>`);
    process.exit(2);
  }
  return process.argv.slice(2).flatMap((path) => {
    const bytes = readFileSync(resolve(process.env.INIT_CWD ?? ".", path));
    const lines = (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString().split("\n");
    return lines.filter(Boolean).map((line) => JSON.parse(line));
  });
}
