import { lazy } from "../lazy.js";
import type { ModuleName } from "./names.js";

/** Each is named in full, so that a bundler finds it. */
export const MODULES: Record<ModuleName, () => object> = {
  xml: lazy(() => require("../index.js")),
  fs: lazy(() => require("../fs/index.js")),
  path: lazy(() => require("../path/index.js")),
  os: lazy(() => require("../os/index.js")),
  html: lazy(() => require("../html/index.js")),
  schema: lazy(() => require("../schema/index.js")),
  xpath3: lazy(() => require("../xpath3/index.js")),
};
