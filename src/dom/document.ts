import type { ObjectOptions, XmlObject } from "../convert/object-options.js";
import {
  type Declaration,
  type Doctype,
  type EntityDeclaration,
  getDeclaration,
  getDoctype,
  getEntityDeclarations,
  setDeclaration,
  setDoctype,
} from "../edit/prolog.js";
import { addon } from "../engine/addon.js";
import type { XmlError } from "../engine/error.js";
import { access, nodeFor, oneNode } from "../engine/handles.js";
import { HAS_NO_ATTRIBUTES, NODE_TYPES, Relation, TOP } from "../engine/numbers.js";
import { type Ancestor, ancestorsIn, Store } from "../engine/store.js";
import type { PathLike } from "../path/like.js";
import type { Extracted, Shape } from "../query/shape.js";
import type { ValueOf } from "../query/value-type.js";
import type { Bytes } from "../runtime/bytes.js";
import { runtime } from "../runtime/index.js";
import { saving } from "../write/node.js";
import {
  checkSaveFileOptions,
  checkSaveOptions,
  type SaveFileOptions,
  type SaveFlag,
  type SaveOptions,
  saveOptionsFrom,
} from "../write/options.js";
import { startOfXml, tagOf } from "./display.js";
import type { CanonicalOptions, XmlNode, XPathOptions } from "./node.js";
import "./node.js";

// So that these types need no `lib` setting.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

export type DocumentStore = Store<XmlNode, XmlDocument>;

const DOCUMENT_NODE = NODE_TYPES.indexOf("document") | HAS_NO_ATTRIBUTES;

/** Gives a store, whose native document exists, its XmlDocument. */
export let documentFor: (store: DocumentStore) => XmlDocument;

export const newStore = (): DocumentStore => new Store();

/** A tree of XML. Its memory comes back when neither it nor any of its nodes is held, or at `dispose`. */
export class XmlDocument {
  readonly #store: DocumentStore;
  #errors: readonly XmlError[] | undefined = undefined;

  private constructor(store: DocumentStore) {
    if (!(store instanceof Store)) throw new TypeError("Documents come from parse, load, build or document()");
    this.#store = store;
    store.document = this;
  }

  static {
    documentFor = (store) => new XmlDocument(store);
  }

  /** The first top-level element. */
  root(): XmlNode | undefined {
    return oneNode(this.#store, undefined, addon.relative(this.#store.id, TOP, Relation.firstChild, undefined));
  }

  /** The node of type "document": the root's parent. */
  node(): XmlNode {
    this.#store.check();
    return nodeFor(this.#store, undefined, TOP, DOCUMENT_NODE);
  }

  /** Adds a top-level element, and returns it. */
  appendChild(name: string): XmlNode {
    return this.node().appendChild(name);
  }

  /** An encoding that is set here is the one that bytes are saved in. */
  get declaration(): Declaration | undefined {
    return getDeclaration(this.#store);
  }

  set declaration(declaration: Declaration | undefined) {
    setDeclaration(this.#store, declaration);
  }

  /** The `<!DOCTYPE>`, if there is one. Setting `undefined` removes it. */
  get doctype(): Doctype | undefined {
    return getDoctype(this.#store).doctype;
  }

  set doctype(doctype: Doctype | undefined) {
    setDoctype(this.#store, doctype);
  }

  /** The general entities that the DTD gives a value. */
  entities(): Record<string, string> {
    return getDoctype(this.#store).entities();
  }

  /** The entities of both kinds that the DTD declares, in order. Of two with one name, the first counts. */
  entityDeclarations(): EntityDeclaration[] {
    return getEntityDeclarations(this.#store);
  }

  /** Harmless oddities: an entity that is declared twice. */
  get warnings(): readonly XmlError[] {
    const { file = "", warnings = [] } = this.#store.facts ?? {};
    return Object.freeze([...(addon.warnings(this.#store.id, file) as XmlError[]), ...warnings]);
  }

  /** The names of the references that nothing defines, and that read as typed. */
  unexpandedEntities(): string[] {
    return addon.unexpandedEntities(this.#store.id);
  }

  /** The faults that `recover`, `replaceInvalid` or the HTML parser passed over. */
  get errors(): readonly XmlError[] {
    const { id, facts } = this.#store;
    this.#store.check();
    this.#errors ??= Object.freeze(facts?.findErrors?.() ?? (addon.faults(id, facts?.file ?? "") as XmlError[]));
    return this.#errors;
  }

  /** For the document of a record: the elements that were around it, outermost first. */
  get ancestors(): Ancestor[] {
    this.#store.check();
    return ancestorsIn(this.#store.facts?.lineage);
  }

  /** The base URL of an HTML document. */
  get url(): string | undefined {
    this.#store.check();
    return this.#store.facts?.url;
  }

  /**
   * The document as XML. After `preserve: true`, `save()` gives the source back, with the edits.
   * @example doc.save("  ", "no_declaration")
   */
  save(indent?: string, flags?: SaveFlag): string;
  /**
   * The document as XML, laid out as the options say.
   * @example doc.save({ raw: true, declaration: false })
   */
  save(options: SaveOptions): string;
  save(first?: string | SaveOptions, flags?: SaveFlag): string {
    return saving().saveString(this.#store, saveOptionsFrom(first, flags));
  }

  /** As `save`, but as bytes: in UTF-8, the `encoding` given, or that of a preserved source. */
  saveBuffer(options?: SaveOptions): Bytes {
    return saving().saveBuffer(this.#store, checkSaveOptions(options));
  }

  /** Writes beside the target and renames, so that a failure or a kill leaves the old file whole. */
  saveFile(path: PathLike, indent?: string, flags?: SaveFlag): void;
  /** As `saveBuffer`, to a file. A failure or a kill leaves the old file whole, unless `atomic` is false. */
  saveFile(path: PathLike, options: SaveFileOptions): void;
  saveFile(path: PathLike, first?: string | SaveFileOptions, flags?: SaveFlag): void {
    saving().saveFile(
      this.#store,
      runtime.files().toFsPath(path, "path"),
      saveOptionsFrom(first, flags, checkSaveFileOptions),
    );
  }

  /** Saves the document as it is at the call. Saves to one path take effect in the order called. */
  saveFileAsync(path: PathLike, indent?: string, flags?: SaveFlag): Promise<void>;
  /** As `saveFile`, without waiting. It saves the document as it is at the call. */
  saveFileAsync(path: PathLike, options: SaveFileOptions): Promise<void>;
  async saveFileAsync(path: PathLike, first?: string | SaveFileOptions, flags?: SaveFlag): Promise<void> {
    return saving().saveFileAsync(
      this.#store,
      runtime.files().toFsPath(path, "path"),
      saveOptionsFrom(first, flags, checkSaveFileOptions),
    );
  }

  /** The matches, in document order. An attribute is given as its element. */
  xpath(query: string, options?: XPathOptions): XmlNode[] {
    return this.node().xpath(query, options);
  }

  /** The first match, or undefined. */
  xpathOne(query: string, options?: XPathOptions): XmlNode | undefined {
    return this.node().xpathOne(query, options);
  }

  /** A string, a number or a boolean; for nodes, the string value of the first. */
  xpathValue<Query extends string>(query: Query, options?: XPathOptions): ValueOf<Query> {
    return this.node().xpathValue(query, options);
  }

  /** The string value of each match. */
  xpathValues(query: string, options?: XPathOptions): string[] {
    return this.node().xpathValues(query, options);
  }

  /**
   * Makes plain data in the form of `shape`, whose strings are queries.
   * @example doc.extract(["//book", { id: "@id", price: "number(price)", tags: ["tag"] }])
   */
  extract<const S extends Shape>(shape: S, options?: XPathOptions): Extracted<S> {
    return this.node().extract(shape, options);
  }

  /**
   * Sets the text of each match, or its value if it is an attribute; all or none. Gives their count.
   * @example doc.xpathSet("//dependency[artifactId = $id]/version", "2.0", { variables: { id } })
   */
  xpathSet(query: string, value: string | number | boolean | bigint, options?: XPathOptions): number {
    return this.node().xpathSet(query, value, options);
  }

  /**
   * Removes each match, attributes too; all or none. Gives their count.
   * @example doc.xpathRemove("//@debug")
   */
  xpathRemove(query: string, options?: XPathOptions): number {
    return this.node().xpathRemove(query, options);
  }

  /** A deep copy, which shares nothing. */
  clone(): XmlDocument {
    const store = newStore();
    store.id = addon.cloneDocument(this.#store.id, store);
    store.facts = this.#store.facts;
    return new XmlDocument(store);
  }

  /** The same as `save()`. */
  toString(): string {
    return saving().saveString(this.#store, {});
  }

  /** The document as HTML, with void elements such as `<br>`. */
  toHtml(): string {
    return this.node().toHtml();
  }

  /** Canonical XML, as digests and signatures need it. Parse with `whitespace: "all"` or `preserve` for it. */
  canonical(options?: CanonicalOptions): string {
    return this.node().canonical(options);
  }

  /** The document as plain data, with the root's name as its key. */
  toObject<T = XmlObject>(options?: ObjectOptions): T {
    return this.node().toObject<T>(options);
  }

  /** For `JSON.stringify`: the same as `toObject()`. */
  toJSON(): unknown {
    this.#store.check();
    return this.toObject();
  }

  /** Frees the memory now. Optional, and safe at any moment; later use throws `ERR_XML_DISPOSED`. */
  dispose(): void {
    this.#store.dispose();
  }

  /** For `using`: the same as `dispose()`. */
  [Symbol.dispose](): void {
    this.#store.dispose();
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return #store in this
      ? tagOf("XmlDocument", { store: this.#store, island: undefined, handle: TOP })
      : "XmlDocument";
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    if (!(#store in this)) return "XmlDocument {}";
    if (this.#store.isDisposed) return "XmlDocument (disposed)";
    const root = access.addressOf(this.root());
    return `XmlDocument ${root ? startOfXml(root) : "(empty)"}`;
  }
}
