import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isAbsolute, resolve } from "node:path";
import { expectOptions, expectString, wrongArgument } from "../arguments.js";
import { withPath } from "../fs/errors.js";
import { type ModuleName, moduleNamed } from "../host/names.js";
import { canonical } from "../path/canonical.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { bindClasses, bindModule, HostFunction } from "./binding.js";
import { Bridge } from "./bridge.js";
import { resolveScript, shortName, sourceText } from "./sources.js";
import { Vm, VmFailure } from "./vm.js";

/** How a script is run. */
export interface RunOptions {
  /** Names the script in errors. Default: `"script"`, or the path given to `runFile`. */
  name?: string;
  /** The script's `...` and `os.cliargs()`. Default: none. */
  args?: string[];
  /** Takes the text of each `print`, without a line end. By default it goes to standard output, byte for byte. */
  print?: (line: string) => void;
}

function checkOptions(options: RunOptions | undefined): RunOptions {
  return expectOptions(options, "options", {
    name: expectString,
    args(value, parameter) {
      if (!Array.isArray(value)) throw wrongArgument(parameter, "an array of strings", value);
      return Array.from(value, (arg, index) => expectString(arg, `${parameter}[${index}]`));
    },
    print(value, parameter) {
      if (typeof value !== "function") throw wrongArgument(parameter, "a function", value);
    },
  });
}

/**
 * Runs Luau source in a VM of its own, and gives what it returns. `require("./x")` starts from the folder in
 * `options.name`, else from the working directory. The script has this process's file access: it is no sandbox.
 *
 * @example
 * const [name] = await run('return require("xml").parse("<a/>"):root().name');
 */
export async function run(source: string, options?: RunOptions): Promise<unknown[]> {
  const { name = "script", ...rest } = checkOptions(options);
  return execute(expectString(source, "source"), resolve(name), name, rest);
}

/** As `run`, for the script in a file. `require("./x")` starts from that file's folder. */
export async function runFile(path: PathLike, options?: RunOptions): Promise<unknown[]> {
  const given = toFsPath(path, "path");
  const { name = given, ...rest } = checkOptions(options);
  const file = canonical(given);
  const source = await readFile(given).catch((error) => Promise.reject(withPath(error, given)));
  return execute(source, file, name, rest);
}

const NEWLINE = Buffer.from("\n");

async function execute(source: string | Buffer, file: string, name: string, options: RunOptions): Promise<unknown[]> {
  const { args = [], print } = options;
  const text = sourceText(source, name);
  const bridge = new Bridge(await Vm.create());
  // A module is known by its file, or by its name if it is one of ours.
  const host = {
    print: new HostFunction("(line: Source) -> ()", ([line]) => {
      if (print) print(String(line));
      else process.stdout.write(Buffer.concat([line as Buffer, NEWLINE]));
    }),
    resolve: new HostFunction("(name: string, parent: string) -> string", ([given, parent]) => {
      const id = expectString(given, "name");
      return moduleNamed(id) ?? resolveScript(id, parent as string);
    }),
    builtin: new HostFunction("(module: string) -> any", ([module]) =>
      isAbsolute(module as string) ? undefined : bindModule(module as ModuleName, { cliargs: () => args }),
    ),
    compile: new HostFunction("(file: string) -> string?", ([wanted]) => {
      if (wanted === file) return bridge.compile(text, name);
      const shown = shortName(wanted as string);
      return bridge.compile(sourceText(readFileSync(wanted as string), shown), shown);
    }),
  };
  try {
    return await bridge.run({ host, classes: bindClasses(), file, args });
  } catch (error) {
    throw error instanceof VmFailure ? new Error(`${name}: ${error.message}`, { cause: error.cause }) : error;
  }
}

export default { run, runFile };
