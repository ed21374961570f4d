import type { Addon } from "../../types/addon.js";
import type { Bytes } from "./bytes.js";

export type Files = typeof import("../disk/for-documents.js");

/** A Node stream, or an object that emits the same events. */
export interface Emitter {
  on(event: "finish" | "close", listener: () => void): unknown;
  off(event: "finish" | "close", listener: () => void): unknown;
}

/** All that the XML core needs beyond the language itself. */
export interface Runtime {
  readonly longestString: number;
  readonly longestBytes: number;
  /** Memory of its own, which may hold anything. */
  allocate(size: number): Bytes;

  fromLatin1(bytes: Uint8Array): string;
  /** Little-endian. Both keep a lone surrogate. */
  fromUtf16(bytes: Uint8Array): string;
  writeUtf16(text: string, target: Uint8Array): void;
  /** Takes UTF-8 in pieces, and holds back a character that is cut. */
  utf8Decoder(): (bytes: Uint8Array, isLast: boolean) => string;
  toUtf8(text: string): Uint8Array;
  utf8Size(text: string): number;
  isUtf8(bytes: Uint8Array): boolean;
  /** The bytes that were deflated, with no header, and then written in Base64. */
  inflateBase64(text: string): Uint8Array;

  /** Lets timers and input run. */
  nextTurn(): Promise<void>;
  /**
   * Node's `finished`, for the writable side: it calls back when the stream is done with, for good or ill. It does not
   * listen for "error". The result removes its listeners.
   */
  finished(stream: Emitter, done: (error?: Error) => void): () => void;
  /** For a call that has no document on which to list the warning. */
  warn(warning: Error & { code: string }): void;
  isPathLike(value: unknown): boolean;
  /** An environment variable. */
  setting(name: string): string | undefined;
  /** These two throw, saying why, where they cannot be had. */
  files(): Files;
  loadAddon(): Addon;
}
