// The files of a schema.
import type { SchemaFetcher, TextFile } from "../../types/addon.js";
import { inflatedWhole } from "../read/gzip.js";
import type { Resolver, Source } from "../read/options.js";
import { fileFrom, locate } from "../read/resolving.js";
import { runtime } from "../runtime/index.js";

export const fileOf = (source: Source, location: string): TextFile => fileFrom(source, location, {}) as TextFile;

const fileAt = (path: string): TextFile =>
  fileFrom(inflatedWhole(runtime.files().readWholeSync(path), { name: path }), path, {}, true) as TextFile;

/** A path that the caller named means that file, so `resolve` is asked only if it is not there. */
export function rootFile(path: string, resolve: Resolver | undefined): TextFile {
  const given = resolve && !runtime.files().isFile(path) ? resolve({ location: path }) : undefined;
  return fileFrom(given, path, {}) ?? fileAt(path);
}

/** A drive, a share and a URL are all absolute. */
const isRelative = (location: string): boolean => !/^(?:[A-Za-z][A-Za-z\d+.-]*:|[\\/])/.test(location);

function decoded(location: string): string {
  try {
    return decodeURI(location);
  } catch {
    return location;
  }
}

/** A location is a URI, so "a%20b.xsd" has a space. A device or a pipe is never opened, since it may not end. */
function localFile(written: string, base: string): TextFile | undefined {
  if (!isRelative(written) || /^[A-Za-z][A-Za-z\d+.-]+:|^$/.test(base)) return undefined;
  const path = [written, decoded(written)]
    .map((name) => locate(name, base))
    .find((name) => runtime.files().isFile(name));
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
