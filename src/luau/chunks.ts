// The sources of the bridge's Luau half.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lazy } from "../lazy.js";
import { HEAP_MEGABYTES } from "./heap.js";
import { FROM_LUAU, PAGE_LENGTH, PIECE_LENGTH, SEPARATOR, STATUS } from "./wire.js";

/** What both are called in errors, so that their frames can be told from a script's. */
export const RUNTIME_NAME = "luxml runtime";

const CONSTANTS = { FROM_LUAU, HEAP_MEGABYTES, PAGE_LENGTH, PIECE_LENGTH, RUNTIME_NAME, SEPARATOR, STATUS };

function literal(value: unknown): string {
  if (typeof value !== "object") return JSON.stringify(value);
  return `{ ${Object.entries(value as object)
    .map(([key, item]) => `${key} = ${literal(item)}`)
    .join(", ")} }`;
}

/** The constants go on the first line, which keeps the numbers of the others. */
function read(file: string): string {
  const locals = Object.entries(CONSTANTS).map(([name, value]) => `local ${name} = ${literal(value)}; `);
  return locals.join("") + readFileSync(join(__dirname, file), "utf8");
}

export const chunks = lazy(() => ({ runtime: read("runtime.luau"), wire: read("wire.luau") }));
