import { runtime } from "../../runtime/index.js";

export interface GrowableMemory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** Up to this length, a loop is faster than making a view for the runtime to convert. */
const SHORT = 12;

const PAGE = 1 << 16;

/** The module's memory. An address comes as a signed number, so each is taken `>>> 0`. */
export class Memory {
  bytes = new Uint8Array(0);
  units = new Uint16Array(0);
  words = new Uint32Array(0);
  doubles = new Float64Array(0);

  /**
   * To be called whenever the module has grown its memory, which it does by just the pages that it needs. Each growth
   * can cost a garbage collection, so this adds half as much again. A page takes no room until it is used.
   */
  growAhead(memory: GrowableMemory): void {
    for (let pages = (memory.buffer.byteLength / PAGE) >> 1; pages > 0; pages >>= 1) {
      try {
        memory.grow(pages);
        break;
      } catch {
        // That would pass the maximum, or the system refused it.
      }
    }
    this.view(memory.buffer);
  }

  /** Growing empties the old views. */
  view(buffer: ArrayBuffer): void {
    this.bytes = new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.words = new Uint32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }

  range(address: number, size: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.bytes.buffer, address >>> 0, size >>> 0);
  }

  latin1(address: number, length: number): string {
    if (length > SHORT) return runtime.fromLatin1(this.range(address, length));
    let text = "";
    for (let i = 0; i < length; i++) text += String.fromCharCode(this.bytes[(address >>> 0) + i]);
    return text;
  }

  /** ASCII that ends with a NUL. */
  terminated(address: number): string {
    return this.latin1(address, this.bytes.indexOf(0, address >>> 0) - (address >>> 0));
  }

  utf16(address: number, length: number): string {
    return length === 0 ? "" : runtime.fromUtf16(this.range(address, 2 * length));
  }

  writeUtf16(text: string, address: number): void {
    if (text.length > 8 * SHORT) runtime.writeUtf16(text, this.range(address, 2 * text.length));
    else for (let i = 0; i < text.length; i++) this.units[(address >>> 1) + i] = text.charCodeAt(i);
  }
}
