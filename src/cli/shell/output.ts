// Standard output, buffered, with back-pressure.
import { isUtf8 } from "node:buffer";
import { writeSync } from "node:fs";
import { codeOf } from "../../fs/errors.js";
import { lazy } from "../../lazy.js";
import { colourXml, hasColour } from "./colour.js";
import { clearProgress } from "./progress.js";
import { isTerminal } from "./terminal.js";

const BUFFER_LENGTH = 1 << 16;

let pending = "";

/** A reader that has seen enough, as `head` has, is no error. */
function endAfter(error: Error): never {
  clearProgress();
  if (codeOf(error) === "EPIPE") process.exit();
  streams().stderr.write(`luxml: cannot write the output: ${error.message}\n`);
  process.exit(2);
}

/** Node makes these on first use, which takes longer than a small query does. */
export const streams = lazy(
  (): Pick<NodeJS.Process, "stdout" | "stderr"> => ({
    stdout: process.stdout.on("error", endAfter),
    // With nobody to tell, the exit status still says how it went.
    stderr: process.stderr.on("error", () => {}),
  }),
);

/** Gives what is left when the descriptor has no room, and cannot wait for it. */
function writeDirectly(bytes: Uint8Array): Uint8Array {
  let at = 0;
  try {
    while (at < bytes.length) at += writeSync(1, bytes, at, Math.min(bytes.length - at, 1 << 30));
  } catch (error) {
    if (codeOf(error) !== "EAGAIN") endAfter(error as Error);
  }
  return bytes.subarray(at);
}

async function write(data: string | Uint8Array): Promise<void> {
  if (isTerminal(1)) clearProgress();
  const needsStream = isTerminal(1) || process.platform === "win32";
  const rest = needsStream ? data : writeDirectly(typeof data === "string" ? Buffer.from(data) : data);
  // After an error, the stream's handler ends the process.
  if (rest.length > 0)
    await new Promise<void>((written) => streams().stdout.write(rest, (error) => error || written()));
}

export function print(text: string): void {
  pending += text;
}

/** Whether it is time to wait for `flush`. */
export const isFull = (): boolean => pending.length >= BUFFER_LENGTH;

export async function flush(): Promise<void> {
  const text = pending;
  pending = "";
  if (text !== "") await write(text);
}

/** More than this is not read on a terminal. */
const MOST_COLOURED_BYTES = 1 << 24;

export async function printBytes(bytes: Uint8Array): Promise<void> {
  await flush();
  await write(bytes);
}

export async function printXml(bytes: Buffer): Promise<void> {
  const isColoured = hasColour(1) && bytes.length <= MOST_COLOURED_BYTES && isUtf8(bytes) && !bytes.includes(0);
  await flush();
  await write(isColoured ? colourXml(bytes.toString()) : bytes);
}
