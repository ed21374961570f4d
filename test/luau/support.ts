import { run } from "luxml/luau";

const MODULES = 'local xml, fs, path = require("xml"), require("@eryx/fs"), require("@eryx/path") ';

/** Runs a script that has `xml`, `fs` and `path`, and gives what it returns. */
export const luau = (source: string, ...args: string[]): Promise<unknown[]> => run(MODULES + source, { args });
