import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const packageRoot = resolve(import.meta.dirname, "../..");

export const isPosix = process.platform !== "win32";

/** Windows may not allow them, and Wine pretends to make them. */
export const hasSymlinks = (() => {
  const link = join(tmpdir(), `luxml-link-${process.pid}`);
  try {
    symlinkSync("nowhere", link);
    return lstatSync(link).isSymbolicLink();
  } catch {
    return false;
  } finally {
    rmSync(link, { force: true });
  }
})();

/** A folder with these files in it, which goes when the test ends. */
export function folder(files: Record<string, string | Uint8Array> = {}): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "luxml-")));
  onTestFinished(() => {
    try {
      rmSync(root, { recursive: true, force: true });
    } catch (error) {
      // Windows keeps a folder while a test's file in it is open.
      if (isPosix) throw error;
    }
  });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** The path of a file with this content. */
export const fileWith = (content: string | Uint8Array): string => join(folder({ file: content }), "file");

/** Runs Node to its end, after the shell commands in `limits`. */
export function node(args: string[], cwd = packageRoot, limits?: string) {
  const [command, ...rest] = limits ? ["sh", "-c", `${limits}; exec "$0" "$@"`, process.execPath] : [process.execPath];
  const { status, stdout, stderr } = spawnSync(command, [...rest, ...args], { cwd, encoding: "utf8" });
  return { status, stdout, stderr };
}

export function thrownBy(call: () => unknown): unknown {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}
