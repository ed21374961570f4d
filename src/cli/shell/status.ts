// The exit status, and the messages that go with it.
import { UsageError } from "./arguments.js";
import { hasColour, paint } from "./colour.js";
import { flush, streams } from "./output.js";
import { clearProgress } from "./progress.js";

let command = { name: "", flags: [] as string[] };

export function nameCommand(name: string, flags: string[]): void {
  command = { name: `${name} `, flags: [...flags, "encoding"] };
}

/** What the library's advice is on the command line, and the flag that this takes. Without one, it is dropped. */
const ADVICE: [pattern: RegExp, advice: string, flag?: string][] = [
  [/the `encoding` option/g, "--encoding"],
  [/the `namespaces` option/g, "--ns"],
  [/the `variables` option/g, "--var"],
  [/`atomic: false`/g, "--no-atomic"],
  [
    /; (?:declare it in the doctype or|give its file in `resolve`, or its text) in the `entities` option/g,
    "; --html-entities knows HTML's",
    "html-entities",
  ],
  [
    /; (?:raise limits\.maxBytes, or read it with `records`|`records` reads a large input in parts)/g,
    "; --records reads it in parts",
    "records",
  ],
  [/; (?:raise limits\.\w+|save with another `encoding`|`sanitize` replaces it|use save\w+(?: or saveFile)?)/g, ""],
  [/, or give it in options\.namespaces|, or with a prefix from options\.namespaces/g, ""],
  [/; parse with `resolve` or `entities`/g, ""],
  [/, or give its path to `load` or `records`|; to read a file by its path, use load/g, ""],
];

export const inTermsOfFlags = (message: string): string =>
  ADVICE.reduce(
    (text, [pattern, advice, flag]) => text.replace(pattern, !flag || command.flags.includes(flag) ? advice : ""),
    message,
  );

/** No match, or a failed check. An error outranks it. */
export function reportFailure(): void {
  process.exitCode ||= 1;
}

export function warn(message: string, style: "yellow" | "error" = "yellow"): void {
  clearProgress();
  const painted = (): string => `${paint(style, "luxml:")} ${message.replace(/(?<=\n +)\^$/m, paint(style, "^"))}`;
  streams().stderr.write(`${hasColour(2) ? painted() : `luxml: ${message}`}\n`);
}

let doubts: string[] = [];

/** They go with the first error, which they may well explain. */
export function keepDoubts(given: string[]): void {
  doubts = [...given];
}

export async function reportError(error: unknown): Promise<void> {
  process.exitCode = 2;
  await flush();
  const message = [error instanceof Error ? error.message : String(error), ...doubts.splice(0)].join("\n");
  warn(error instanceof UsageError ? `${message}\nTry luxml ${command.name}--help` : message, "error");
}

/** Words an error of the library for the command line, and makes sure that it names the input. */
export function aboutInput(error: unknown, name: string): Error {
  if (!(error instanceof Error)) return new Error(`${name}: ${String(error)}`);
  if (error instanceof UsageError) return error;
  const { syscall, file } = error as NodeJS.ErrnoException & { file?: string };
  // A system error reads "CODE: cause, syscall 'path'".
  const cause = syscall && new RegExp(`^\\w+: (.*?), ${syscall}\\b`, "s").exec(error.message)?.[1];
  const message = inTermsOfFlags(cause || error.message);
  return new Error(file === undefined ? `${name}: ${message}` : message);
}
