import { realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { isFile } from "../fs/stat.js";
import { firstInvalidByte } from "../fs/utf8.js";
import { moduleIds } from "../host/names.js";

/** The text to compile. luau-web takes UTF-8 without NULs, and would damage or cut anything else without a word. */
export function sourceText(source: string | Buffer, name: string): string {
  const bytes = typeof source === "string" ? Buffer.from(source) : source;
  const fault = firstInvalidByte(bytes) ?? bytes.indexOf(0);
  if (fault >= 0) {
    const line = bytes.toString("latin1", 0, fault).split("\n").length;
    throw new Error(`${name}:${line}: a script must be UTF-8 without NULs; write this byte as \\${bytes[fault]}`);
  }
  return bytes.toString().replace(/^\ufeff?(?:#!.*)?/, "");
}

/** The file that `require(id)` means in the file `parent`. */
export function resolveScript(id: string, parent: string): string {
  if (!/^\.\.?[\\/]/.test(id)) {
    throw new Error(
      `cannot find module "${id}"; a file starts with ./ or ../, and the others are ${moduleIds().join(", ")}`,
    );
  }
  const base = resolve(dirname(parent), id);
  const candidates = /\.luau?$/.test(id)
    ? [base]
    : [".luau", ".lua", "/init.luau", "/init.lua"].map((end) => base + end);
  const found = candidates.find((file) => isFile(file));
  if (found === undefined) throw new Error(`cannot find module "${id}"; tried ${candidates.map(shortName).join(", ")}`);
  return realpathSync(found);
}

/** How a required file is named in errors. */
export function shortName(file: string): string {
  const below = relative(process.cwd(), file);
  return below.startsWith("..") || isAbsolute(below) ? file : below;
}
