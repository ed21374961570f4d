// The exit status, and the messages that go with it.
import { UsageError } from "./arguments.js";
import { flush } from "./output.js";
import { clearProgress } from "./progress.js";

const FLAG_FOR_OPTION: Record<string, string> = { encoding: "--encoding", namespaces: "--ns", variables: "--var" };

/** The library's messages name its options. */
export const inTermsOfFlags = (message: string): string =>
  message
    .replace(/the `(encoding|namespaces|variables)` option/g, (_, option) => FLAG_FOR_OPTION[option])
    .replace("`atomic: false`", "--no-atomic");

/** No match, or a failed check. An error outranks it. */
export function reportFailure(): void {
  process.exitCode ||= 1;
}

export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`luxml: ${message}\n`);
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
  warn(error instanceof UsageError ? `${message}\nTry luxml --help` : message);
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
