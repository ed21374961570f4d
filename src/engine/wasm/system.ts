// What native/base/platform_wasm.cpp has in place of an operating system.
import { runtime } from "../../runtime/index.js";
import type { Memory } from "./memory.js";

/** A failure crosses as libuv's number for it, which is negative. */
function orErrno(call: () => number): number {
  try {
    return call();
  } catch (error) {
    const { errno } = error as { errno?: number };
    if (errno === undefined) throw error;
    return -Math.abs(errno);
  }
}

export function system(memory: Memory) {
  return {
    file_size: (fd: number) => orErrno(() => runtime.files().sizeOf(fd)),
    read_at: (fd: number, out: number, size: number, offset: number) =>
      orErrno(() => runtime.files().readAt(fd, memory.range(out, size), offset)),
    random_word: () => Math.random() * 2 ** 32,
    // Bound now, so that a test's fake timers do not stop it.
    now: performance.now.bind(performance),
    read_scientific: (text: number, size: number) => Number(memory.latin1(text, size)),
    write_scientific(out: number, number: number): number {
      const text = runtime.toUtf8(number.toExponential());
      memory.bytes.set(text, out >>> 0);
      return text.length;
    },
  };
}
