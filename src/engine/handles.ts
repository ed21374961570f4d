// An identity map: one wrapper object for each node that JavaScript has seen, kept in its document's table or, for a
// removed subtree, in its Island.
import type { Results } from "../../types/addon.js";
import { addon, copyOf, countOf, shared, wordsIn } from "./addon.js";
import type { Island } from "./island.js";
import { Relation, TOP } from "./numbers.js";
import type { Store } from "./store.js";

/** Where a node is. Without an island, it is in the document. `Node` is the class of dom/, which is not known here. */
export interface Address<Node = unknown> {
  readonly store: Store<Node>;
  readonly island: Island<Node> | undefined;
  readonly handle: number;
}

type Home<Node = unknown> = Island<Node> | undefined;

/** The way to a node's private fields. XmlNode fills it in, since it is built on this module. */
export const access = {} as {
  create(store: Store, island: Home, handle: number, info: number): unknown;
  /** Undefined for anything but a node. */
  addressOf(value: unknown): Address | undefined;
  /** Its type and HAS_NO_ELEMENTS, while its document is as it was read. */
  traitsOf(node: unknown): number | undefined;
  settle(node: unknown, island: Home): void;
};

export function nodeFor<Node>(store: Store<Node>, island: Home<Node>, handle: number, info: number): Node {
  let node = island === undefined ? store.nodes[handle] : island.get(handle);
  if (node !== undefined) return node;
  node = access.create(store, island, handle, info) as Node;
  if (island === undefined) store.nodes[handle] = node;
  else island.add(handle, node);
  return node;
}

export function oneNode<Node>(store: Store<Node>, island: Home<Node>, results: Results): Node | undefined {
  return results === 0 ? undefined : nodeFor(store, island, shared[0], shared[1]);
}

export function nodeList<Node>(store: Store<Node>, island: Home<Node>, results: Results): Node[] {
  const words = wordsIn(results);
  const nodes: Node[] = new Array(countOf(results) >> 1);
  for (let i = 0; i < nodes.length; i++) nodes[i] = nodeFor(store, island, words[2 * i], words[2 * i + 1]);
  return nodes;
}

/** For nodes that may be in the document, or in any of `islands`. */
export function scatteredNodeList<Node>(store: Store<Node>, islands: Home<Node>[], results: Results): Node[] {
  const words = copyOf(results);
  const byTop = new Map(islands.map((island) => [island?.claim.top ?? TOP, island]));
  return Array.from({ length: words.length / 2 }, (_, i) => {
    addon.relative(store.id, words[2 * i], Relation.top, undefined);
    return nodeFor(store, byTop.get(shared[0]), words[2 * i], words[2 * i + 1]);
  });
}

/** Moves the handles that follow their count, which is at `words[at]`. */
function move(store: Store, words: Uint32Array, at: number, from: Home, to: Home): void {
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
export function settleRemoved(store: Store, from: Home, results: Results): void {
  if (results === 0) return;
  const words = wordsIn(results);
  for (let at = 0; at < countOf(results); at += words[at] + 1) {
    move(store, words, at, from, store.newIsland(words[at + 1]));
  }
}

/** After a node was inserted into `to`, moves it and all below it there. */
export function settleInserted({ store, island, handle }: Address, to: Home): void {
  if (island === to) return;
  if (island?.claim.top === handle) island.claim.top = 0;
  move(store, wordsIn(addon.handlesBelow(store.id, handle)), 0, island, to);
}
