import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "luxml-large-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Node's arguments for running `main(xml, ...values)` in a process of its own, and printing what it gives. */
export const argumentsFor = (main, ...values) => [
  "--expose-gc",
  "-e",
  `Promise.resolve((${main})(require(${JSON.stringify(root)}), ...${JSON.stringify(values)}))
     .then((result) => console.log(JSON.stringify(result)))`,
];

/** Throws unless the process ends well. */
export function resultOf(command, args) {
  const { status, signal, stdout, stderr } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`The process ended with ${signal ?? status}: ${stderr}`);
  return JSON.parse(stdout);
}

export const inChild = (main, ...values) => resultOf(process.execPath, argumentsFor(main, ...values));
