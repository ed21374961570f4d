import type { Encoding } from "../encoding/labels.js";
import { addon, swap } from "./addon.js";
import type { XmlError } from "./error.js";
import { Island } from "./island.js";
import type { Lease, Swap } from "./wasm/swap.js";

/** How a preserved source was encoded. */
export interface Origin {
  /** Undefined for a string. */
  encoding: Encoding | undefined;
  bom: boolean;
  /** What its declaration said. */
  declared: string | undefined;
  /** Kept for the encodings in which a save might spell a character otherwise. */
  bytes?: Uint8Array;
}

/** What JavaScript knows of a document besides its tree. A clone gets a copy. */
export interface Facts {
  file?: string;
  url?: string;
  origin?: Origin;
  /** The one that the program set on `declaration`. */
  chosenEncoding?: Encoding;
  /** An HTML doctype whose name XML forbids, and what the addon made of it. */
  oddDoctype?: { given: { name: string; publicId?: string; systemId?: string }; asRead: string };
  /** Where the faults are not the addon's. */
  findErrors?: () => XmlError[];
  /** Texts that an HTML parser found in raw-text elements, and that can be written back as they are. */
  parsedRawTexts?: ReadonlySet<string>;
}

/** Owns a native document, which is freed when this is disposed or collected. Every node refers to it. */
export class Store<Node = unknown, Document = unknown> {
  /** Until an edit, what the addon said of a node when it was met still holds. */
  isPristine = true;
  /** By handle, the nodes that are in the document. */
  nodes: (Node | undefined)[] = [];
  /** By the addon's number. */
  names: (string | undefined)[] = [];
  document: Document | undefined = undefined;
  facts: Facts | undefined = undefined;
  #islands: FinalizationRegistry<{ top: number }> | undefined = undefined;

  #id = 0;
  #lease: Lease | undefined = undefined;

  constructor() {
    swap?.makeRoom();
  }

  /** The addon's number for the document; 0 once it is disposed. Making another document may change it. */
  get id(): number {
    return this.#lease === undefined ? this.#id : (swap as Swap).use(this.#lease);
  }

  set id(id: number) {
    this.#id = id;
    this.#lease = swap?.lease(id);
  }

  get isDisposed(): boolean {
    return this.#id === 0;
  }

  nameOf(id: number): string {
    return this.names[id] ?? this.#fetchName(id);
  }

  #fetchName(id: number): string {
    const name = addon.name(this.id, id);
    this.names[id] = name;
    return name;
  }

  /** Throws if the document is disposed. */
  check(): void {
    if (this.isDisposed) addon.name(0, 0);
  }

  /** The number to pass to a call that edits. */
  forEditing(): number {
    this.isPristine = false;
    return this.id;
  }

  newIsland(top: number): Island<Node> {
    this.#islands ??= new FinalizationRegistry((claim) => {
      if (!this.isDisposed) addon.freeRemoved(this.id, claim.top);
    });
    const island = new Island<Node>(top);
    this.#islands.register(island, island.claim);
    return island;
  }

  dispose(): void {
    if (this.#lease) swap?.end(this.#lease);
    else addon.dispose(this.#id);
    this.#id = 0;
    this.#lease = undefined;
    this.isPristine = false;
    this.nodes = [];
    this.names = [];
    this.facts = undefined;
  }
}
