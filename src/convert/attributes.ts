import { addon } from "../engine/addon.js";
import { NAME_HALF_BITS } from "../engine/numbers.js";
import type { Store } from "../engine/store.js";
import { setOwn } from "../engine/tape.js";

/** Takes apart the string that the addon's `attributes` describes. */
export function readAttributes(store: Store, handle: number): Record<string, string> {
  const joined = addon.attributes(store.id, handle);
  const attributes: Record<string, string> = {};
  for (let at = 0; at < joined.length; ) {
    const end = joined.indexOf("\0", at + 2);
    setOwn(
      attributes,
      store.nameOf((joined.charCodeAt(at) << NAME_HALF_BITS) | joined.charCodeAt(at + 1)),
      joined.slice(at + 2, end),
    );
    at = end + 1;
  }
  return attributes;
}
