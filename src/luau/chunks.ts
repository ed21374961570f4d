// The sources of the bridge's Luau half.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lazy } from "../lazy.js";
import { classNumber } from "./classes.js";
import { GIVES } from "./host-function.js";
import { HEAP_MEGABYTES } from "./vm/heap.js";
import { AT, BELL, MARK, MARK_WORDS, PAGE_LENGTH, PIECE_LENGTH, STATUS, TAG } from "./wire.js";

/** What all are called in errors, so that their frames can be told from a script's. */
export const RUNTIME_NAME = "luxml runtime";

const NODE_CLASS = classNumber("XmlNode");
const SINGLE = { HEAP_MEGABYTES, MARK, MARK_WORDS, NODE_CLASS, PAGE_LENGTH, PIECE_LENGTH, RUNTIME_NAME };

/** `TAG.longString` is `TAG_LONG_STRING`: Luau's compiler folds a local that is constant, but not a table's field. */
const GROUPED = Object.entries({ AT, BELL, GIVES, STATUS, TAG }).flatMap(([group, members]) =>
  Object.entries(members).map(([name, value]) => [`${group}_${name.replace(/[A-Z]/g, "_$&").toUpperCase()}`, value]),
);

/** The constants go on the first line, which keeps the numbers of the others. */
function read(file: string): string {
  const locals = [...Object.entries(SINGLE), ...GROUPED].map(
    ([name, value]) => `local ${name} = ${JSON.stringify(value)}; `,
  );
  return locals.join("") + readFileSync(join(__dirname, file), "utf8");
}

export const chunks = lazy(() => ["runtime.luau", "wire.luau", "errors.luau"].map(read));
