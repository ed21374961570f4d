import type { Resource } from "../../types/addon.js";
import { expectString, isPlainObject, wrongArgument } from "../arguments.js";
import { type Namespaces, namespacesWith } from "../convert/object-keys.js";
import { type Attributes, expectText } from "../convert/tree.js";
import { expectEncoding } from "../edit/prolog.js";
import { StepWriter } from "../edit/step-writer.js";
import { isUnicode, UTF8 } from "../encoding/labels.js";
import { repertoiresOf } from "../encoding/repertoires.js";
import { addon } from "../engine/addon.js";
import { editError } from "../engine/error.js";
import { PrintFlag, Step, TOP } from "../engine/numbers.js";
import { Store } from "../engine/store.js";
import { runtime } from "../runtime/index.js";
import { pieceEncoder } from "../write/chunks.js";
import { saveBuffer } from "../write/document.js";
import { attributeSorter, checkSaveFileOptions, type SaveFileOptions, writeOptionsFor } from "../write/options.js";
import { PlainPrinter, suitsPlainPrinter } from "../write/plain-printer.js";
import { printFrom, printStartTag } from "./plain-trees.js";
import { type Target, targetFor } from "./targets.js";

const CHUNK_BYTES = 1 << 16;
const DONE = Promise.resolve();

const printTag = (printer: PlainPrinter, [name, attrs]: [string, Attributes | undefined]): void =>
  printStartTag(printer, name, attrs);

/** writer.ts describes its members. The plain printer has the open elements, and the engine prints what that cannot. */
export class XmlWriter {
  readonly #plain: PlainPrinter;
  readonly #isPlain: boolean;
  readonly #engine: Resource;
  readonly #sortNames: ((names: string[]) => string[]) | undefined;
  readonly #encode: ((utf8: Uint8Array) => Uint8Array) | undefined;
  readonly #target: Target;
  /** The byte-order mark and the declaration, until they are written. */
  #head: Uint8Array | undefined;
  /** For each depth. */
  readonly #namespaces: Namespaces[] = [new Map()];
  #hasRoot = false;
  #isBusy = false;
  #willFlush = false;
  #owesTurn = false;
  /** What any further call throws. */
  #stop: { error: unknown; hasEnded?: boolean } | undefined;

  constructor(target: unknown, given: SaveFileOptions | undefined) {
    const { atomic, ...options } = checkSaveFileOptions(given);
    const encoding = options.encoding === undefined ? UTF8 : expectEncoding(options.encoding);
    const empty = new Store();
    empty.id = addon.createDocument(empty, false);
    const repertoire = isUnicode(encoding) ? undefined : repertoiresOf(encoding).writable;
    this.#head = saveBuffer(empty, options);
    this.#engine = addon.openPrinter({ ...writeOptionsFor(empty, TOP, options), repertoire });
    empty.dispose();
    this.#plain = new PlainPrinter(options);
    this.#isPlain = suitsPlainPrinter(options) && !repertoire;
    this.#sortNames = attributeSorter(options);
    this.#encode = encoding === UTF8 ? undefined : pieceEncoder(encoding);
    this.#target = targetFor(target, atomic);
  }

  open(name: string, attrs?: Attributes): this {
    if (/^[#?]/.test(expectString(name, "name"))) throw wrongArgument("name", "the name of an element", name);
    if (attrs !== undefined && !isPlainObject(attrs)) throw wrongArgument("attrs", "an object", attrs);
    this.#begin();
    try {
      const outer = this.#namespaces[this.#plain.depth];
      const isPlain =
        this.#canBePlain() && !this.#plain.mayNameInline(name) && this.#plain.tries(printTag, [name, attrs]);
      this.#enter(isPlain ? outer : this.#openWithEngine(name, attrs ?? {}, outer));
    } finally {
      this.#isBusy = false;
    }
    return this.#passOn();
  }

  close(): this {
    this.#check();
    if (this.#plain.depth === 0) throw editError("There is no open element to close");
    this.#plain.close();
    this.#namespaces.pop();
    this.#plain.boundPrefixes = this.#namespaces[this.#plain.depth];
    return this.#passOn();
  }

  write(...items: unknown[]): this {
    this.#begin();
    try {
      if (!(this.#canBePlain() && this.#plain.tries(printFrom, items))) this.#printWithEngine(items, 0);
    } finally {
      this.#isBusy = false;
    }
    return this.#passOn();
  }

  drain(): Promise<void> {
    if (this.#stop) return this.#stop.hasEnded ? DONE : Promise.reject(this.#stop.error);
    const waiting = this.#target.whenReady() ?? (this.#owesTurn ? runtime.nextTurn() : undefined);
    this.#owesTurn = false;
    return waiting ? waiting.catch((error) => this.#fail(error)) : DONE;
  }

  end(): void {
    if (this.#finish()) this.#guarded(() => this.#target.end());
  }

  async endAsync(): Promise<void> {
    if (this.#finish()) await this.#target.endAsync().catch((error) => this.#fail(error));
  }

  abort(): void {
    if (this.#stop) return;
    this.#halt({ error: editError("The writer was aborted") });
    this.#target.abort();
  }

  [Symbol.dispose](): void {
    this.abort();
  }

  #check(): void {
    if (this.#stop) throw this.#stop.error;
    if (this.#isBusy) throw editError("The writer is in the middle of another call");
  }

  /** For a call that runs the caller's code: a getter, a comparator or the target. */
  #begin(): void {
    this.#check();
    this.#isBusy = true;
  }

  /** The engine keeps track of the top level. */
  #canBePlain(): boolean {
    return this.#isPlain && this.#plain.depth > 0;
  }

  #enter(namespaces: Namespaces): void {
    this.#namespaces.push(namespaces);
    this.#plain.boundPrefixes = namespaces;
  }

  #openWithEngine(name: string, attrs: Attributes, outer: Namespaces): Namespaces {
    const entries = Object.entries(attrs).filter(([, value]) => value !== undefined);
    const texts = Object.fromEntries(entries.map(([key, value]) => [key, expectText(value, `the attribute "${key}"`)]));
    this.#printWithEngine([[name, texts]], PrintFlag.isStartTag);
    this.#plain.enterPrinted(name, texts);
    return namespacesWith(outer, texts);
  }

  #printWithEngine(items: unknown[], flags: number): void {
    const plain = this.#plain;
    const steps = new StepWriter();
    if (plain.depth > 0) {
      const namespaces = this.#namespaces[plain.depth];
      steps.open("r", namespaces.size);
      for (const [prefix, uri] of namespaces) {
        steps.text(prefix === "" ? "xmlns" : `xmlns:${prefix}`);
        steps.text(uri);
      }
      steps.word(Step.close);
    }
    for (const item of items) steps.tree(item);
    if (this.#stop) throw this.#stop.error;
    const [bytes, found] = addon.print(
      this.#engine,
      ...steps.finish(),
      plain.depth,
      plain.flags | flags,
      this.#sortNames,
    );
    this.#hasRoot ||= (found & PrintFlag.hasRoot) !== 0;
    plain.addPrinted(bytes, found & ~PrintFlag.hasRoot);
  }

  #passOn(): this {
    if (this.#plain.out.size >= CHUNK_BYTES) {
      this.#flush();
      // Else a loop that awaits `drain` on a target that is never full would starve the event loop.
      this.#owesTurn = true;
    } else if (this.#target.isLive && !this.#willFlush) {
      this.#willFlush = true;
      runtime.nextTurn().then(() => this.#flushLate());
    }
    return this;
  }

  /** A failure here is thrown by the next call. */
  #flushLate(): void {
    this.#willFlush = false;
    try {
      this.#flush();
    } catch {
      return;
    }
  }

  #flush(): void {
    const { out } = this.#plain;
    this.#begin();
    this.#guarded(() => {
      if (this.#head?.length) this.#target.write(this.#head);
      this.#head = undefined;
      if (out.size > 0) this.#target.write(this.#encode?.(out.view()) ?? out.view());
    });
    out.size = 0;
    this.#isBusy = false;
  }

  /** False if it has ended before. */
  #finish(): boolean {
    if (this.#stop?.hasEnded) return false;
    this.#check();
    if (!this.#hasRoot) this.#fail(editError("A document needs a root element, and none was written"));
    while (this.#plain.depth > 0) this.close();
    this.#flush();
    this.#check();
    this.#halt({ error: editError("The writer has ended"), hasEnded: true });
    return true;
  }

  #guarded(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): never {
    this.#halt({ error });
    this.#target.abort();
    throw error;
  }

  #halt(stop: { error: unknown; hasEnded?: boolean }): void {
    if (!this.#stop) addon.close(this.#engine);
    this.#stop = stop;
  }
}
