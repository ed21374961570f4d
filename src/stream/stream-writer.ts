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
import { Outlet } from "./outlet.js";
import { printFrom, printStartTag } from "./plain-trees.js";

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
  readonly #outlet: Outlet;
  /** The byte-order mark and the declaration, until they are written. */
  #head: Uint8Array | undefined;
  /** For each depth. */
  readonly #namespaces: Namespaces[] = [new Map()];
  #hasRoot = false;
  #isBusy = false;
  #willFlush = false;
  #owesTurn = false;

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
    this.#outlet = new Outlet(target, atomic, () => addon.close(this.#engine));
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
    const waiting = this.#outlet.whenReady() ?? (this.#owesTurn ? runtime.nextTurn() : DONE);
    this.#owesTurn = false;
    return waiting;
  }

  end(): void {
    if (this.#outlet.isOpen) this.#writeRest();
    this.#outlet.end();
  }

  async endAsync(): Promise<void> {
    if (this.#outlet.isOpen) this.#writeRest();
    await this.#outlet.endAsync();
  }

  abort(): void {
    this.#outlet.abort();
  }

  [Symbol.dispose](): void {
    // `using out = …; return out.endAsync();` disposes of a writer that is still ending.
    if (this.#outlet.isOpen) this.abort();
  }

  #check(): void {
    this.#outlet.expectOpen();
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
    this.#outlet.expectOpen();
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
    } else if (this.#outlet.isLive && !this.#willFlush) {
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
    try {
      if (this.#head?.length) this.#outlet.write(this.#head);
      this.#head = undefined;
      if (out.size > 0) this.#outlet.write(this.#encode?.(out.view()) ?? out.view());
    } catch (error) {
      this.#fail(error);
    }
    out.size = 0;
    this.#isBusy = false;
  }

  #writeRest(): void {
    this.#check();
    if (!this.#hasRoot) this.#fail(editError("A document needs a root element, and none was written"));
    while (this.#plain.depth > 0) this.close();
    this.#flush();
  }

  #fail(error: unknown): never {
    this.#outlet.fail(error);
    throw error;
  }
}
