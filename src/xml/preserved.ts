import { isPlainObject } from "../arguments.js";
import type { XmlDocument } from "./document.js";
import { access } from "./handles.js";
import { keepsLayout } from "./save-options.js";

/** Whether `doc.save(options)` would give back a preserved source that was read from bytes. */
export function savesSourceBytes(doc: XmlDocument, options: unknown): boolean {
  if (options !== undefined && !(isPlainObject(options) && keepsLayout(options))) return false;
  return access.addressOf(doc.node())?.store.facts?.origin?.encoding !== undefined;
}
