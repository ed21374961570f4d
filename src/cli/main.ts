#!/usr/bin/env node
import { lazy } from "../lazy.js";
import { type Command, parseCommandLine, UsageError } from "./arguments.js";
import { help } from "./help.js";
import { endOnClosedPipe, flush, print } from "./output.js";
import { keepDoubts, reportError } from "./status.js";

/** Loaded on demand, so that --help and --version work without the addon. */
const COMMANDS = new Map<string, () => Command>([
  ["query", lazy(() => require("./query.js").query)],
  ["set", lazy(() => require("./set.js").set)],
  ["format", lazy(() => require("./format.js").format)],
  ["check", lazy(() => require("./check.js").check)],
]);
const scripts = lazy((): typeof import("./run.js") => require("./run.js"));

const isHelp = (word: string | undefined): boolean => word === "--help" || word === "-h";

/** All that follows the script is the script's. */
async function run(words: string[]): Promise<void> {
  if (isHelp(words[0])) return print(help());
  const [script, ...args] = words[0] === "--" ? words.slice(1) : words;
  if (script === undefined) throw new UsageError("run needs a script");
  await scripts().runScript(script, args);
}

async function main([name, ...words]: string[]): Promise<void> {
  if (name === undefined) throw new UsageError("expected a command: query, set, format, check or run");
  if (isHelp(name) || name === "help") return print(help());
  if (name === "--version" || name === "-v") return print(`${require("../../package.json").version}\n`);
  if (name === "run") return run(words);
  const command = COMMANDS.get(name)?.();
  if (!command) throw new UsageError(`unknown command "${name}"; expected query, set, format, check or run`);
  const { operands, flags, doubts } = parseCommandLine(name, command, words);
  keepDoubts(doubts);
  return flags.help ? print(help()) : command.run(operands, flags);
}

endOnClosedPipe();
main(process.argv.slice(2)).then(flush, reportError);
