// The Luau definitions in types/luau are the one description of the API: a member that is declared there is bound.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ModuleName } from "../host/names.js";

export interface Parameter {
  name: string;
  /** The declared type, without its `?`. */
  type: string;
}

export interface Signature {
  parameters: Parameter[];
  /** The parameter of every argument after `parameters`. */
  rest: Parameter | undefined;
  result: string;
}

/** The declared type of each member of a table type. */
export type Members = Map<string, string>;

export interface Definitions {
  tables: Map<string, Members>;
  /** Types that are written on one line. */
  aliases: Map<string, string>;
}

const cache = new Map<ModuleName, Definitions>();

export function definitionsOf(module: ModuleName): Definitions {
  let definitions = cache.get(module);
  if (definitions === undefined) {
    const file = join(__dirname, "../../types/luau", module === "xml" ? "encoding" : "", `${module}.luau`);
    definitions = parseDefinitions(readFileSync(file, "utf8"));
    cache.set(module, definitions);
  }
  return definitions;
}

const pairs = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, a, b]) => [a, b] as const);

function parseDefinitions(text: string): Definitions {
  const tables = pairs(text, /^export type (\w+) = \{$([\s\S]*?)^\}/gm);
  return {
    tables: new Map(tables.map(([name, body]) => [name, new Map(pairs(body, /^\t(?:\[")?(\w+)(?:"\])?: (.*),$/gm))])),
    aliases: new Map(pairs(text, /^export type (\w+) = (.*)$/gm)),
  };
}

// signature: "(" [ parameter { ", " parameter } ] ") -> " result      parameter: name ": " type | "..." type
export function parseSignature(type: string): Signature | undefined {
  if (!type.startsWith("(")) return undefined;
  const declared: string[] = [];
  let start = 1;
  let at = 1;
  for (let depth = 1; depth > 0 && at < type.length; at++) {
    if ("({".includes(type[at])) depth++;
    else if (")}".includes(type[at])) depth--;
    if (depth === 0 || (depth === 1 && type[at] === ",")) {
      declared.push(type.slice(start, at).trim());
      start = at + 1;
    }
  }
  if (!type.startsWith(" -> ", at)) return undefined;
  const rest = declared.find((text) => text.startsWith("..."));
  return {
    parameters: pairs(declared.join("\n"), /^(\w+): (.*?)\??$/gm).map(([name, type]) => ({ name, type })),
    rest: rest === undefined ? undefined : { name: "an argument", type: rest.slice("...".length) },
    result: type.slice(at + " -> ".length),
  };
}
