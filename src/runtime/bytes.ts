/** A Buffer where Node's types are present; else, as in a browser, a Uint8Array. */
export type Bytes = typeof globalThis extends { Buffer: { alloc(size: number): infer NodeBuffer } }
  ? NodeBuffer
  : Uint8Array;
