// The state machine of a writer's output, with its backpressure. Targets only report what happens to them; every
// promise of the writer is settled from here.
import { editError } from "../engine/error.js";
import { type Target, targetFor } from "./targets.js";

/** It goes from "open" through "ending" to "ended", or from either of the first two to "failed". */
type State =
  | { is: "open" | "ended" }
  /** `isAwaited` once `endAsync` has been called. */
  | { is: "ending"; isAwaited: boolean }
  | { is: "failed"; error: unknown };

export class Outlet {
  readonly #target: Target;
  readonly #onStop: () => void;
  #state: State = { is: "open" };
  readonly #waiting: (() => void)[] = [];

  /** `onStop` is called once, when no more can be written. */
  constructor(target: unknown, atomic: boolean | undefined, onStop: () => void) {
    this.#onStop = onStop;
    this.#target = targetFor(target, atomic, {
      hasRoom: () => this.#wake(),
      ended: () => this.#state.is === "ending" && this.#become({ is: "ended" }),
      failed: (error) => this.fail(error),
    });
  }

  get isLive(): boolean {
    return this.#target.isLive;
  }

  get isOpen(): boolean {
    return this.#state.is === "open";
  }

  expectOpen(): void {
    if (this.#state.is === "open") return;
    this.#throwFailure();
    throw editError("The writer has ended");
  }

  write(chunk: Uint8Array): void {
    this.expectOpen();
    this.#failOnThrow(() => this.#target.write(chunk));
  }

  /** Undefined if there is nothing to wait for and no failure to report. */
  whenReady(): Promise<void> | undefined {
    const isFull = (): boolean => this.isOpen && this.#target.isFull();
    return isFull() || this.#state.is === "failed" ? this.#waitWhile(isFull) : undefined;
  }

  end(): void {
    if (this.isOpen) {
      this.#become({ is: "ending", isAwaited: false });
      this.#failOnThrow(() => this.#target.end());
    }
    this.#throwFailure();
  }

  /** Every call gets the same outcome, also after `end`. */
  async endAsync(): Promise<void> {
    const state = this.#state;
    if (state.is === "open" || (state.is === "ending" && !state.isAwaited)) {
      this.#become({ is: "ending", isAwaited: true });
      this.#failOnThrow(() => this.#target.endAsync());
    }
    await this.#waitWhile(() => this.#state.is === "ending");
  }

  /** It leaves a plain `end` alone, so that it can stand in a `finally` block. */
  abort(): void {
    const state = this.#state;
    if (state.is !== "open" && !(state.is === "ending" && state.isAwaited)) return;
    const error = editError("The writer was aborted");
    if (state.is === "ending" && this.#target.cancelEnd) this.#target.cancelEnd(error);
    else this.fail(error);
  }

  /** Only the first failure counts, and none after the end. */
  fail(error: unknown): void {
    if (this.#state.is === "ended" || this.#state.is === "failed") return;
    this.#become({ is: "failed", error });
    this.#target.abort();
  }

  #become(state: State): void {
    const wasOpen = this.isOpen;
    this.#state = state;
    if (wasOpen) this.#onStop();
    this.#wake();
  }

  #wake(): void {
    for (const resume of this.#waiting.splice(0)) resume();
  }

  async #waitWhile(mustWait: () => boolean): Promise<void> {
    while (mustWait()) await new Promise<void>((resume) => this.#waiting.push(resume));
    this.#throwFailure();
  }

  #failOnThrow(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.fail(error);
    }
    this.#throwFailure();
  }

  #throwFailure(): void {
    if (this.#state.is === "failed") throw this.#state.error;
  }
}
