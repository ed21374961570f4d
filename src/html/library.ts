import { lazy } from "../lazy.js";

export const parse5 = lazy((): typeof import("../vendor/parse5.js") => require("../vendor/parse5.js"));
export const sniffer = lazy((): typeof import("../vendor/sniffer.js") => require("../vendor/sniffer.js"));
