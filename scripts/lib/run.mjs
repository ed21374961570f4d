import { execFile, spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a command in the project's folder, and throws if it fails. What it prints goes to standard error. */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (result.error?.code === "ENOENT") throw new Error(`${command} is not installed`);
  if (result.error) throw result.error;
  if (result.status !== 0) {
    const printed = `${result.stdout ?? ""}${result.stderr ?? ""}`;
    throw new Error(`${command} ${args.join(" ")} failed (${result.signal ?? result.status})\n${printed}`);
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

/** Runs each [command, args], as many at once as there are processors, and throws at the end if any failed. */
export async function runAll(commands) {
  const queue = commands.toReversed();
  let failures = 0;
  const work = async () => {
    for (let next = queue.pop(); next; next = queue.pop()) {
      await promisify(execFile)(...next, { cwd: root, maxBuffer: 1 << 28 }).catch((error) => {
        console.error(error.stdout || error.message);
        failures++;
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failures > 0) throw new Error(`${failures} of ${commands.length} runs of ${commands[0][0]} failed`);
}
