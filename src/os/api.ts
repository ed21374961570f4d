import * as system from "node:os";
import { expectString, wrongArgument } from "../arguments.js";
import { type Path, type PathLike, parseNative } from "../path/index.js";
import { toFsPath } from "../path/like.js";
import { exitCodeFrom } from "./exit-code.js";

/** The folder for temporary files. */
export function tmpdir(): string {
  return system.tmpdir();
}

/** The working directory. */
export function cwd(): Path {
  return parseNative(process.cwd());
}

/** Changes the working directory of the whole process. Node does not allow this in a worker. */
export function chdir(path: PathLike): void {
  process.chdir(toFsPath(path, "path"));
}

/** The operating system. Every Unix other than macOS counts as `"linux"`. */
export function platform(): "linux" | "macos" | "windows" {
  if (process.platform === "win32") return "windows";
  return process.platform === "darwin" ? "macos" : "linux";
}

/** The command-line arguments that follow the script's name. */
export function cliargs(): string[] {
  const hasNoScript = process.execArgv.some((flag) => /^(?:-e|-p|-pe|--eval|--print)(?:=|$)/.test(flag));
  return process.argv.slice(hasNoScript ? 1 : 2);
}

/** The system would cut a name at a NUL or a "=", and so read or set another. */
function expectVariable(name: unknown): string {
  if (!/^[^\0=]+$/.test(expectString(name, "name"))) throw wrongArgument("name", "the name of a variable", name);
  return name as string;
}

/** The value of an environment variable. */
export function getenv(name: string): string | undefined {
  const value = expectString(name, "name").includes("\0") ? undefined : process.env[name];
  return typeof value === "string" ? value : undefined;
}

/** Sets an environment variable for the whole process, or removes it if there is no value. */
export function setenv(name: string, value?: string): void {
  expectVariable(name);
  if (value === undefined) delete process.env[name];
  else if (expectString(value, "value").includes("\0")) throw wrongArgument("value", "a string without a NUL", value);
  else process.env[name] = value;
}

/** A copy of all environment variables. */
export function environ(): Record<string, string> {
  return { ...process.env } as Record<string, string>;
}

/** Ends the process; in Luau, only the script. True is 0, the default, and false is 1. */
export function exit(code?: number | boolean): never {
  return process.exit(exitCodeFrom(code));
}

/** The id of the process. */
export const pid = (): number => process.pid;

/** The real user id; -1 on Windows, as are the next three. */
export const uid = (): number => process.getuid?.() ?? -1;

/** The real group id. */
export const gid = (): number => process.getgid?.() ?? -1;

/** The effective user id. */
export const euid = (): number => process.geteuid?.() ?? -1;

/** The effective group id. */
export const egid = (): number => process.getegid?.() ?? -1;

/** The processor's architecture, as Node names it: `"x64"`, `"arm64"`. */
export const arch = (): string => process.arch;

/** The name of this machine. */
export const hostname = (): string => system.hostname();

/** The user's home folder. */
export const homedir = (): string => system.homedir();

/** How many processors this process can use. */
export const cpucount = (): number => system.availableParallelism();

/** All of the machine's memory, in KiB. */
export const totalmem = (): number => Math.floor(system.totalmem() / 1024);

/** The machine's free memory, in KiB. */
export const freemem = (): number => Math.floor(system.freemem() / 1024);

/** Seconds since the machine started. */
export const uptime = (): number => system.uptime();

/** Seconds since the process started, for timing. */
export const clock = (): number => performance.now() / 1000;

const lacking =
  (name: string) =>
  (..._args: unknown[]): never => {
    const message = `os.${name} is part of Eryx, but not supported by luxml, which starts no processes`;
    throw Object.assign(new Error(message), { code: "ENOTSUP" });
  };

/** Throws: use node:child_process. */
export const spawn = lacking("spawn");

/** Throws: use node:child_process. */
export const exec = lacking("exec");

/** Throws: use node:child_process. */
export const shell = lacking("shell");
