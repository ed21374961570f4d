// The tables of the legacy encodings are large, so each part of the library is loaded on first use.

export const whatwg = (): typeof import("@exodus/bytes/encoding.js") => require("@exodus/bytes/encoding.js");
export const singleByte = (): typeof import("@exodus/bytes/single-byte.js") => require("@exodus/bytes/single-byte.js");
export const multiByte = (): typeof import("@exodus/bytes/multi-byte.js") => require("@exodus/bytes/multi-byte.js");
