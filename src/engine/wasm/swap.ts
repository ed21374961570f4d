// Nothing tells WebAssembly that a document was dropped inside a synchronous loop: finalizers wait for the event loop,
// and a WeakRef holds its target until then. So a document that lies unused is packed into bytes that only its store
// holds, which the garbage collector frees like any others. If it is used after all, it is unpacked, and is then left
// alone for longer.
//
// Time is measured here in bytes: the total size of the documents that the program has made.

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
  /** How many calls into the engine had ended when its number was last asked for. */
  usedAtCall: number;
  /** The time of the last sweep that found it used. */
  idleSince: number;
  /** How long it may lie unused before it is packed. */
  patience: number;
  /** A call into the engine is working on it. */
  isPinned: boolean;
  packed: { tree: Pieces; context: Pieces; waiting?: ((id: number) => void)[] } | undefined;
}

const LEAST_GROWTH = 16 << 20;
const ADDRESS_SPACE = 2 ** 32;

const isOutOfMemory = (error: unknown): boolean => (error as { code?: string }).code === "ERR_XML_LIMIT";

export class Swap {
  readonly #engine: Swapping;
  readonly #calls: { count: number };
  /** By the engine's number. */
  readonly #resident: (Lease | undefined)[] = [];
  #bytes = 0;
  /** The part of `#bytes` that is not new since the last sweep. A document that is unpacked is not new. */
  #oldBytes = 0;
  #timeOfSweep = 0;
  #callOfSweep = 0;
  #lastOut: Pieces | undefined;
  #lastIn: Pieces | undefined;

  /** `calls` counts the calls into the engine that have ended. */
  constructor(engine: Swapping, calls: { count: number }) {
    this.#engine = engine;
    this.#calls = calls;
  }

  /** The documents in the engine have grown by this much, or shrunk. */
  noteGrowth(bytes: number): void {
    this.#bytes += bytes;
    this.#oldBytes = Math.min(this.#oldBytes, this.#bytes);
  }

  /**
   * To be called before a document is made, while no number of another is on its way to the engine. A sweep waits for
   * growth in proportion to what the last one left, so swapping never costs much more than making the documents did.
   */
  makeRoom(): void {
    const growth = this.#bytes - this.#oldBytes;
    if (growth > LEAST_GROWTH && growth > Math.min(this.#oldBytes / 2, (ADDRESS_SPACE - this.#oldBytes) / 8)) {
      this.#sweep();
    }
  }

  /** For when memory has run out. Says whether there was anything to pack. */
  packAll(): boolean {
    return this.#packWhere(() => true);
  }

  lease(id: number): Lease {
    // The call that made the document has ended, so the next one may pack it to make room.
    const usedAtCall = this.#calls.count - 1;
    const lease = { id, usedAtCall, idleSince: 0, patience: 0, isPinned: false, packed: undefined };
    this.#resident[id] = lease;
    return lease;
  }

  /** The document's number, which holds until the next call into the engine has ended, or a document is made. */
  use(lease: Lease): number {
    if (lease.id === 0) this.#bringBack(lease);
    lease.usedAtCall = this.#calls.count;
    return lease.id;
  }

  /** Does `work` now, or when the document is next unpacked. It does not count as a use. */
  whenResident({ id, packed }: Lease, work: (id: number) => void): void {
    if (!packed) return void work(id);
    packed.waiting ??= [];
    packed.waiting.push(work);
  }

  end({ id }: Lease): void {
    this.#resident[id] = undefined;
    this.#engine.dispose(id);
  }

  #now(): number {
    return this.#timeOfSweep + this.#bytes - this.#oldBytes;
  }

  #sweep(): void {
    const now = this.#now();
    const isCrowded = this.#bytes > ADDRESS_SPACE / 2;
    this.#packWhere((lease) => {
      if (lease.usedAtCall < this.#callOfSweep) return isCrowded || now - lease.idleSince > lease.patience;
      lease.idleSince = now;
      return false;
    });
    this.#callOfSweep = ++this.#calls.count;
  }

  #packWhere(isUnneeded: (lease: Lease) => boolean): boolean {
    const before = this.#bytes;
    this.#timeOfSweep = this.#now();
    try {
      for (const lease of this.#resident) if (lease && isUnneeded(lease) && !lease.isPinned) this.#swapOut(lease);
    } catch (error) {
      // If JavaScript has no memory for its bytes, a document stays where it is.
      if (!isOutOfMemory(error)) throw error;
    }
    this.#oldBytes = this.#bytes;
    return this.#bytes < before;
  }

  #swapOut(lease: Lease): void {
    const [tree, context = this.#lastOut as Pieces] = this.#engine.swapOut(lease.id);
    this.#resident[lease.id] = undefined;
    this.#lastOut = context;
    lease.id = 0;
    lease.packed = { tree, context };
    if (lease.usedAtCall >= this.#callOfSweep) lease.idleSince = this.#timeOfSweep;
  }

  #bringBack(lease: Lease): void {
    // A call may take several documents. The numbers that were given out for it must hold.
    const pendingCall = this.#calls.count;
    try {
      this.#swapIn(lease);
    } catch (error) {
      if (!isOutOfMemory(error) || !this.#packWhere((other) => other.usedAtCall < pendingCall)) throw error;
      this.#swapIn(lease);
    } finally {
      this.#calls.count = pendingCall;
    }
    lease.patience = Math.max(2 * lease.patience, this.#now() - lease.idleSince);
  }

  #swapIn(lease: Lease): void {
    const { tree, context, waiting = [] } = lease.packed as NonNullable<Lease["packed"]>;
    const before = this.#bytes;
    lease.id = this.#engine.swapIn(tree, context === this.#lastIn ? undefined : context);
    this.#oldBytes += this.#bytes - before;
    this.#resident[lease.id] = lease;
    this.#lastIn = context;
    lease.packed = undefined;
    for (const work of waiting) work(lease.id);
  }
}
