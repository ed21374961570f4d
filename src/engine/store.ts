import type { Encoding } from "../encoding/labels.js";
import { addon, swap } from "./addon.js";
import { changes } from "./changes.js";
import { editError, type XmlError } from "./error.js";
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

/** An element around a record. */
export interface Ancestor {
  readonly name: string;
  readonly attrs: Readonly<Record<string, string>>;
}

/** The records of a stream share these links. */
export interface Lineage {
  nearest: Ancestor;
  outer: Lineage | undefined;
}

export function ancestorsIn(innermost: Lineage | undefined): Ancestor[] {
  const ancestors: Ancestor[] = [];
  for (let link = innermost; link; link = link.outer) ancestors.push(link.nearest);
  return ancestors.reverse();
}

/** What JavaScript knows of a document besides its tree. A clone gets a copy. */
export interface Facts {
  file?: string;
  url?: string;
  origin?: Origin;
  /** For a preserved document: parses its text with the same entities, and keeps every node. */
  readWhole?: (text: string) => Store;
  lineage?: Lineage;
  /** The one that the program set on `declaration`. */
  chosenEncoding?: Encoding;
  /** An HTML doctype whose name XML forbids, and what the addon made of it. */
  oddDoctype?: { given: { name: string; publicId?: string; systemId?: string }; asRead: string };
  /** Those that are not the addon's. */
  warnings?: XmlError[];
  /** Where the faults are not the addon's. */
  findErrors?: () => XmlError[];
  /** Texts that an HTML parser found in raw-text elements, and that can be written back as they are. */
  parsedRawTexts?: ReadonlySet<string>;
}

function free(id: number, lease: Lease | undefined): void {
  if (lease) swap?.end(lease);
  else addon.dispose(id);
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
  /** A second reading of a preserved document, with its handles by ours. It lasts until an edit: see write/whole.ts. */
  twin: { store: Store; handles: Map<number, number> } | undefined = undefined;
  #islands: FinalizationRegistry<{ top: number }> | undefined = undefined;

  #id = 0;
  #lease: Lease | undefined = undefined;
  #isHeld = false;

  constructor() {
    swap?.makeRoom();
  }

  /** The addon's number for the document; 0 once it is disposed. It holds only until the next call has ended. */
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
    if (this.#isHeld) throw editError("A function of a query cannot edit the document that is being queried");
    this.#change();
    return this.id;
  }

  #change(): void {
    if (this.isPristine) changes.count++;
    this.isPristine = false;
    this.twin?.store.dispose();
    this.twin = undefined;
  }

  /** For a call into the engine that runs the caller's code. Meanwhile the document is not edited, moved or freed. */
  whileHeld<T>(call: (id: number) => T): T {
    const release = this.hold();
    try {
      return call(this.id);
    } finally {
      release();
    }
  }

  /** The same, until the result is called. A hold that starts during another ends before it. */
  hold(): () => void {
    if (this.#isHeld) return () => {};
    const [id, lease] = [this.id, this.#lease];
    this.#isHeld = true;
    if (lease) lease.isPinned = true;
    return () => {
      this.#isHeld = false;
      if (lease) lease.isPinned = false;
      if (this.isDisposed) free(id, lease);
    };
  }

  newIsland(top: number): Island<Node> {
    this.#islands ??= new FinalizationRegistry((claim) => {
      const freeIn = (id: number): void => addon.freeRemoved(id, claim.top);
      // Unpacking a document for this could fail, and nobody can catch what a finalizer throws.
      if (this.#lease) swap?.whenResident(this.#lease, freeIn);
      else if (!this.isDisposed) freeIn(this.#id);
    });
    const island = new Island<Node>(top);
    this.#islands.register(island, island.claim);
    return island;
  }

  dispose(): void {
    if (!this.#isHeld) free(this.#id, this.#lease);
    this.#id = 0;
    this.#lease = undefined;
    this.#change();
    this.nodes = [];
    this.names = [];
    this.facts = undefined;
  }
}
