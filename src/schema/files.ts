// The files of a schema.
import type { SchemaFetcher, TextFile } from "../../types/addon.js";
import { inflatedWhole } from "../read/gzip.js";
import { hasScheme, isRelative, locate } from "../read/locations.js";
import type { Resolver, Source } from "../read/options.js";
import { fileFrom } from "../read/resolving.js";
import { runtime } from "../runtime/index.js";

export const fileOf = (source: Source, location: string): TextFile => fileFrom(source, location, {}) as TextFile;

const fileAt = (path: string): TextFile =>
  fileFrom(inflatedWhole(runtime.files().readWholeSync(path), { name: path }), path, {}, true) as TextFile;

/** A path that the caller named means that file, so `resolve` is asked only if it is not there. */
export function rootFile(path: string, resolve: Resolver | undefined): TextFile {
  const given = resolve && !runtime.files().isFile(path) ? resolve({ location: path }) : undefined;
  return fileFrom(given, path, {}) ?? fileAt(path);
}

/** A `%` that starts no escape of UTF-8 stays as it is. */
const percentDecoded = (location: string): string =>
  location.replace(/(?:%[\dA-F]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });

/** A location is a URI, so "a%20b.xsd" has a space. A device or a pipe is never opened, since it may not end. */
function localFile(written: string, base: string): TextFile | undefined {
  const isFile = (path: string): boolean => runtime.files().isFile(path);
  if (!isRelative(written) || base === "" || (hasScheme(base) && !isFile(base))) return undefined;
  // "./" keeps the location relative even if it starts with an escaped slash or has an escaped colon.
  const path = [written, `./${percentDecoded(written)}`].map((name) => locate(name, base)).find(isFile);
  return path === undefined ? undefined : fileAt(path);
}

/** It remembers each answer, so a schema can be compiled again without the caller or the disk. */
export function fetcherFor(resolve: Resolver | undefined, readsFiles: boolean): SchemaFetcher {
  const files = new Map<string, TextFile | undefined>();
  return (written, base, namespace) => {
    const location = written === undefined ? namespace : written === "" ? base : locate(written, base);
    if (!files.has(location)) {
      const given = fileFrom(resolve?.(namespace === "" ? { location } : { location, namespace }), location, {});
      files.set(location, given ?? (readsFiles && written ? localFile(written, base) : undefined));
    }
    return files.get(location);
  };
}
