// Copies typed arrays into and out of the module, for native/binding/wasm/engine.cpp.
import type { Memory } from "./memory.js";
import type { Values } from "./values.js";

export function arrays(memory: Memory, values: Values, results: Uint32Array) {
  return {
    byte_size(value: number): number {
      const array = values.get(value);
      return ArrayBuffer.isView(array) ? array.byteLength : -1;
    },
    copy_from(value: number, out: number): void {
      const array = values.get<ArrayBufferView>(value);
      // A detached array is empty, and cannot be viewed.
      if (array.byteLength > 0)
        memory.bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), out >>> 0);
    },
    copy_to(value: number, bytes: number, size: number): void {
      values.get<Uint8Array>(value).set(memory.range(bytes, size));
    },
    copy_out(bytes: number, size: number, asWords: number): number {
      try {
        const copy = memory.bytes.slice(bytes >>> 0, (bytes >>> 0) + (size >>> 0));
        return values.add(asWords ? new Uint32Array(copy.buffer) : copy);
      } catch {
        return 0;
      }
    },
    publish(words: number, count: number): void {
      const first = words >>> 2;
      if (count > 64) results.set(memory.words.subarray(first, first + count));
      else for (let i = 0; i < count; i++) results[i] = memory.words[first + i];
    },
  };
}
