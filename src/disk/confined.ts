// Reads a local file that a query or a document names, but only inside some folders.
import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { runSync } from "../fs/steps.js";
import { readAll } from "./chunks.js";

function orNothing<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** What a location may mean: the path of a file: URL; or a path as it is written, or with its escapes decoded. */
export function pathsFor(location: string): string[] {
  if (/^file:/i.test(location)) return orNothing(() => [fileURLToPath(location)]) ?? [];
  if (/^[A-Za-z][A-Za-z\d+.-]+:/.test(location)) return [];
  return [location, orNothing(() => decodeURIComponent(location)) ?? location].map((path) => resolve(path));
}

/**
 * Undefined unless it is a regular file in or below one of the folders, once links are followed. A path that is not even
 * written inside one is never looked at, since on Windows that could reach the network.
 */
export function readInside(folders: string[], location: string): Uint8Array | undefined {
  const real = folders.flatMap((folder) => orNothing(() => realpathSync.native(folder)) ?? []);
  const isAllowed = (path: string, among: string[]): boolean => among.some((folder) => isInside(folder, path));
  for (const path of pathsFor(location)) {
    const target = isAllowed(path, [...folders, ...real]) && orNothing(() => realpathSync.native(path));
    if (target && isAllowed(target, real) && orNothing(() => statSync(target).isFile()))
      return runSync(readAll(target));
  }
  return undefined;
}
