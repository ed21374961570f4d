import type { Addon } from "../../types/addon.js";
import { lazy } from "../lazy.js";
import { runtime } from "../runtime/index.js";
import { Parser } from "./numbers.js";
import type { Swap } from "./wasm/swap.js";

export type EngineName = "native" | "wasm";

export interface Engine {
  name: EngineName;
  addon: Addon;
  /** Where the engine cannot see what the garbage collector frees. */
  swap?: Swap;
  /** Where the engine comes in parts: adds the functions of one to `addon`. */
  loadPart?(name: string, deflated: string | undefined): void;
}

const wasm = lazy((): typeof import("./wasm/index.js") => require("./wasm/index.js"));

/** The addon where one loads, else WebAssembly; or the one that LUXML_ENGINE names. */
export function chooseEngine(results: Uint32Array): Engine {
  const loaders: Record<EngineName, () => Omit<Engine, "name">> = {
    native: () => ({ addon: runtime.loadAddon() }),
    wasm: () => wasm().loadWasm(results),
  };
  const forced = runtime.setting("LUXML_ENGINE");
  if (forced && !Object.hasOwn(loaders, forced)) {
    throw new Error(`LUXML_ENGINE is ${JSON.stringify(forced)}, expected "native" or "wasm"`);
  }
  const failures: Error[] = [];
  for (const name of (forced ? [forced] : Object.keys(loaders)) as EngineName[]) {
    try {
      return { name, ...loaders[name]() };
    } catch (error) {
      failures.push(error as Error);
    }
  }
  const problem = forced
    ? `LUXML_ENGINE is ${forced}, which luxml cannot load`
    : "luxml can load neither of its engines";
  throw new Error(`${problem}: ${failures.map(({ message }) => message).join("; and ")}`, { cause: failures[0] });
}

/** Whichever is the quicker for each document; or the one that LUXML_PARSER names. */
export function chooseParser(): number {
  const forced = runtime.setting("LUXML_PARSER");
  if (!forced) return Parser.quicker;
  if (forced === "pugixml" || forced === "scanner") return Parser[forced];
  throw new Error(`LUXML_PARSER is ${JSON.stringify(forced)}, expected "pugixml" or "scanner"`);
}
