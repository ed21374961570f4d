import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { fileOf, isInstalledPackage, moduleNamed } from "./names.js";

type Resolved = { url: string; shortCircuit?: boolean };
type Context = { parentURL?: string };
type Next = (specifier: string, context: Context) => Resolved | Promise<Resolved>;

/** Node's resolve hook, for both its synchronous and its off-thread loader. */
export function resolve(specifier: string, context: Context, next: Next): Resolved | Promise<Resolved> {
  const name = moduleNamed(specifier);
  if (name === undefined) return next(specifier, context);
  const ours = { url: pathToFileURL(fileOf(name)).href, shortCircuit: true };
  if (!isInstalledPackage(context.parentURL)) return ours;
  try {
    const theirs = next(specifier, context);
    return types.isPromise(theirs) ? theirs.catch(() => ours) : theirs;
  } catch {
    return ours;
  }
}
