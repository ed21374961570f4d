// The engine as WebAssembly.
import type { Addon } from "../../../types/addon.js";
import { runtime } from "../../runtime/index.js";
import { arrays } from "./arrays.js";
import { base64 } from "./binary.js";
import { Memory } from "./memory.js";
import { type Module, nodeApi } from "./node-api.js";
import { Swap, type Swapping } from "./swap.js";
import { system } from "./system.js";
import { Values } from "./values.js";

/** `results` is the array that lists are to come back in. */
export function loadWasm(results: Uint32Array): { addon: Addon; swap: Swap } {
  if (base64 === undefined) throw new Error("this build has no WebAssembly; `npm run release` makes one that has");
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
    wasi_snapshot_preview1: {
      proc_exit() {
        throw new Error("luxml's WebAssembly could not finish this call");
      },
    },
  };
  const compiled = new WebAssembly.Module(runtime.fromBase64(base64));
  const module = new WebAssembly.Instance(compiled, imports).exports as Module;
  memory.view(module.memory.buffer);
  module._initialize();
  module.start(values.add(addon));
  return { addon, swap };
}
