import { STATUS } from "./wire.js";

const SWEEP_AFTER_HANDLES = 1024;
/** Low enough for a process that is limited to 256 file descriptors. */
const COLLECT_AFTER_RESOURCES = 100;
const COLLECT_AFTER_BYTES = 64 * 2 ** 20;
/** Asking for the process's memory costs as much as several calls. */
const MEASURE_EVERY_MS = 10;

class Itself {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is how a subclass gives any object a private field
    return object;
  }
}

/** The number that an object was last given. A Map would cost more, and keep young objects alive for longer. */
class Stamp extends Itself {
  #id = 0;

  static read = (object: object): number => (#id in object ? object.#id : 0);

  static write(object: object, id: number): void {
    (#id in object ? object : new Stamp(object)).#id = id;
  }
}

/** The objects that a script holds, by number. One object has one number, which keeps `==` true. */
export class Handles {
  // Luau keeps its side in an array, so numbers start at 1 and are used again.
  readonly #objects: (object | undefined)[] = [undefined];
  readonly #closers = new Map<object, () => void>();
  #free: number[] = [];
  #added = 0;
  #sweepAt = SWEEP_AFTER_HANDLES;
  #measureAt = 0;
  #collectAt = COLLECT_AFTER_RESOURCES;
  #memory = process.memoryUsage.rss();
  #isUnderPressure = false;

  idOf(object: object): number {
    let id = Stamp.read(object);
    if (this.#objects[id] === object) return id;
    id = this.#free.pop() ?? this.#objects.length;
    this.#objects[id] = object;
    Stamp.write(object, id);
    this.#added++;
    return id;
  }

  get(id: number): object | undefined {
    return this.#objects[id];
  }

  /** Has `close` run when the script drops `object`, or ends. */
  own(object: object, close: () => void): void {
    this.#closers.set(object, close);
    if (this.#closers.size >= this.#collectAt) this.#isUnderPressure = true;
  }

  /** Leaves `object` open. */
  disown(object: object): void {
    this.#closers.delete(object);
  }

  /**
   * The status for the next value. Luau collects by its own heap, where a huge document or an open file is a few
   * bytes, so it has to be told when they pile up.
   */
  status(): number {
    if (this.#added > 0 && performance.now() >= this.#measureAt) this.#measure();
    if (this.#isUnderPressure) return STATUS.collect;
    return this.#added >= this.#sweepAt ? STATUS.sweep : STATUS.value;
  }

  #measure(): void {
    const memory = process.memoryUsage.rss();
    if (memory - this.#memory > COLLECT_AFTER_BYTES) this.#isUnderPressure = true;
    this.#memory = Math.min(memory, this.#memory);
    this.#measureAt = performance.now() + MEASURE_EVERY_MS;
  }

  /** Releases every object whose byte in `live` is 0. */
  sweep(live: Uint8Array): void {
    this.#free = [];
    for (let id = this.#objects.length - 1; id > 0; id--) {
      if (live[id]) continue;
      this.#free.push(id);
      const object = this.#objects[id];
      if (object === undefined) continue;
      this.#objects[id] = undefined;
      if (this.#closers.has(object)) this.#close(object);
    }
    this.#added = 0;
    this.#sweepAt = Math.max(SWEEP_AFTER_HANDLES, this.#objects.length / 2);
    if (!this.#isUnderPressure) return;
    this.#isUnderPressure = false;
    this.#collectAt = this.#closers.size + COLLECT_AFTER_RESOURCES;
    this.#memory = process.memoryUsage.rss();
  }

  closeAll(): void {
    for (const object of [...this.#closers.keys()].reverse()) this.#close(object);
  }

  #close(object: object): void {
    const close = this.#closers.get(object);
    this.#closers.delete(object);
    try {
      close?.();
    } catch {
      // The script has let go of it, so nobody is left to tell.
    }
  }
}
