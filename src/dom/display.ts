// How nodes and documents look to console.log and to the deep comparisons of test runners.
import { addon } from "../engine/addon.js";
import type { Address } from "../engine/handles.js";

const SHOWN_LENGTH = 80;

/** One line. */
export function startOfXml({ store, handle }: Address): string {
  let xml: string;
  try {
    // A character takes up to four bytes, and the last may be cut.
    xml = addon.writeString(store.id, handle, { raw: true, declaration: false, limit: 4 * SHOWN_LENGTH + 8 });
  } catch (error) {
    return `(${(error as Error).message})`;
  }
  const characters = [...xml];
  const shown = characters.slice(0, SHOWN_LENGTH).join("").replace(/\s+/g, " ");
  return characters.length > SHOWN_LENGTH ? `${shown}…` : shown;
}

/**
 * For Symbol.toStringTag. Deep comparisons see no private field and no getter but this one, so it differs
 * wherever `equals` would say so.
 */
export const tagOf = (kind: string, { store, handle }: Address): string =>
  `${kind} ${store.isDisposed ? "(disposed)" : addon.fingerprint(store.id, handle)}`;
