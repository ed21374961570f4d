import { isPlainObject } from "../arguments.js";
import type { XmlDocument } from "../dom/document.js";
import { type Address, access } from "../engine/handles.js";
import { keepsLayout } from "../write/options.js";

/** Whether `doc.save(options)` would give back a preserved source that was read from bytes. */
export function savesSourceBytes(doc: XmlDocument, options: unknown): boolean {
  const { store, handle } = access.addressOf(doc.node()) as Address;
  const given = options ?? {};
  return store.facts?.origin?.encoding !== undefined && isPlainObject(given) && keepsLayout(store, handle, given);
}
