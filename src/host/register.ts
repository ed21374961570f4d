// Loading this file makes "xml" and the "@eryx/…" names resolve in this thread: node -r luxml/register script.js
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { resolve } from "./hooks.js";
import { fileOf, isInstalledPackage, moduleNamed } from "./names.js";

type ResolveFilename = (id: string, parent: { filename?: string | null } | undefined, ...rest: unknown[]) => string;

const loader = Module as typeof Module & {
  _resolveFilename: ResolveFilename;
  registerHooks?: (hooks: { resolve: typeof resolve }) => unknown;
};

// Node 20 has no hook for require, and later ones leave require.resolve out of theirs.
const resolveFilename = loader._resolveFilename;
loader._resolveFilename = function (this: unknown, id, parent, ...rest) {
  const name = moduleNamed(id);
  if (name === undefined) return resolveFilename.call(this, id, parent, ...rest);
  if (!isInstalledPackage(parent?.filename)) return fileOf(name);
  try {
    return resolveFilename.call(this, id, parent, ...rest);
  } catch {
    return fileOf(name);
  }
};

if (loader.registerHooks) loader.registerHooks({ resolve });
else loader.register(pathToFileURL(require.resolve("./hooks.js")));
