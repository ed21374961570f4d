// The tables of the legacy encodings are large, so each part of the library is loaded on first use.
import { lazy } from "../lazy.js";

export const whatwg = lazy((): typeof import("@exodus/bytes/encoding.js") => require("@exodus/bytes/encoding.js"));
export const singleByte = lazy((): typeof import("@exodus/bytes/single-byte.js") =>
  require("@exodus/bytes/single-byte.js"),
);
export const multiByte = lazy((): typeof import("@exodus/bytes/multi-byte.js") =>
  require("@exodus/bytes/multi-byte.js"),
);
