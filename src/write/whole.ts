import { addon } from "../engine/addon.js";
import type { Address } from "../engine/handles.js";
import { Relation, TOP } from "../engine/numbers.js";
import { saveString } from "./document.js";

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
  const twin = readWhole(saveString(store, {}));
  try {
    const twins = handles.length === 1 && handles[0] === TOP ? handles : addon.findTwins(store.id, handles, twin.id);
    return use(twin.id, twins);
  } finally {
    twin.dispose();
  }
}
