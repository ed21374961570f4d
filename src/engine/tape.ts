import type { Tape } from "../../types/addon.js";

/** Sets a key that a document chose, so that `__proto__` is a key like any other. */
export function setOwn<T>(target: Record<string, T>, key: string, value: T): void {
  if (key === "__proto__") {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    target[key] = value;
  }
}

/** Reads what native/base/tape.h wrote. */
export class TapeReader {
  private readonly words: Uint32Array;
  private readonly narrow: string;
  private readonly wide: string;
  private at = 0;
  private narrowAt = 0;
  private wideAt = 0;

  constructor(tape: Tape) {
    this.words = tape[0];
    this.narrow = tape[1];
    this.wide = tape[2];
  }

  /** Another reader, at the same place. */
  fork(): TapeReader {
    return Object.assign(Object.create(TapeReader.prototype), this);
  }

  /** How many words have been read. */
  place(): number {
    return this.at;
  }

  hasMore(): boolean {
    return this.at < this.words.length;
  }

  word(): number {
    return this.words[this.at++];
  }

  large(): number {
    return this.word() * 2 ** 32 + this.word();
  }

  text(): string {
    const word = this.word();
    if (word & 1) {
      const start = this.wideAt;
      this.wideAt = start + (word >>> 1);
      return this.wide.slice(start, this.wideAt);
    }
    const start = this.narrowAt;
    this.narrowAt = start + (word >>> 1);
    return this.narrow.slice(start, this.narrowAt);
  }

  optionalText(): string | undefined {
    return this.word() ? this.text() : undefined;
  }

  /** `count` pairs of a name's number and a text. */
  attributes(count: number, names: { nameOf(id: number): string }): Record<string, string> {
    const attributes: Record<string, string> = {};
    for (let i = 0; i < count; i++) setOwn(attributes, names.nameOf(this.word()), this.text());
    return attributes;
  }
}
