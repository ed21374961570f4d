import { accessSync, constants } from "node:fs";
import Module from "node:module";
import { extname, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import threads from "node:worker_threads";
import { wrongArgument } from "../../arguments.js";
import { lazy } from "../../lazy.js";

const luau = lazy((): typeof import("../../luau/index.js") => require("../../luau/index.js"));

/** `luxml run`: runs a Luau or JavaScript file, with the Eryx names resolving. */
export async function runScript(script: string, args: string[]): Promise<void> {
  const extension = extname(script).toLowerCase();
  if (extension === ".luau" || extension === ".lua") {
    // Optimising the VM takes V8 a second, which the process waits for before it exits. Only long scripts gain by it.
    setFlagsFromString("--wasm-tiering-budget=1000000000");
    await luau().runFile(script, { args });
  } else if (extension === ".js" || extension === ".cjs" || extension === ".mjs") {
    await runJavaScript(script, args);
  } else {
    throw wrongArgument("the script", "a .luau, .lua, .js, .cjs or .mjs file", script);
  }
}

/** Starts the script as Node's main module, so that it behaves as under `node -r luxml/register`. */
async function runJavaScript(script: string, args: string[]): Promise<void> {
  accessSync(script, constants.R_OK);
  const register = require.resolve("../../host/register.js");
  require(register);
  preloadInWorkers(register);
  process.argv = [process.execPath, resolve(script), ...args];
  // Node reports an uncaught error with its place, but exits with 1, which here means "no match".
  process.on("uncaughtExceptionMonitor", () => {
    if (process.listenerCount("uncaughtException") > 0) return;
    process.once("exit", () => {
      process.exitCode = 2;
    });
  });
  await new Promise<void>((started) => {
    setImmediate(() => {
      Module.runMain();
      started();
    });
  });
}

/** Workers inherit only the flags that the process was started with. */
function preloadInWorkers(file: string): void {
  threads.Worker = class Worker extends threads.Worker {
    constructor(filename: string | URL, options?: threads.WorkerOptions) {
      super(filename, { ...options, execArgv: [...(options?.execArgv ?? []), "--require", file] });
    }
  };
  Module.syncBuiltinESMExports();
}
