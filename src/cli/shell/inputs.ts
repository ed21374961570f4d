// Files and standard input.
import { fstatSync } from "node:fs";
import { readAll as readWhole } from "../../disk/chunks.js";
import { ownDescriptor } from "../../disk/destination.js";
import { runAsync } from "../../fs/steps.js";
import { lazy } from "../../lazy.js";
import { isGzip } from "../../read/foreign.js";
import { inflatedAsync, inflatedWhole } from "../../read/gzip.js";
import { UsageError } from "./arguments.js";
import { flush } from "./output.js";
import { countProgress, endProgress, showProgress } from "./progress.js";
import { aboutInput, reportError, warn } from "./status.js";
import { isTerminal } from "./terminal.js";

const files = lazy((): typeof import("node:fs/promises") => require("node:fs/promises"));
const consumers = lazy((): typeof import("node:stream/consumers") => require("node:stream/consumers"));

const CHUNK_BYTES = 1 << 18;

export interface Input {
  /** Undefined for standard input. */
  path: string | undefined;
  name: string;
}

export function inputsFor(files: string[]): Input[] {
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new UsageError("standard input can be read only once");
  return (files.length > 0 ? files : ["-"]).map((file) =>
    file === "-" ? { path: undefined, name: "<stdin>" } : { path: file, name: file },
  );
}

/** An error in one input is reported, and the others still get their turn. */
export async function forEachInput(inputs: Input[], work: (input: Input) => Promise<void>): Promise<void> {
  for (const [index, input] of inputs.entries()) {
    const isTyped = input.path === undefined && isTerminal(0);
    if (isTyped) endProgress();
    else showProgress(inputs.length > 1 ? `${index + 1}/${inputs.length}  ${input.name}` : input.name);
    try {
      await work(input);
      await flush();
    } catch (error) {
      await reportError(aboutInput(error, input.name));
    }
  }
  endProgress();
}

/** /dev/stdin cannot be opened where it is a socket. */
const isStandardInput = (path: string | undefined): path is undefined =>
  path === undefined || (ownDescriptor(path) === 0 && fstatSync(0).isSocket());

/** As it is stored, so gzip too. */
const readStored = ({ path }: Input): Promise<Buffer> =>
  isStandardInput(path) ? consumers().buffer(process.stdin) : runAsync(readWhole(path));

const showWarning = ({ message }: Error): void => warn(message);

export const readAll = async (input: Input): Promise<Buffer> =>
  inflatedWhole(await readStored(input), { name: input.name }, showWarning) as Buffer;

/** For a command that writes the file back. */
export async function readEditable(input: Input): Promise<Buffer> {
  const bytes = await readStored(input);
  if (isGzip(bytes)) throw new Error("this is a gzip file, which cannot be edited in place; decompress it first");
  return bytes;
}

export const readChunks = (input: Input): AsyncIterable<Uint8Array> =>
  inflatedAsync(storedChunks(input), { name: input.name }, showWarning);

/** What one chunk gave is written before the next is read, so a slow source sees its results at once. */
async function* storedChunks({ path }: Input): AsyncGenerator<Buffer> {
  const file = isStandardInput(path) ? undefined : await files().open(path);
  try {
    const total = (await file?.stat())?.size ?? 0;
    let bytes = 0;
    for await (const chunk of file?.createReadStream({ highWaterMark: CHUNK_BYTES }) ?? process.stdin) {
      yield chunk;
      bytes += chunk.length;
      countProgress(bytes, total);
      await flush();
    }
  } finally {
    await file?.close();
  }
}
