import { fstatSync } from "node:fs";
import { lazy } from "../../lazy.js";

const tty = lazy((): typeof import("node:tty") => require("node:tty"));
const answers: (boolean | undefined)[] = [];

function isFileOrPipe(fd: number): boolean {
  try {
    const status = fstatSync(fd);
    return status.isFile() || status.isFIFO() || status.isSocket();
  } catch {
    return false;
  }
}

/** Where it can tell, it does without node:tty, which takes longer to load than a small query takes to run. */
export function isTerminal(fd: 0 | 1 | 2): boolean {
  answers[fd] ??= !isFileOrPipe(fd) && tty().isatty(fd);
  return answers[fd];
}
