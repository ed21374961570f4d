// Many programs only read, so these load on first use.
import { lazy } from "../lazy.js";

export const saving = lazy((): typeof import("./save.js") => require("./save.js"));
export const htmlWriter = lazy((): typeof import("./html-writer.js") => require("./html-writer.js"));
