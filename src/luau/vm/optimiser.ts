// The VM's interpreter is one huge function, which V8's optimiser treats badly in two ways.
import { setFlagsFromString } from "node:v8";

const BUDGET = 2_000_000_000;
/** A turn of a loop uses up its length in bytes, but at most a quarter of the budget that is set when it is compiled. */
const WHILE_COMPILING = 400;

const setBudget = (bytes: number): void => setFlagsFromString(`--wasm-tiering-budget=${bytes}`);

let isPutOff = false;

/**
 * Optimising it takes half a second, which a process waits for before it exits. This puts that off until a script has
 * run some 20 million instructions. It sets flags for the whole process, so it is for one that ends with the script.
 */
export function optimiseLongRunsOnly(): void {
  isPutOff = true;
}

/** Called last before the VM is compiled, since Node's own modules load more slowly once a flag has changed. */
export function prepareOptimiser(): void {
  if (isPutOff) setBudget(BUDGET);
  // Node 20 would give it a huge frame, and the VM's recursion would then overflow the stack.
  if (process.versions.v8.startsWith("11.") && !process.versions.bun) {
    setFlagsFromString("--no-turbo-use-mid-tier-regalloc-for-huge-functions");
  }
}

/** `interpret` is the first to run the interpreter, and so has it compiled. */
export async function compileInterpreter(interpret: () => Promise<unknown>): Promise<void> {
  if (!isPutOff) return;
  setBudget(WHILE_COMPILING);
  await interpret().finally(() => setBudget(BUDGET));
}
