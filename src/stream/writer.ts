import type { Attributes } from "../convert/tree.js";
import type { Content } from "../dom/node.js";
import { lazy } from "../lazy.js";
import type { PathLike } from "../path/like.js";
import type { SaveFileOptions } from "../write/options.js";
import type { Writable } from "./targets.js";

const streams = lazy((): typeof import("./stream-writer.js") => require("./stream-writer.js"));

/** A path, a Node stream, or a function that takes each chunk and may return a promise for `drain` to wait for. */
export type WriterTarget = PathLike | Writable | ((chunk: Uint8Array) => unknown);

/** Writes one document, of any size. A call that is refused has written nothing. */
export interface XmlWriter {
  /** Writes a start tag. */
  open(name: string, attrs?: Attributes): this;
  /** Ends the element that was opened last. */
  close(): this;
  /** Writes text, trees, and nodes such as records. A string is always text. */
  write(...items: Content[]): this;
  /** Waits while the target is full. Await it now and then, or all the output piles up in a slow stream. */
  drain(): Promise<void>;
  /** Closes what is open, and then replaces the file or ends the stream. */
  end(): void;
  /** As `end`, and waits until all is written. A further call, or one after `end`, has the same outcome. */
  endAsync(): Promise<void>;
  /** Leaves a file as it was, and destroys a stream. It also stops an `endAsync` that waits; after `end`, it does nothing. */
  abort(): void;
  /** Aborts, unless `end` or `endAsync` has been called. */
  [Symbol.dispose](): void;
}

/**
 * Writes well-formed XML piece by piece, laid out as `save` does. A path is replaced atomically at `end`.
 * @example const out = writer("list.xml").open("list"); for (const row of rows) out.write(["item", row]); out.end();
 */
export function writer(target: WriterTarget, options?: SaveFileOptions): XmlWriter {
  return new (streams().XmlWriter)(target, options);
}
