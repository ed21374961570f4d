/**
 * The node objects of one removed subtree, by handle. Only they refer to it, so it is garbage-collected with the last
 * of them.
 */
export class Island<Node> {
  /** What the finalizer gets: the handle of the top, or 0 once that has been inserted again. */
  readonly claim: { top: number };
  // Most islands are one node, and a Map would triple their size.
  #firstHandle = 0;
  #first: Node | undefined = undefined;
  #others: Map<number, Node> | undefined = undefined;

  constructor(top: number) {
    this.claim = { top };
  }

  get(handle: number): Node | undefined {
    return handle === this.#firstHandle ? this.#first : this.#others?.get(handle);
  }

  add(handle: number, node: Node): void {
    if (this.#first === undefined) {
      this.#firstHandle = handle;
      this.#first = node;
    } else {
      this.#others ??= new Map();
      this.#others.set(handle, node);
    }
  }

  delete(handle: number): void {
    if (handle === this.#firstHandle) {
      this.#firstHandle = 0;
      this.#first = undefined;
    } else {
      this.#others?.delete(handle);
    }
  }
}
