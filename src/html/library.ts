import { lazy } from "../lazy.js";

type Sniffer = (bytes: Uint8Array, options: { defaultEncoding: string }) => string;

export const parse5 = lazy((): typeof import("parse5") => require("parse5"));
export const sniffer = lazy((): Sniffer => require("html-encoding-sniffer"));
