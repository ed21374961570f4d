import * as fs from "node:fs";
import { expectOneOf, isBytes, wrongArgument } from "../arguments.js";
import type { Cursor } from "./cursor.js";
import { codeOf, fileError, withPath } from "./errors.js";
import { lengthOfEnding } from "./lines.js";
import { close, fsync, runAsync, runSync, type Steps } from "./steps.js";

/** Where an offset counts from: the start, the cursor or the end. */
export type Whence = "set" | "cur" | "end";

const ignore = (): void => {};

const garbage = new FinalizationRegistry<number>((fd) => {
  try {
    fs.closeSync(fd);
  } catch {
    // Nobody is left to tell.
  }
});

function expectSize(value: unknown, parameter: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw wrongArgument(parameter, "a whole number of bytes, 0 or more", value);
}

const textOf = (line: Buffer): string => line.toString("utf8", 0, line.length - lengthOfEnding(line));

const readSize = (size: unknown): number => (size === undefined ? Infinity : expectSize(size, "size"));

/**
 * An open file with a cursor that counts bytes. Async calls run in the order made; a direct call while one
 * is pending throws `EBUSY`. A file that is garbage is closed.
 */
export class File implements AsyncIterable<Buffer> {
  readonly #cursor: Cursor;
  readonly #path: string;
  readonly #mode: string;
  #isOpen = true;
  #pending = 0;
  #last: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(cursor: Cursor, path: string, mode: string) {
    this.#cursor = cursor;
    this.#path = path;
    this.#mode = mode;
    garbage.register(this, cursor.fd, this);
  }

  /** The path that it was opened with. */
  get path(): string {
    return this.#path;
  }

  /** The file descriptor, or -1 once closed. */
  get fd(): number {
    return this.#isOpen ? this.#cursor.fd : -1;
  }

  /** True until it is closed. */
  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** The opposite of `isOpen`. */
  get closed(): boolean {
    return !this.#isOpen;
  }

  /** Whether its mode allows reading. */
  get readable(): boolean {
    return this.#mode !== "w" && this.#mode !== "a";
  }

  /** Whether its mode allows writing. */
  get writable(): boolean {
    return this.#mode !== "r";
  }

  /** Reads `size` bytes, or the rest, as UTF-8 text. It never splits a character, and is `""` at the end. */
  read(size?: number): Promise<string> {
    return this.#later(this.#read(() => this.#cursor.readText(readSize(size))));
  }

  /** `read`, blocking. */
  readSync(size?: number): string {
    return this.#now(
      "read",
      this.#read(() => this.#cursor.readText(readSize(size))),
    );
  }

  /** Reads `size` bytes, or the rest. It is empty at the end. */
  readBuffer(size?: number): Promise<Buffer> {
    return this.#later(this.#read(() => this.#cursor.readBytes(readSize(size))));
  }

  /** `readBuffer`, blocking. */
  readBufferSync(size?: number): Buffer {
    return this.#now(
      "read",
      this.#read(() => this.#cursor.readBytes(readSize(size))),
    );
  }

  /** The lines from the cursor on, as UTF-8 text without their LF or CRLF. The file stays open, after the last one given. */
  async *lines(): AsyncIterableIterator<string> {
    for (let line = await this.#nextLine(true, false); line.length > 0; line = await this.#nextLine(true, false))
      yield textOf(line);
  }

  /** `lines`, blocking. */
  *linesSync(): IterableIterator<string> {
    const next = () => this.#nextLine(true, true) as Buffer;
    for (let line = next(); line.length > 0; line = next()) yield textOf(line);
  }

  /** @internal With its ending; empty at the end. */
  nextLineBytes(mustBlock: boolean): Buffer | Promise<Buffer> {
    return this.#nextLine(false, mustBlock);
  }

  /** Writes all of `data`, a string as UTF-8, and gives the byte count. Leave bytes unchanged until it ends. */
  write(data: string | Uint8Array): Promise<number> {
    return this.#later(this.#write(data));
  }

  /** `write`, blocking. */
  writeSync(data: string | Uint8Array): number {
    return this.#now("write", this.#write(data));
  }

  /** `write`, under the name that Eryx has for bytes. */
  writeBuffer(data: Uint8Array): Promise<number> {
    return this.write(data);
  }

  /** `writeBuffer`, blocking. */
  writeBufferSync(data: Uint8Array): number {
    return this.writeSync(data);
  }

  /** Waits until what was written is on the disk. */
  flush(): Promise<void> {
    return this.#later(this.#flush());
  }

  /** `flush`, blocking. */
  flushSync(): void {
    this.#now("fsync", this.#flush());
  }

  /** Closes it, after the calls made before. Closing again does nothing. */
  close(): Promise<void> {
    return this.#later(this.#close());
  }

  /** `close`, blocking. */
  closeSync(): void {
    this.#now("close", this.#close());
  }

  /** Moves the cursor, even past the end, and gives its new position. `whence` is `"set"` by default. */
  seek(offset: number, whence: Whence = "set"): number {
    if (!Number.isSafeInteger(offset)) throw wrongArgument("offset", "a whole number of bytes", offset);
    expectOneOf(whence, "whence", ["set", "cur", "end"]);
    return this.#direct("seek", (cursor) => {
      if (!cursor.seekable) throw fileError("ESPIPE", "seek", this.#path, "a pipe or device has no positions");
      const position = offset + (whence === "set" ? 0 : whence === "cur" ? cursor.position : cursor.size());
      if (position < 0 || !Number.isSafeInteger(position)) {
        throw fileError("EINVAL", "seek", this.#path, `the position ${position} is outside any file`);
      }
      cursor.position = position;
      return position;
    });
  }

  /** The same as `seek`. */
  seekSync(offset: number, whence?: Whence): number {
    return this.seek(offset, whence);
  }

  /** The position of the cursor. */
  tell(): number {
    return this.#direct("tell", (cursor) => cursor.position);
  }

  /** The same as `tell`. */
  tellSync(): number {
    return this.tell();
  }

  /** The length of the file in bytes. */
  size(): number {
    return this.#direct("fstat", (cursor) => cursor.size());
  }

  /** Cuts the file, or pads it with zeros, to `size` bytes: by default, at the cursor. The cursor stays. */
  truncate(size?: number): void {
    if (size !== undefined) expectSize(size, "size");
    this.#direct("ftruncate", (cursor) => {
      this.#expectMode("ftruncate", this.writable, "writing");
      cursor.truncate(size ?? cursor.position);
    });
  }

  /** The rest of the file in chunks. A loop that is left early closes the file. */
  [Symbol.asyncIterator](): AsyncIterableIterator<Buffer> {
    const chunks: AsyncIterableIterator<Buffer> = {
      [Symbol.asyncIterator]: () => chunks,
      next: async () => {
        const value = await this.#later(this.#read(() => this.#cursor.readChunk()));
        return value.length > 0 ? { done: false, value } : { done: true, value: undefined };
      },
      return: async () => ({ done: true, value: await this.close() }),
    };
    return chunks;
  }

  /** Closes it at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.closeSync();
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Names the file. */
  toString(): string {
    return `File(${this.#path})`;
  }

  #nextLine(mustBeUtf8: boolean, mustBlock: boolean): Buffer | Promise<Buffer> {
    const steps = this.#read(() => this.#cursor.readLine(mustBeUtf8));
    return mustBlock || (this.#pending === 0 && this.#cursor.hasLine) ? this.#now("read", steps) : this.#later(steps);
  }

  *#read<T>(steps: () => Steps<T>): Steps<T> {
    this.#expectMode("read", this.readable, "reading");
    return yield* steps();
  }

  *#write(data: unknown): Steps<number> {
    if (typeof data !== "string" && !isBytes(data)) throw wrongArgument("data", "a string or bytes", data);
    this.#expectMode("write", this.writable, "writing");
    return yield* this.#cursor.write(typeof data === "string" ? Buffer.from(data) : data);
  }

  *#flush(): Steps<void> {
    this.#expectOpen("fsync");
    try {
      if (this.writable) yield* fsync(this.#cursor.fd);
    } catch (error) {
      // Pipes and most devices have no disk to reach.
      if (codeOf(error) !== "EINVAL" && codeOf(error) !== "ENOTSUP") throw error;
    }
  }

  *#close(): Steps<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    garbage.unregister(this);
    yield* close(this.#cursor.fd);
  }

  #expectOpen(syscall: string): void {
    if (!this.#isOpen) throw fileError("EBADF", syscall, this.#path, "the file is closed");
  }

  #expectMode(syscall: string, allowed: boolean, purpose: string): void {
    this.#expectOpen(syscall);
    if (!allowed)
      throw fileError("EBADF", syscall, this.#path, `the file is not open for ${purpose} (mode "${this.#mode}")`);
  }

  #whenIdle<T>(syscall: string, call: () => T): T {
    if (this.#pending > 0) throw fileError("EBUSY", syscall, this.#path, "an async call on the file is still pending");
    try {
      return call();
    } catch (error) {
      throw withPath(error, this.#path);
    }
  }

  #direct<T>(syscall: string, call: (cursor: Cursor) => T): T {
    return this.#whenIdle(syscall, () => {
      this.#expectOpen(syscall);
      return call(this.#cursor);
    });
  }

  #now<T>(syscall: string, steps: Steps<T>): T {
    return this.#whenIdle(syscall, () => runSync(steps));
  }

  async #later<T>(steps: Steps<T>): Promise<T> {
    this.#pending++;
    const result = this.#last.then(() => runAsync(steps));
    this.#last = result.then(ignore, ignore);
    try {
      return await result;
    } catch (error) {
      throw withPath(error, this.#path);
    } finally {
      this.#pending--;
    }
  }
}
