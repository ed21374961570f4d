// luau-web declares a WebAssembly memory of 17 MB that cannot grow. Luau lets garbage pile up to more than twice
// what is in use, which leaves too little for a list of the 66,000 elements of a 2.7 MB document. Its allocator
// takes whatever memory it finds, so a larger declaration is all that is needed. Unused pages cost nothing.

export const HEAP_MEGABYTES = 64;

const PAGES = HEAP_MEGABYTES * 16;
const HEADER_LENGTH = 8;
const MEMORY_SECTION = 5;
// section ::= id size content. Here the content is: one memory, with a maximum, then both limits in two bytes each.
const MEMORY_CONTENT = [1, 1, (PAGES & 0x7f) | 0x80, PAGES >> 7, (PAGES & 0x7f) | 0x80, PAGES >> 7];

function readUnsigned(bytes: Uint8Array, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start; ; at++) {
    value += (bytes[at] & 0x7f) * 128 ** (at - start);
    if (!(bytes[at] & 0x80)) return [value, at + 1];
  }
}

/** The WebAssembly that is embedded in `script`, with the larger heap; undefined if it is not laid out as expected. */
export function binaryWithLargerHeap(script: string): Uint8Array | undefined {
  // The magic number of WebAssembly, in Base64.
  const start = script.indexOf('"AGFzbQ') + 1;
  if (start === 0) return undefined;
  const binary = Buffer.from(script.slice(start, script.indexOf('"', start)), "base64");
  for (let at = HEADER_LENGTH; at < binary.length; ) {
    const [size, content] = readUnsigned(binary, at + 1);
    if (binary[at] === MEMORY_SECTION && size === MEMORY_CONTENT.length) {
      binary.set(MEMORY_CONTENT, content);
      return binary;
    }
    at = content + size;
  }
  return undefined;
}
