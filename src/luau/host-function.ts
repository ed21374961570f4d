import { conversionFor } from "./conversions.js";
import type { Slot } from "./decode.js";
import { parseSignature, type Signature } from "./description.js";

/** `mustBlock` is set while Luau cannot wait: inside a callback, or when one is among the arguments. */
export type Invoke = (args: unknown[], mustBlock: boolean) => unknown;

/** How Luau takes a function's result. */
export const GIVES = {
  one: 0,
  /** A list of results, after their count. */
  several: 1,
  /** A list of an iterator's next items; an empty one at the end. */
  batch: 2,
} as const;

export const several = (...values: unknown[]): unknown[] => [values.length, ...values];

const EXTRA: Slot = { name: "an argument", conversion: conversionFor("unknown") };

/** A JavaScript function that Luau can call. */
export class HostFunction {
  readonly invoke: Invoke;
  readonly gives: number;
  /** Whether bytes that it returns are declared to be a string. */
  readonly givesString: boolean;
  /** As a script calls it, if it is a module's: "xml.parse". */
  name = "";
  /** Ends what it reads from, if it is an iterator. */
  close: (() => void) | undefined;
  readonly #slots: Slot[];
  readonly #rest: Slot;

  constructor(type: string, invoke: Invoke, gives: number = GIVES.one) {
    const { parameters, rest, result } = parseSignature(type) as Signature;
    this.invoke = invoke;
    this.gives = gives;
    this.givesString = /^string\??$/.test(result);
    this.#slots = parameters.map(({ name, type }) => ({ name, conversion: conversionFor(type) }));
    this.#rest = rest ? { name: rest.name, conversion: conversionFor(rest.type) } : EXTRA;
  }

  slot(index: number): Slot {
    return this.#slots[index] ?? this.#rest;
  }
}
