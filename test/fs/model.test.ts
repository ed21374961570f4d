import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import * as fs from "luxml/fs";
import { expect, test } from "vitest";
import { fileWith } from "../support/files.js";

const size = fc.option(fc.nat(12), { nil: undefined });
const text = fc.string({ unit: fc.constantFrom("a", "\n", "\0", "é", "€", "😀", "\ufeff"), maxLength: 6 });
const sync = fc.boolean();
const operation = fc.oneof(
  fc.record({ call: fc.constantFrom("read" as const, "readBuffer" as const), size, sync }),
  fc.record({ call: fc.constant("write" as const), data: fc.oneof(text, text, fc.uint8Array({ maxLength: 4 })), sync }),
  fc.record({
    call: fc.constant("seek" as const),
    offset: fc.integer({ min: -12, max: 20 }),
    whence: fc.constantFrom("set" as const, "cur" as const, "end" as const),
  }),
  fc.record({ call: fc.constant("truncate" as const), size }),
);
type Operation = typeof operation extends fc.Arbitrary<infer T> ? T : never;

/** The text of `bytes`. With `stream`, an unfinished last character is left out. */
function decoded(bytes: number[], stream: boolean): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(bytes), { stream });
  } catch {
    return undefined;
  }
}

/** A file as an array. `apply` gives the result, or the code of the error. */
class Model {
  bytes: number[];
  cursor: number;
  readonly mode: string;

  constructor(mode: string, content: string) {
    this.mode = mode;
    this.bytes = mode[0] === "w" ? [] : [...Buffer.from(content)];
    this.cursor = mode === "a" ? this.bytes.length : 0;
  }

  apply(op: Operation): unknown {
    if (op.call === "seek") {
      const position = op.offset + { set: 0, cur: this.cursor, end: this.bytes.length }[op.whence];
      if (position >= 0) this.cursor = position;
      return position < 0 ? "EINVAL" : position;
    }
    if (op.call === "write") return this.mode === "r" ? "EBADF" : this.write([...Buffer.from(op.data)]);
    if (op.call === "truncate") return this.mode === "r" ? "EBADF" : this.resize(op.size ?? this.cursor);
    if (this.mode === "w" || this.mode === "a") return "EBADF";
    const result = op.call === "read" ? this.text(op.size ?? Infinity) : Buffer.from(this.next(op.size ?? Infinity));
    this.cursor += Buffer.byteLength(result ?? "");
    return result ?? "EILSEQ";
  }

  next(count: number): number[] {
    return this.bytes.slice(this.cursor, this.cursor + count);
  }

  text(count: number): string | undefined {
    for (let length = count; ; length++) {
      const bytes = this.next(length);
      const result = decoded(bytes, bytes.length === length);
      if (result !== "" || bytes.length === 0) return result;
    }
  }

  resize(length: number): void {
    this.bytes = Array.from({ length }, (_, at) => this.bytes[at] ?? 0);
  }

  write(data: number[]): number {
    if (data.length === 0) return 0;
    if (this.mode[0] === "a") this.cursor = this.bytes.length;
    this.resize(Math.max(this.bytes.length, this.cursor));
    this.bytes.splice(this.cursor, data.length, ...data);
    this.cursor += data.length;
    return data.length;
  }
}

async function perform(file: fs.File, op: Operation): Promise<unknown> {
  try {
    if (op.call === "seek") return file.seek(op.offset, op.whence);
    if (op.call === "truncate") return file.truncate(op.size);
    if (op.call === "write") return op.sync ? file.writeSync(op.data) : await file.write(op.data);
    return op.sync ? file[`${op.call}Sync`](op.size) : await file[op.call](op.size);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

test.each(["r", "w", "a", "r+", "w+", "a+"] as const)("mode %s behaves as the model", async (mode) => {
  const path = fileWith("");
  const property = fc.asyncProperty(text, fc.array(operation, { maxLength: 40, size: "max" }), async (content, ops) => {
    writeFileSync(path, content);
    const model = new Model(mode, content);
    const file = await fs.open(path, mode);
    const [results, expected]: unknown[][] = [[], []];
    for (const op of ops) {
      // Async calls pile up without being awaited; a direct one has to wait for them.
      if (!("sync" in op) || op.sync) {
        await Promise.all(results);
        expect([file.tell(), file.size()]).toEqual([model.cursor, model.bytes.length]);
      }
      results.push(perform(file, op));
      expected.push(model.apply(op));
    }
    await file.close();
    expect(await Promise.all(results)).toEqual(expected);
    expect([...readFileSync(path)]).toEqual(model.bytes);
  });
  await fc.assert(property, { seed: 3, numRuns: 300 });
});
