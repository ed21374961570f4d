import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a command in the project's folder, and throws if it fails. What it prints goes to standard error. */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (result.error?.code === "ENOENT") throw new Error(`${command} is not installed`);
  if (result.error) throw result.error;
  if (result.status !== 0) {
    throw new Error(`${command} ${args.join(" ")} failed (${result.signal ?? result.status})\n${result.stderr ?? ""}`);
  }
  return result;
}

/** What a command prints. */
export function output(command, args, options = {}) {
  return run(command, args, { stdio: "pipe", encoding: "utf8", maxBuffer: 1 << 28, ...options }).stdout.trim();
}

export function isInstalled(command) {
  return spawnSync(command, ["--version"]).error === undefined;
}
