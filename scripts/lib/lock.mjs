import { mkdirSync, readlinkSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { root } from "./run.mjs";

function isHeld(lock) {
  try {
    return process.kill(Number(readlinkSync(lock)), 0);
  } catch (error) {
    return error.code === "EPERM";
  }
}

/** Waits until no other process holds the lock of that name, and holds it until this one ends. */
export async function holdLock(name) {
  mkdirSync(join(root, ".cache"), { recursive: true });
  // A link is made and given its content, the holder's id, in one step.
  const lock = join(root, ".cache", `${name}.lock`);
  for (;;) {
    try {
      symlinkSync(String(process.pid), lock);
      process.on("exit", () => rmSync(lock, { force: true }));
      return;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      if (isHeld(lock)) await setTimeout(200);
      else rmSync(lock, { force: true });
    }
  }
}
