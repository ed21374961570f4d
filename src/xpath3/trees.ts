// The documents that one run has met, by the numbers that the engine knows them by.
import { type DocumentStore, documentFor, newStore } from "../dom/document.js";
import type { XmlNode } from "../dom/node.js";
import { type Address, nodeFor, scatteredNodeList } from "../engine/handles.js";

interface Tree {
  store: DocumentStore;
  id: number;
  /** The removed subtrees that nodes were given from. */
  islands: Set<Address<XmlNode>["island"]> | undefined;
  release(): void;
}

/** Each is held from when it is met until `release`, so nothing can edit, move or free it meanwhile. */
export class Trees {
  readonly #trees: Tree[] = [];
  readonly #numbers = new Map<DocumentStore, number>();
  #arriving: DocumentStore | undefined = undefined;

  #numberOf(store: DocumentStore): number {
    const known = this.#numbers.get(store);
    if (known !== undefined) return known;
    this.#numbers.set(store, this.#trees.length);
    return this.#trees.push({ store, id: store.id, islands: undefined, release: store.hold() }) - 1;
  }

  /** The tree's number, the document's, and the node's. */
  locate({ store, island, handle }: Address<XmlNode>): [number, number, number] {
    store.check();
    const number = this.#numberOf(store as DocumentStore);
    const tree = this.#trees[number];
    if (island) tree.islands = (tree.islands ?? new Set([undefined])).add(island);
    return [number, tree.id, handle];
  }

  nodeAt(number: number, handle: number, info: number): XmlNode {
    const { store, islands } = this.#trees[number];
    if (islands) return scatteredNodeList(store, [...islands], Uint32Array.of(handle, info))[0];
    return nodeFor(store, undefined, handle, info);
  }

  get stores(): DocumentStore[] {
    return this.#trees.map(({ store }) => store);
  }

  storeAt(number: number): DocumentStore {
    return this.#trees[number].store;
  }

  /** For a document that the run made: first it gives the owner, and then, for the document's number, the tree's. */
  adopt(id?: number): object | number {
    if (id === undefined) {
      this.#arriving = newStore();
      return this.#arriving;
    }
    const store = this.#arriving as DocumentStore;
    store.id = id;
    documentFor(store);
    return this.#numberOf(store);
  }

  /** Throws if a function of the caller's disposed of one. */
  check(): void {
    for (const { store } of this.#trees) store.check();
  }

  release(): void {
    for (const tree of this.#trees) tree.release();
  }
}
