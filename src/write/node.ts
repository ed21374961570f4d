// A node as XML or as HTML.
import { addon } from "../engine/addon.js";
import type { Address } from "../engine/handles.js";
import { TOP } from "../engine/numbers.js";
import { lazy } from "../lazy.js";
import { type SaveOptions, writeOptionsFor } from "./options.js";

// Many programs only read, so these load on first use.
export const saving = lazy((): typeof import("./document.js") => require("./document.js"));
const html = lazy((): typeof import("./html.js") => require("./html.js"));

export function nodeToString({ store, handle }: Address, options: SaveOptions): string {
  if (handle === TOP) return saving().saveString(store, options);
  const write = writeOptionsFor(store, handle, options);
  return addon.writeString(store.id, handle, write);
}

export const nodeToHtml = ({ store, handle }: Address): string => html().nodeToHtml(store, handle);
