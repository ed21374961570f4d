import { accessSync, constants } from "node:fs";
import Module from "node:module";
import { extname, resolve } from "node:path";
import threads from "node:worker_threads";
import { wrongArgument } from "../../arguments.js";
import { lazy } from "../../lazy.js";
import { UsageError } from "../shell/arguments.js";

const luau = lazy((): typeof import("../../luau/index.js") => require("../../luau/index.js"));
const optimiser = lazy((): typeof import("../../luau/vm/optimiser.js") => require("../../luau/vm/optimiser.js"));
const luauErrors = lazy((): typeof import("../../luau/errors.js") => require("../../luau/errors.js"));

/** `luxml run`: runs a Luau or JavaScript file, with the Eryx names resolving. */
export async function runScript(script: string, args: string[], eryxErrors: boolean): Promise<void> {
  const extension = extname(script).toLowerCase();
  if (extension === ".luau" || extension === ".lua") {
    await runLuau(script, args, eryxErrors);
  } else if (eryxErrors) {
    throw new UsageError("--eryx-errors is for a .luau or .lua script");
  } else if (extension === ".js" || extension === ".cjs" || extension === ".mjs") {
    await runJavaScript(script, args);
  } else {
    throw wrongArgument("the script", "a .luau, .lua, .js, .cjs or .mjs file", script);
  }
}

async function runLuau(script: string, args: string[], eryxErrors: boolean): Promise<void> {
  optimiser().optimiseLongRunsOnly();
  try {
    await luau().runFile(script, { args, eryxErrors });
  } catch (error) {
    const { message, exitCode } = error as Error & { exitCode?: number };
    if (exitCode === undefined) throw new Error(message + luauErrors().untoldChainOf(error));
    process.exitCode = exitCode;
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
