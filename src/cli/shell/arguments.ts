import { parseArgs } from "node:util";
import { findEncoding } from "../encoding/labels.js";

export class UsageError extends Error {}

const FLAGS = {
  check: { type: "boolean" },
  encoding: { type: "string" },
  help: { type: "boolean" },
  html: { type: "boolean" },
  indent: { type: "string" },
  "indent-only": { type: "boolean" },
  json: { type: "boolean" },
  "no-atomic": { type: "boolean" },
  ns: { type: "string", multiple: true },
  records: { type: "string" },
  var: { type: "string", multiple: true },
  write: { type: "boolean" },
} as const;

type FlagName = keyof typeof FLAGS;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

export interface Command {
  /** Besides --help and --encoding. */
  flags: FlagName[];
  /** The operands that come before the files. They may start with a dash, as a negative number does. */
  leading: string[];
  run(operands: string[], flags: Flags): Promise<void>;
}

function checkFlag(name: FlagName, value: string | undefined, isInline: boolean | undefined): void {
  if (FLAGS[name].type === "boolean") {
    if (value !== undefined) throw new UsageError(`--${name} takes no value`);
  } else if (value === undefined || (!isInline && value.startsWith("--"))) {
    throw new UsageError(`--${name} needs a value`);
  }
}

export interface CommandLine {
  operands: string[];
  flags: Flags;
  /** For each operand that may have been meant as an option, what to say if the command fails. */
  doubts: string[];
}

export function parseCommandLine(name: string, command: Command, args: string[]): CommandLine {
  const known: string[] = [...command.flags, "encoding", "help"];
  // parseArgs would split "-a-b" into letters, and take its second dash for "--".
  const masked = args.map((word) => (/^-[^-]/.test(word) ? ` ${word}` : word));
  const { tokens, values } = parseArgs({ args: masked, options: FLAGS, strict: false, tokens: true });
  const flags = values as Flags;
  const operands: string[] = [];
  const doubts: string[] = [];
  const unknown = (flag: string): UsageError =>
    new UsageError(
      `${name} has no option ${flag}; it takes --${known.join(", --")}. Put -- before an operand that looks like one`,
    );
  let takesFlags = true;
  for (const token of tokens) {
    const word = args[token.index];
    if (token.kind === "option-terminator") {
      takesFlags = false;
    } else if (token.kind === "option") {
      if (!known.includes(token.name)) throw unknown(token.rawName);
      checkFlag(token.name as FlagName, token.value, token.inlineValue);
    } else if (takesFlags && word === "-h" && command.leading[operands.length] !== "value") {
      flags.help = true;
    } else if (takesFlags && /^-./.test(word) && operands.length >= command.leading.length) {
      throw unknown(word);
    } else {
      if (takesFlags && /^-[A-Za-z]+$/.test(word)) {
        doubts.push(`${word} is no option of ${name}, and was taken for its <${command.leading[operands.length]}>`);
      }
      operands.push(word);
    }
  }
  if (flags.help) return { operands, flags, doubts };
  const missing = command.leading.slice(operands.length);
  if (missing.length > 0) throw new UsageError([`${name} needs <${missing.join("> and <")}>`, ...doubts].join("; "));
  // HTML has labels of its own.
  if (flags.encoding !== undefined && !flags.html && !findEncoding(flags.encoding)) {
    throw new UsageError(`--encoding names the unknown encoding "${flags.encoding}"`);
  }
  return { operands, flags, doubts };
}

export function refuseTogether(flags: Flags, first: FlagName, second: FlagName): void {
  if (flags[first] !== undefined && flags[second] !== undefined) {
    throw new UsageError(`--${first} and --${second} cannot be used together`);
  }
}
