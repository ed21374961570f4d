// Reads and writes the data section of a WebAssembly module. A segment is { address, bytes }, and is written into
// memory when the module is instantiated.
const DATA_SECTION = 11;
const [ACTIVE, I32_CONST, END] = [0, 0x41, 0x0b];

/** The segments' bytes are views of `module`. */
export function readSegments(module) {
  let at = 8;
  const number = () => (module[at] < 0x80 ? module[at++] : (module[at++] & 0x7f) | (number() << 7));
  const expect = (byte) => {
    if (module[at++] !== byte) throw new Error(`The data section has an unexpected byte at ${at - 1}`);
  };
  while (module[at++] !== DATA_SECTION) {
    const size = number();
    at += size;
  }
  number();
  return Array.from({ length: number() }, () => {
    expect(ACTIVE);
    expect(I32_CONST);
    const address = number();
    expect(END);
    const size = number();
    at += size;
    return { address, bytes: module.subarray(at - size, at) };
  });
}

/** LEB128, with the sign bit of its last byte clear, so that it serves as a signed number too. */
const leb128 = (number) => (number < 0x40 ? [number] : [(number & 0x7f) | 0x80, ...leb128(number >> 7)]);

/** A section to append to a module that has none. */
export function dataSection(segments) {
  const encode = ({ address, bytes }) => [
    ACTIVE,
    I32_CONST,
    ...leb128(address),
    END,
    ...leb128(bytes.length),
    ...bytes,
  ];
  const content = [...leb128(segments.length), ...segments.flatMap(encode)];
  return Uint8Array.from([DATA_SECTION, ...leb128(content.length), ...content]);
}
