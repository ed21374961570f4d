// The engine as WebAssembly.
import type { Addon } from "../../../types/addon.js";
import { runtime } from "../../runtime/index.js";
import { arrays } from "./arrays.js";
import { deflated as core } from "./core-binary.js";
import { Memory } from "./memory.js";
import { type Module, nodeApi } from "./node-api.js";
import { Swap, type Swapping } from "./swap.js";
import { system } from "./system.js";
import { Values } from "./values.js";

export interface WasmEngine {
  addon: Addon;
  swap: Swap;
  loadPart(name: string, deflated: string | undefined): void;
}

function instantiate(deflated: string | undefined, imports: Record<string, object>): unknown {
  if (deflated === undefined) throw new Error("this build has no WebAssembly; `npm run release` makes one that has");
  const compiled = new WebAssembly.Module(runtime.inflateBase64(deflated));
  return new WebAssembly.Instance(compiled, imports).exports;
}

/** The core's table of functions has this for each function of a part, until that part is loaded and takes its place. */
function absent(): never {
  throw new Error("luxml's WebAssembly called into a part that is not loaded");
}

/** `results` is the array that lists are to come back in. */
export function loadWasm(results: Uint32Array): WasmEngine {
  const addon = {} as Addon & Swapping;
  const memory = new Memory();
  const values = new Values();
  const calls = { count: 0 };
  const swap = new Swap(addon, calls);
  const imports = {
    napi: {
      ...nodeApi(() => module, memory, values, calls),
      napi_adjust_external_memory(_: number, growth: bigint): number {
        swap.noteGrowth(Number(growth));
        return 0;
      },
    },
    arrays: arrays(memory, values, results),
    system: system(memory),
    swap: { swap_out_all: () => swap.packAll() },
    env: { emscripten_notify_memory_growth: () => memory.growAhead(module.memory) },
    absent: new Proxy({}, { get: () => absent }),
    wasi_snapshot_preview1: {
      proc_exit() {
        throw new Error("luxml's WebAssembly could not finish this call");
      },
    },
  };
  const module = instantiate(core, imports) as Module;
  memory.view(module.memory.buffer);
  module._initialize();
  module.start(values.add(addon));
  return {
    addon,
    swap,
    loadPart(name, deflated) {
      instantiate(deflated, { core: module });
      module[`start_${name}`](values.add(addon));
    },
  };
}
