import { lazy } from "../../lazy.js";
import type { Schema } from "../../schema/api.js";

/** `to-json` and `from-json` seldom need it. */
const schemas = lazy((): typeof import("../../schema/api.js") => require("../../schema/api.js"));

export function loadSchema(paths: string[]): Schema {
  try {
    return schemas().load(paths);
  } catch (error) {
    throw new Error((error as Error).message.replace("as one of the paths, or through `resolve`", "too"));
  }
}
