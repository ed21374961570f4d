import { lazy } from "../lazy.js";
import { type Command, parseCommandLine, UsageError } from "./shell/arguments.js";
import { flush, print, streams } from "./shell/output.js";
import { keepDoubts, nameCommand, reportError } from "./shell/status.js";

/** Loaded on demand, so that --help and --version work without the addon. */
const COMMANDS = new Map<string, () => Command>([
  ["query", lazy(() => require("./commands/query.js").query)],
  ["set", lazy(() => require("./commands/set.js").set)],
  ["insert", lazy(() => require("./commands/insert.js").insert)],
  ["remove", lazy(() => require("./commands/remove.js").remove)],
  ["rename", lazy(() => require("./commands/rename.js").rename)],
  ["format", lazy(() => require("./commands/format.js").format)],
  ["check", lazy(() => require("./commands/check.js").check)],
  ["to-json", lazy(() => require("./commands/json.js").toJson)],
  ["from-json", lazy(() => require("./commands/json.js").fromJson)],
  ["validate", lazy(() => require("./commands/schema.js").validate)],
  ["types", lazy(() => require("./commands/schema.js").types)],
  ["c14n", lazy(() => require("./commands/c14n.js").c14n)],
]);
const scripts = lazy((): typeof import("./commands/run.js") => require("./commands/run.js"));
const help = lazy((): typeof import("./help.js") => require("./help.js"));

const NAMES = `${[...COMMANDS.keys()].join(", ")} or run`;
const isHelp = (word: string | undefined): boolean => word === "--help" || word === "-h";

/** All that follows the script is the script's. */
async function run(words: string[]): Promise<void> {
  if (isHelp(words[0])) return print(help().helpFor("run"));
  const eryxErrors = words[0] === "--eryx-errors";
  if (eryxErrors) words.shift();
  const [script, ...args] = words[0] === "--" ? words.slice(1) : words;
  if (script === undefined) throw new UsageError("run needs a script");
  // So that a closed pipe ends a script quietly too.
  streams();
  await scripts().runScript(script, args, eryxErrors);
}

async function main([name, ...words]: string[]): Promise<void> {
  if (name === undefined) throw new UsageError(`expected a command: ${NAMES}`);
  if (isHelp(name) || name === "help") return print(help().helpFor(words[0]));
  if (name === "--version" || name === "-v") return print(`${require("../../package.json").version}\n`);
  if (name === "run") return run(words);
  const command = COMMANDS.get(name)?.();
  if (!command) throw new UsageError(`unknown command "${name}"; expected ${NAMES}`);
  nameCommand(name, command.flags);
  const { operands, flags, doubts } = parseCommandLine(name, command, words);
  keepDoubts(doubts);
  return flags.help ? print(help().helpFor(name)) : command.run(operands, flags);
}

main(process.argv.slice(2)).then(flush, reportError);
