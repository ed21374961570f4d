// Nothing tells WebAssembly that a document was dropped inside a synchronous loop: finalizers wait for the event loop,
// and a WeakRef holds its target until then. So a document that lies unused is packed into bytes that only its store
// holds, which the garbage collector frees like any others. If it is used after all, it comes back.

type Pieces = Uint8Array[];

/** From native/binding/wasm/swapping.cpp. A context that is left out is the one of the call before. */
export interface Swapping {
  swapOut(id: number): [tree: Pieces, context: Pieces | undefined];
  swapIn(tree: Pieces, context: Pieces | undefined): number;
  dispose(id: number): void;
}

/** Where one document is. */
export interface Lease {
  /** The engine's number for it; 0 while it is packed. */
  id: number;
  /** Since the last sweep. */
  isUsed: boolean;
  /** A call into the engine is working on it. */
  isPinned: boolean;
  tree: Pieces | undefined;
  context: Pieces | undefined;
}

const LEAST_GROWTH = 16 << 20;

export class Swap {
  readonly #engine: Swapping;
  /** By the engine's number. */
  readonly #resident: (Lease | undefined)[] = [];
  #bytes = 0;
  /** The least that `#bytes` has been since the last sweep. */
  #floor = 0;
  #lastOut: Pieces | undefined;
  #lastIn: Pieces | undefined;

  constructor(engine: Swapping) {
    this.#engine = engine;
  }

  /** The documents in the engine have grown by this much, or shrunk. */
  noteGrowth(bytes: number): void {
    this.#bytes += bytes;
    this.#floor = Math.min(this.#floor, this.#bytes);
  }

  /**
   * To be called before a document is made, while no number of another is on its way to the engine. A sweep waits for
   * growth in proportion to what the last one left, so swapping never costs much more than making the documents did.
   */
  makeRoom(): void {
    if (this.#bytes - this.#floor > Math.max(LEAST_GROWTH, this.#floor / 2)) this.sweep(false);
  }

  /** Packs the documents that were not used since the last sweep, or all. Says whether there were any. */
  sweep(takesAll: boolean): boolean {
    const before = this.#bytes;
    try {
      for (const lease of this.#resident) {
        if (lease?.isUsed && !takesAll) lease.isUsed = false;
        else if (lease && !lease.isPinned) this.#swapOut(lease);
      }
    } catch (error) {
      // Without the memory to pack it, a document stays where it is.
      if ((error as { code?: string }).code !== "ERR_XML_LIMIT") throw error;
    }
    this.#floor = this.#bytes;
    return this.#bytes < before;
  }

  lease(id: number): Lease {
    const lease = { id, isUsed: true, isPinned: false, tree: undefined, context: undefined };
    this.#resident[id] = lease;
    return lease;
  }

  /** The document's number, which holds until the next document is made. */
  use(lease: Lease): number {
    if (lease.id === 0) this.#swapIn(lease);
    lease.isUsed = true;
    return lease.id;
  }

  end({ id }: Lease): void {
    this.#resident[id] = undefined;
    this.#engine.dispose(id);
  }

  #swapOut(lease: Lease): void {
    const [tree, context = this.#lastOut] = this.#engine.swapOut(lease.id);
    this.#resident[lease.id] = undefined;
    this.#lastOut = context;
    lease.id = 0;
    lease.tree = tree;
    lease.context = context;
  }

  #swapIn(lease: Lease): void {
    const { tree, context } = lease;
    lease.id = this.#engine.swapIn(tree as Pieces, context === this.#lastIn ? undefined : context);
    this.#resident[lease.id] = lease;
    this.#lastIn = context;
    lease.tree = lease.context = undefined;
  }
}
