// Keeps one object for each node that JavaScript has met, in its document's table or in its island's.
import type { Results } from "../../types/addon.js";
import { addon, copyOf, countOf, shared, wordsIn } from "./addon.js";
import type { XmlDocument } from "./document.js";
import type { Island as IslandOf } from "./island.js";
import type { XmlNode } from "./node.js";
import { type Store as StoreOf, TOP } from "./store.js";

export type Store = StoreOf<XmlNode, XmlDocument>;
export type Island = IslandOf<XmlNode>;

/** Where a node is. Without an island, it is in the document. */
export interface Address {
  readonly store: Store;
  readonly island: Island | undefined;
  readonly handle: number;
}

/** The second word of a node in the addon's results: its type, two hints, and its name's number. */
export const TYPE_MASK = 0xf;
export const HAS_NO_ELEMENTS = 1 << 4;
export const HAS_NO_ATTRIBUTES = 1 << 5;
export const NAME_SHIFT = 6;

/** The addon's Relation and Placement. */
export const Relation = { firstChild: 0, next: 1, previous: 2, parent: 3, top: 4 } as const;
export const Placement = { append: 0, prepend: 1, before: 2, after: 3, replace: 4 } as const;

/** The way to a node's private fields. XmlNode fills it in, since it is built on this module. */
export const access = {} as {
  create(store: Store, island: Island | undefined, handle: number, info: number): XmlNode;
  /** Undefined for anything but a node. */
  addressOf(value: unknown): Address | undefined;
  settle(node: XmlNode, island: Island | undefined): void;
};

export function nodeFor(store: Store, island: Island | undefined, handle: number, info: number): XmlNode {
  let node = island === undefined ? store.nodes[handle] : island.get(handle);
  if (node !== undefined) return node;
  node = access.create(store, island, handle, info);
  if (island === undefined) store.nodes[handle] = node;
  else island.add(handle, node);
  return node;
}

export function oneNode(store: Store, island: Island | undefined, results: Results): XmlNode | undefined {
  return results === 0 ? undefined : nodeFor(store, island, shared[0], shared[1]);
}

export function nodeList(store: Store, island: Island | undefined, results: Results): XmlNode[] {
  const words = wordsIn(results);
  const nodes: XmlNode[] = new Array(countOf(results) >> 1);
  for (let i = 0; i < nodes.length; i++) nodes[i] = nodeFor(store, island, words[2 * i], words[2 * i + 1]);
  return nodes;
}

/** For nodes that may be in the document, or in any of `islands`. */
export function scatteredNodeList(store: Store, islands: (Island | undefined)[], results: Results): XmlNode[] {
  const words = copyOf(results);
  const byTop = new Map(islands.map((island) => [island?.claim.top ?? TOP, island]));
  return Array.from({ length: words.length / 2 }, (_, i) => {
    addon.relative(store.id, words[2 * i], Relation.top, undefined);
    return nodeFor(store, byTop.get(shared[0]), words[2 * i], words[2 * i + 1]);
  });
}

/** Moves the handles that follow their count, which is at `words[at]`. */
function move(store: Store, words: Uint32Array, at: number, from: Island | undefined, to: Island | undefined): void {
  for (let i = 1; i <= words[at]; i++) {
    const handle = words[at + i];
    const node = from ? from.get(handle) : store.nodes[handle];
    if (node === undefined) continue;
    if (from) from.delete(handle);
    else store.nodes[handle] = undefined;
    if (to) to.add(handle, node);
    else store.nodes[handle] = node;
    access.settle(node, to);
  }
}

/** Gives each subtree that an edit removed from `from` an island of its own. */
export function settleRemoved(store: Store, from: Island | undefined, results: Results): void {
  if (results === 0) return;
  const words = wordsIn(results);
  for (let at = 0; at < countOf(results); at += words[at] + 1) {
    move(store, words, at, from, store.newIsland(words[at + 1]));
  }
}

/** After a node was inserted into `to`, moves it and all below it there. */
export function settleInserted({ store, island, handle }: Address, to: Island | undefined): void {
  if (island === to) return;
  if (island?.claim.top === handle) island.claim.top = 0;
  move(store, wordsIn(addon.handlesBelow(store.id, handle)), 0, island, to);
}
