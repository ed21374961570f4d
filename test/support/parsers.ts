// Has one of the two parsers do the work, as LUXML_PARSER does for a whole process, and shows which one did. No public
// call can, since both give the same tree; so this one file reaches the engine.
import { createRequire } from "node:module";
import * as xml from "luxml";

const fromCore = createRequire(import.meta.url)("../../dist/core.js");
const { addon } = fromCore("engine/addon.js");
const { Parser } = fromCore("engine/numbers.js");

export const hasPugixml =
  xml.engine === "native" && parsedByPugixml(() => using("pugixml", () => xml.parse("<a/>"))) > 0;

export function using<T>(parser: "quicker" | "scanner" | "pugixml", call: () => T): T {
  addon.useParser(Parser[parser]);
  try {
    return call();
  } finally {
    addon.useParser(Parser[process.env.LUXML_PARSER || "quicker"]);
  }
}

/** How many documents pugixml parsed during `call`. */
export function parsedByPugixml(call: () => unknown): number {
  const before = addon.pugixmlCount();
  call();
  return addon.pugixmlCount() - before;
}
