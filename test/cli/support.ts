import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "../support/files.js";

export const main = join(packageRoot, "dist/cli/main.js");

/** Runs the built command to its end. */
export function luxml(args: string[], { input = "", cwd }: { input?: string | Uint8Array; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...args], { input, cwd });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

export const utf16be = (text: string): Buffer => Buffer.from(text, "utf16le").swap16();
export const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
