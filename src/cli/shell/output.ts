// Standard output, buffered, with back-pressure.
import { isUtf8 } from "node:buffer";
import { colourXml, hasColour } from "./colour.js";
import { clearProgress } from "./progress.js";

const BUFFER_LENGTH = 1 << 16;

let pending = "";

/** A reader that has seen enough, as `head` has, is no error. */
export function endOnClosedPipe(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    clearProgress();
    if (error.code === "EPIPE") process.exit();
    process.stderr.write(`luxml: cannot write the output: ${error.message}\n`);
    process.exit(2);
  });
  // With nobody to tell, the exit status still says how it went.
  process.stderr.on("error", () => {});
}

function write(data: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  // After an error, the handler above ends the process.
  return new Promise((written) => process.stdout.write(data, (error) => error || written()));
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

export async function printXml(bytes: Buffer): Promise<void> {
  const isColoured =
    hasColour(process.stdout) && bytes.length <= MOST_COLOURED_BYTES && isUtf8(bytes) && !bytes.includes(0);
  await flush();
  await write(isColoured ? colourXml(bytes.toString()) : bytes);
}
