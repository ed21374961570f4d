// Reads the C++ exception with which Luau's compiler gives up. ParseError and CompileError are laid out alike:
// a vtable, four numbers for the start and the end, and a libc++ string.
const [LINE, COLUMN, MESSAGE] = [4, 8, 20];
const STRING_LENGTH = 12;
const IS_LONG = 0x80;

export class CompileFailure extends Error {
  /** From 1; 0 if it is not known. */
  line = 0;
  /** In bytes, from 0. */
  column = 0;

  get isErrorLimit(): boolean {
    return this.message.startsWith("Reached error limit");
  }

  /** The text up to this place, and in any case less than all of it. */
  textBefore(source: string): string {
    const lines = source.split("\n", this.line);
    const last = Buffer.from(lines.pop() ?? "").toString("utf8", 0, this.column);
    return [...lines, last].join("\n").slice(0, Math.floor(source.length * 0.99));
  }
}

export function readCompileFailure(heap: Buffer, exception: number): CompileFailure {
  const string = exception + MESSAGE;
  const last = heap[string + STRING_LENGTH - 1];
  const [start, length] = last & IS_LONG ? [heap.readUInt32LE(string), heap.readUInt32LE(string + 4)] : [string, last];
  const message = heap.toString("utf8", start, start + Math.min(length, 1000));
  if (!/^[A-Za-z][ -~]{8}/.test(message)) return new CompileFailure("the script is more than Luau's compiler can take");
  const [line, column] = [heap.readUInt32LE(exception + LINE) + 1, heap.readUInt32LE(exception + COLUMN)];
  return Object.assign(new CompileFailure(message), { line, column });
}
