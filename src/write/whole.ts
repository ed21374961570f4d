import { addon, copyOf } from "../engine/addon.js";
import type { Address } from "../engine/handles.js";
import { Relation, TOP } from "../engine/numbers.js";
import type { Store } from "../engine/store.js";
import { saveString } from "./document.js";

/** Both documents have the same elements in the same order. */
function pairElements(store: Store, twin: Store): Map<number, number> {
  // Each element is two words: its handle, and what kind of node it is.
  const [own, other] = [store, twin].map(({ id }) => copyOf(addon.descendants(id, TOP, undefined)));
  const pairs = new Map([[TOP, TOP]]);
  for (let at = 0; at < own.length; at += 2) pairs.set(own[at], other[at]);
  return pairs;
}

/**
 * The white space of a preserved document is in its source, and not in its nodes. So this calls `use` with a reading of
 * what it would save, and the same elements there; for any other tree, with that itself.
 */
export function withWholeTree<T>(
  { store, island }: Address,
  handles: number[],
  use: (id: number, handles: number[]) => T,
): T {
  const readWhole = island ? undefined : store.facts?.readWhole;
  if (!readWhole || addon.relative(store.id, TOP, Relation.firstChild, undefined) === 0) return use(store.id, handles);
  const twin = store.twin?.store ?? readWhole(saveString(store, {}));
  try {
    if (handles.every((handle) => handle === TOP)) return use(twin.id, handles);
    // A program that asks about one element tends to ask about the others too.
    store.twin ??= { store: twin, handles: pairElements(store, twin) };
    const pairs = store.twin.handles;
    const twins = handles.map((handle) => pairs.get(handle) as number);
    return use(twin.id, twins);
  } finally {
    if (!store.twin) twin.dispose();
  }
}
