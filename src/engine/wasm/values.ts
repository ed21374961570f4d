/** The JavaScript values that the module is working with. It knows each by its index, and 0 is its null. */
export class Values {
  readonly #items: unknown[] = [undefined];
  #count = 1;

  get count(): number {
    return this.#count;
  }

  add(value: unknown): number {
    this.#items[this.#count] = value;
    return this.#count++;
  }

  get<T = unknown>(index: number): T {
    return this.#items[index] as T;
  }

  /** Lets go of all that was added since there were `count`. */
  dropTo(count: number): void {
    while (this.#count > count) this.#items[--this.#count] = undefined;
  }
}
