import { expectString, wrongArgument } from "../arguments.js";
import { MODULES } from "./modules.js";
import { moduleIds, moduleNamed } from "./names.js";

/**
 * A `require` for scripts that knows `xml`, the `@eryx/…` names and luxml's own. Other names go to `fallback`;
 * without one they throw `MODULE_NOT_FOUND`.
 *
 * @example
 * vm.runInNewContext('require("xml").parse("<a/>").root().name', { require: createRequire() });
 */
export function createRequire(fallback?: (id: string) => unknown): (id: string) => unknown {
  if (fallback !== undefined && typeof fallback !== "function") throw wrongArgument("fallback", "a function", fallback);
  return (id) => {
    const name = moduleNamed(expectString(id, "id"));
    if (name !== undefined) return MODULES[name]();
    if (fallback) return fallback(id);
    const error = new Error(`Cannot find module '${id}'; this host has ${moduleIds().join(", ")}`);
    throw Object.assign(error, { code: "MODULE_NOT_FOUND" });
  };
}

export default { createRequire };
