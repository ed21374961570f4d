const CHUNK_LENGTH = 4096;
/** About 130 MB. A larger log could exhaust the heap, so what lies beyond it is read again. */
const MOST_CHUNKS = 4096;

/**
 * Records what a walk of an object got from its properties and from `toJSON`. Where `stringify` has to walk the object
 * again, it reads this instead, so that the caller's code runs once.
 */
export class ReadLog {
  private readonly chunks: unknown[][] = [[]];
  private last = this.chunks[0];
  private size = 0;
  private next = 0;
  private replayEnd = 0;

  get isReplaying(): boolean {
    return this.next < this.replayEnd;
  }

  /** To be asked before each record, so that none is cut short. */
  get hasRoom(): boolean {
    return this.chunks.length < MOST_CHUNKS;
  }

  rewind(): this {
    this.next = 0;
    this.replayEnd = this.size;
    return this;
  }

  add(value: unknown): void {
    const at = this.size++ % CHUNK_LENGTH;
    if (at === 0 && this.size > 1) {
      this.last = new Array(CHUNK_LENGTH);
      this.chunks.push(this.last);
    }
    this.last[at] = value;
  }

  /** What `read` gave the first time. */
  once<T>(read: () => T): T {
    if (this.isReplaying) return this.take() as T;
    const value = read();
    if (this.hasRoom) this.add(value);
    return value;
  }

  /** The properties that were added as a name and a value each, up to an `undefined`. */
  takeProperties(): object {
    const properties: Record<string, unknown> = Object.create(null);
    for (let name = this.take(); name !== undefined; name = this.take()) properties[name as string] = this.take();
    return properties;
  }

  private take(): unknown {
    const at = this.next++;
    return this.chunks[Math.floor(at / CHUNK_LENGTH)][at % CHUNK_LENGTH];
  }
}
