import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isAbsolute, resolve } from "node:path";
import { expectBoolean, expectFunction, expectOptions, expectString, wrongArgument } from "../arguments.js";
import { withPath } from "../fs/errors.js";
import { type ModuleName, moduleNamed } from "../host/names.js";
import { exitCodeFrom } from "../os/exit-code.js";
import { canonical } from "../path/canonical.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { bindClasses, bindModule } from "./binding.js";
import { Bridge } from "./bridge.js";
import { Exit, refuseIfCalled } from "./errors.js";
import { HostFunction } from "./host-function.js";
import { resolveScript, shortName, sourceText } from "./sources.js";
import { Vm, VmFailure } from "./vm/vm.js";

/** How a script is run. */
export interface RunOptions {
  /** Names the script in errors. Default: `"script"`, or the path given to `runFile`. */
  name?: string;
  /** The script's `...` and `os.cliargs()`. Default: none. */
  args?: string[];
  /** Takes the text of each `print`, without a line end. By default it goes to standard output, byte for byte. */
  print?: (line: string) => void;
  /** As in Eryx, a file call that yields gives `nil, message` for a system error, and `mkdir` gives `false`. Default: false. */
  eryxErrors?: boolean;
}

function checkOptions(options: RunOptions | undefined): RunOptions {
  return expectOptions(options, "options", {
    name: expectString,
    args(value, parameter) {
      if (!Array.isArray(value)) throw wrongArgument(parameter, "an array of strings", value);
      return Array.from(value, (arg, index) => expectString(arg, `${parameter}[${index}]`));
    },
    print: expectFunction,
    eryxErrors: expectBoolean,
  });
}

/**
 * Runs Luau source in a VM of its own, and gives what it returns. `require("./x")` starts from the folder in
 * `options.name`, else from the working directory. The script has this process's file access: it is no sandbox.
 * After `os.exit` with a status other than 0, it rejects with an error that has `exitCode`.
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
  const { args = [], print, eryxErrors = false } = options;
  const text = sourceText(source, name);
  const bridge = new Bridge(await Vm.create());
  const classes = bindClasses(eryxErrors);
  const sources = new Map<string, string[]>();
  const compile = (text: string, name: string): string | undefined => {
    sources.set(name, text.split("\n"));
    return bridge.compile(text, name);
  };
  const exit = (code: unknown): never => {
    throw new Exit(exitCodeFrom(code));
  };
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
      isAbsolute(module as string)
        ? undefined
        : bindModule(module as ModuleName, { cliargs: () => args, exit }, eryxErrors),
    ),
    compile: new HostFunction("(file: string) -> string?", ([wanted]) => {
      if (wanted === file) return compile(text, name);
      const shown = shortName(wanted as string);
      return compile(sourceText(readFileSync(wanted as string), shown), shown);
    }),
    refuseIfCalled: new HostFunction("(...unknown) -> ()", (args) => {
      const [index, key, shown, line] = args as [number, unknown, string | undefined, number];
      // Luau cuts the start off a long name.
      const lines = shown && (sources.get(shown) ?? [...sources].find(([name]) => name.endsWith(shown.slice(3)))?.[1]);
      const { name, methods } = classes[index - 1];
      if (lines) refuseIfCalled(name, Object.keys(methods), String(key), lines[line - 1] ?? "");
    }),
  };
  try {
    return await bridge.run({ host, classes, file, args });
  } catch (error) {
    if (error instanceof Exit) {
      if (error.exitCode === 0) return [];
      throw Object.assign(new Error(`${name}: ${error.message}`), { exitCode: error.exitCode });
    }
    throw error instanceof VmFailure ? new Error(`${name}: ${error.message}`, { cause: error.cause }) : error;
  }
}

export default { run, runFile };
