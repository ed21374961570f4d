import { tmpdir as systemTmpdir } from "node:os";
import { type Path, type PathLike, parseNative } from "../path/index.js";
import { toFsPath } from "../path/like.js";

/** The folder for temporary files. */
export function tmpdir(): string {
  return systemTmpdir();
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

export default { tmpdir, cwd, chdir, platform, cliargs };
