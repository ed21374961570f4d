import { isPlainObject } from "../arguments.js";
import type { XmlDocument } from "../dom/document.js";
import { access } from "../engine/handles.js";
import { keepsLayout } from "../write/options.js";

/** Whether `doc.save(options)` would give back a preserved source that was read from bytes. */
export function savesSourceBytes(doc: XmlDocument, options: unknown): boolean {
  if (options !== undefined && !(isPlainObject(options) && keepsLayout(options))) return false;
  return access.addressOf(doc.node())?.store.facts?.origin?.encoding !== undefined;
}
