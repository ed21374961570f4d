// Copies an access control list (ACL) by running the system's programs, for the engine that has no system calls for it.
import { lstatSync } from "node:fs";
import { codeOf, succeeds } from "../fs/errors.js";
import { lazy } from "../lazy.js";

const processes = lazy((): typeof import("node:child_process") => require("node:child_process"));

/** Undefined if there is no such program, or none may be run. It gets `fd` as its descriptor 3. */
function run(
  program: string,
  args: string[],
  fd?: number,
  input?: string,
): { ok: boolean; output: string } | undefined {
  try {
    const { error, status, stdout } = processes().spawnSync(program, args, {
      input,
      encoding: "utf8",
      stdio: ["pipe", "pipe", "ignore", fd ?? "ignore"],
    });
    return ["ENOENT", "EACCES", "EPERM"].includes(codeOf(error) ?? "")
      ? undefined
      : { ok: status === 0, output: stdout ?? "" };
  } catch {
    return undefined;
  }
}

/** BusyBox's cp has none of the options, so its failure says nothing about the list. */
const hasGnuCp = lazy(() => run("/bin/cp", ["--version"])?.output.includes("coreutils") === true);

/** Like `withSetfacl`, it gives whether the lists are now the same, or undefined if it cannot tell. */
function withCp(from: string, to: string, fd: number): boolean | undefined {
  if (process.platform !== "linux") return undefined;
  const copy = (what: string) => run("/bin/cp", ["--attributes-only", `--preserve=${what}`, "--", from, to], fd)?.ok;
  const isCopied = copy("mode,xattr");
  if (isCopied !== false) return isCopied;
  // "mode" includes the list. Another attribute that cannot be copied gives nobody access.
  return hasGnuCp() ? copy("mode") === true : undefined;
}

/** Whether a list says more than a mode can. */
const isExtended = (list: string): boolean => /^(mask:|(user|group):[^:])/m.test(list);

function withSetfacl(from: string, to: string, fd: number): boolean | undefined {
  const list = run("getfacl", ["-n", "--", from]);
  if (!list) return undefined;
  if (!list.ok) return false;
  if (run("setfacl", ["-b", "-M", "-", "--", to], fd, list.output)?.ok) return true;
  // The new file may have a list from its folder.
  const own = run("getfacl", ["-n", "--", to], fd);
  return own?.ok === true && !isExtended(list.output) && !isExtended(own.output);
}

/** False if the list may now differ. Where no program can tell of a list, the file is taken to have none. */
export function copyAccessWithTools(from: string, path: string, fd: number): boolean {
  if (process.platform === "win32") return true;
  // Unlike the path, the descriptor cannot be swapped for a link by someone who may write to the folder.
  const to = succeeds(() => lstatSync(`/proc/self/fd/${fd}`)) ? "/proc/self/fd/3" : path;
  const byCp = withCp(from, to, fd);
  return byCp || (withSetfacl(from, to, fd) ?? byCp ?? true);
}
