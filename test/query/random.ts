/** A seeded generator, so that a failure can be run again. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A whole number from 0 up to, but not including, `count`. */
  below(count: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * count);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** Calls one of the functions. */
  one<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  /** Joins from `fewest` to `most` results of `make`. */
  repeat(fewest: number, most: number, make: () => string, separator = ""): string {
    return Array.from({ length: fewest + this.below(most - fewest + 1) }, make).join(separator);
  }
}
