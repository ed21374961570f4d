// Translates errors between the host and Luau.
import { VmFailure } from "./vm/vm.js";

/** The message for Luau, where an error is a string: the code ends its first line, unless it is there already. */
export function messageOf(error: unknown): string {
  const { message = String(error), code } = Object(error) as { message?: string; code?: unknown };
  const text = error instanceof TypeError ? message.replace(/\b(received|or) undefined\b/g, "$1 nil") : message;
  return typeof code !== "string" || text.startsWith(code) ? text : text.replace(/$/m, ` [${code}]`);
}

export interface Frame {
  file: string;
  line: number;
  name: string;
}

const chains = new WeakMap<object, string>();

/** The error for one that a script did not catch. `cause` is the last that the host gave it, which may be the same. */
export function uncaught(text: string, chain: Frame[], cause: unknown): Error {
  const calls = chain
    .map(({ file, line, name }) => `\n    at ${name ? `${name} (${file}:${line})` : `${file}:${line}`}`)
    .join("");
  // The line alone does not say how a script came into another file.
  const isTraced = chain.some(({ file }) => !text.startsWith(`${file}:`)) && chain.length > 1;
  const isCause = cause !== undefined && text.endsWith(messageOf(cause));
  const error = new Error(isTraced ? text + calls : text, isCause ? { cause } : undefined);
  error.stack = `Error: ${text}${calls}`;
  if (!isTraced && chain.length > 1) chains.set(error, calls);
  const { code } = Object(isCause && cause);
  return Object.assign(error, code === undefined ? {} : { code });
}

/** The lines of an uncaught error's call chain, unless its message says it all. */
export const untoldChainOf = (error: unknown): string => chains.get(Object(error)) ?? "";

/** Unwinds the VM, past every pcall. */
export class Exit extends VmFailure {
  readonly exitCode: number;

  constructor(exitCode: number) {
    super(`the script exited with ${exitCode}`);
    this.exitCode = exitCode;
  }
}

const plain = (name: string): string => name.toLowerCase().replaceAll("_", "");

/**
 * Throws if `line` calls `key`, which the class lacks. Reading a missing name gives nil, and only the source tells
 * that from a call. A line that also looks the name up may be testing for it.
 */
export function refuseIfCalled(className: string, members: string[], key: string, line: string): void {
  if (!/^\w+$/.test(key) || !new RegExp(`:\\s*${key}\\s*[("'{[]`).test(line)) return;
  if (new RegExp(`[."']\\s*${key}\\b`).test(line)) return;
  const meant = members.find((member) => plain(member) === plain(key));
  throw new TypeError(
    `attempt to call missing method '${key}' of ${className}${meant ? `; did you mean ${meant}?` : ""}`,
  );
}
