import { parseArgs } from "node:util";
import { findEncoding } from "../../encoding/labels.js";

export class UsageError extends Error {}

const SWITCH = { type: "boolean" } as const;
const VALUE = { type: "string" } as const;
const VALUES = { type: "string", multiple: true } as const;

const FLAGS = {
  after: SWITCH,
  array: VALUES,
  before: SWITCH,
  catalog: VALUES,
  check: SWITCH,
  comments: SWITCH,
  create: SWITCH,
  csv: SWITCH,
  "dry-run": SWITCH,
  encoding: VALUE,
  exact: SWITCH,
  exclusive: SWITCH,
  field: VALUES,
  "files-with-matches": SWITCH,
  first: SWITCH,
  help: SWITCH,
  html: SWITCH,
  "html-entities": SWITCH,
  indent: VALUE,
  "indent-only": SWITCH,
  json: SWITCH,
  "no-atomic": SWITCH,
  ns: VALUES,
  ordered: SWITCH,
  raw: SWITCH,
  records: VALUES,
  recover: SWITCH,
  "replace-invalid": SWITCH,
  root: VALUES,
  schema: VALUES,
  "strip-prefixes": SWITCH,
  together: SWITCH,
  var: VALUES,
  whitespace: VALUE,
  whole: SWITCH,
  "with-filename": SWITCH,
  write: SWITCH,
  xpath3: SWITCH,
} as const;

export type FlagName = keyof typeof FLAGS;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

export interface Command {
  /** Besides --help and --encoding. */
  flags: FlagName[];
  /** The operands that come before the files. They may start with a dash, as a negative number does. */
  leading: string[];
  lacksEncoding?: boolean;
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
  const known: string[] = [...command.flags, ...(command.lacksEncoding ? [] : ["encoding"]), "help"];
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

/** At most one of them may be given. */
export function refuseTogether(flags: Flags, ...names: FlagName[]): void {
  const [first, second] = names.filter((name) => flags[name] !== undefined);
  if (second) throw new UsageError(`--${first} and --${second} cannot be used together`);
}

/** `form` shows what the flag takes. Only a prefix may be empty. */
export function pairsOf(flags: Flags, name: "ns" | "var" | "field", form: string): [string, string][] | undefined {
  return flags[name]?.map((pair) => {
    const at = pair.indexOf("=");
    if (at < 0 || (at === 0 && name !== "ns")) throw new UsageError(`--${name} takes ${form}, not "${pair}"`);
    return [pair.slice(0, at), pair.slice(at + 1)];
  });
}
