import { lazy } from "../lazy.js";

/** The tables of the legacy encodings are large, so they are loaded on first use. */
export const library = lazy((): typeof import("../vendor/encodings.js") => require("../vendor/encodings.js"));
