import type { Results } from "../../types/addon.js";
import { expectOneOf, expectString, isPlainObject, wrongArgument } from "../arguments.js";
import { readAttributes } from "../convert/attributes.js";
import { localNameOf, prefixOf } from "../convert/characters.js";
import type { ObjectOptions, XmlValue } from "../convert/object-options.js";
import { nodeToTree } from "../convert/to-tree.js";
import { type Attributes, type ContentOf, expectText, type TextValue, type Tree } from "../convert/tree.js";
import { StepWriter } from "../edit/step-writer.js";
import { addon, shared } from "../engine/addon.js";
import { editError } from "../engine/error.js";
import { type Address, access, nodeFor, nodeList, oneNode, settleRemoved } from "../engine/handles.js";
import type { Island } from "../engine/island.js";
import {
  HAS_NO_ATTRIBUTES,
  HAS_NO_ELEMENTS,
  NAME_SHIFT,
  NODE_TYPES,
  Placement,
  Relation,
  TYPE_MASK,
} from "../engine/numbers.js";
import { lazy } from "../lazy.js";
import { compileShape, type Extracted, type Shape } from "../query/shape.js";
import type { ValueOf } from "../query/value-type.js";
import { checkXPathOptions, editMatches, evaluate, extract, type OptionsFor, select } from "../query/xpath.js";
import type { CanonicalOptionsFor } from "../write/canonical.js";
import { nodeToHtml, nodeToString } from "../write/node.js";
import { checkSaveOptions, type SaveOptions } from "../write/options.js";
import { startOfXml, tagOf } from "./display.js";
import type { DocumentStore, XmlDocument } from "./document.js";
import { type Visit, type WalkOrder, walk } from "./walk.js";

export type NodeType = (typeof NODE_TYPES)[number];

export interface XPathOptions extends OptionsFor<XmlNode> {}

export interface CanonicalOptions extends CanonicalOptionsFor<XmlNode> {}

/** A node of this document moves, and one of another is copied. A string is text. */
export type Item = XmlNode | Tree;

/** An Item, or a Tree that holds nodes, lists, and `null`, `undefined` or `false`, which are skipped. */
export type Content = ContentOf<XmlNode>;

export interface Position {
  /** From 1. */
  line: number;
  /** From 1, in characters. */
  column: number;
  /** From 0, in bytes of the text as UTF-8. */
  offset: number;
}

const objects = lazy((): typeof import("../convert/to-object.js") => require("../convert/to-object.js"));

const canonicals = lazy((): typeof import("../write/canonical.js") => require("../write/canonical.js"));

const optionalName = (name: unknown): string | undefined => (name === undefined ? name : expectString(name, "name"));

function stepsFor(items: Content[]): StepWriter {
  // Most likely a search found nothing, and what is replaced would then be dropped unnoticed.
  if (items.length === 1 && (items[0] ?? null) === null) throw wrongArgument("item", "a node or a tree", items[0]);
  const writer = new StepWriter();
  for (const item of items) writer.tree(item);
  return writer;
}

/** A node of any type. One node is one object, and it keeps its document alive, even once it is removed. */
export class XmlNode {
  readonly #store: DocumentStore;
  readonly #handle: number;
  #island: Island<XmlNode> | undefined;
  #info: number;

  private constructor(
    store: DocumentStore,
    island: Island<XmlNode> | undefined,
    handle: number,
    info: number,
    key: unknown,
  ) {
    if (key !== access) throw new TypeError("Nodes come from a document: use parse, build or appendChild");
    this.#store = store;
    this.#handle = handle;
    this.#island = island;
    this.#info = info;
  }

  static {
    access.create = (store, island, handle, info) =>
      new XmlNode(store as DocumentStore, island as Island<XmlNode>, handle, info, access);
    access.addressOf = (value) =>
      typeof value === "object" && value !== null && #store in value ? value.#address() : undefined;
    access.traitsOf = (node) =>
      (node as XmlNode).#store.isPristine ? (node as XmlNode).#info & (TYPE_MASK | HAS_NO_ELEMENTS) : undefined;
    access.settle = (node, island) => {
      (node as XmlNode).#island = island as Island<XmlNode>;
    };
  }

  /** The name of an element, or the target of a processing instruction; "" for text and comments. */
  get name(): string {
    return this.#store.nameOf(this.#info >>> NAME_SHIFT);
  }

  /** "element", "pcdata" for text, "cdata", "comment", "pi", "declaration", "doctype" or "document". */
  get type(): NodeType {
    this.#store.check();
    return NODE_TYPES[this.#info & TYPE_MASK];
  }

  /** The same as `text()`. */
  get value(): string {
    return addon.text(this.#store.id, this.#handle);
  }

  /** An element's first run of text, up to the next element; any other node's own content. */
  text(): string {
    return addon.text(this.#store.id, this.#handle);
  }

  /** All the text below, in order. */
  textContent(): string {
    return addon.textContent(this.#store.id, this.#handle);
  }

  /** Replaces what `text()` reads. */
  setText(value: TextValue): void {
    const text = expectText(value, "value");
    settleRemoved(this.#store, this.#island, addon.setText(this.#store.forEditing(), this.#handle, text));
  }

  /** Renames an element or a processing instruction. */
  setName(name: string): void {
    addon.setName(this.#store.forEditing(), this.#handle, expectString(name, "name"));
    this.#refresh();
  }

  /** Such as `/root/item`. */
  path(delimiter = "/"): string {
    return addon.path(this.#store.id, this.#handle, expectString(delimiter, "delimiter"));
  }

  /** The document that owns this node, even once it is removed. */
  document(): XmlDocument {
    this.#store.check();
    return this.#store.document as XmlDocument;
  }

  /** Where the node was read, if the document was parsed with `positions: true`. */
  position(): Position | undefined {
    const place = addon.position(this.#store.id, this.#handle);
    return place && { line: place[0], column: place[1], offset: place[2] };
  }

  /** The child elements; of that name, if one is given. */
  children(name?: string): XmlNode[] {
    const store = this.#store;
    optionalName(name);
    if (this.#info & HAS_NO_ELEMENTS && store.isPristine) return [];
    return nodeList(store, this.#island, addon.children(store.id, this.#handle, name));
  }

  /** The first child element of that name. */
  child(name: string): XmlNode | undefined {
    return this.#relative(Relation.firstChild, expectString(name, "name"));
  }

  /** The children of every type. */
  nodes(): XmlNode[] {
    return nodeList(this.#store, this.#island, addon.nodes(this.#store.id, this.#handle));
  }

  /** The elements below, in document order. */
  descendants(name?: string): XmlNode[] {
    return nodeList(this.#store, this.#island, addon.descendants(this.#store.id, this.#handle, optionalName(name)));
  }

  /** The root's parent is the document node. */
  parent(): XmlNode | undefined {
    return this.#relative(Relation.parent, undefined);
  }

  /** The next element. */
  nextSibling(name?: string): XmlNode | undefined {
    return this.#relative(Relation.next, optionalName(name));
  }

  /** The previous element. */
  prevSibling(name?: string): XmlNode | undefined {
    return this.#relative(Relation.previous, optionalName(name));
  }

  /** Visits this node, at depth 0, and every node below it. "skip" leaves out a node's children. */
  walk(visit: Visit<XmlNode>, order: WalkOrder = "pre"): void {
    this.#store.check();
    if (typeof visit !== "function") throw wrongArgument("visit", "a function", visit);
    walk<XmlNode>(this, visit, expectOneOf(order, "order", ["pre", "post"]));
  }

  /** The value of the attribute of that name, with its prefix if it has one; undefined if there is none. */
  attr(name: string): string | undefined {
    const store = this.#store;
    expectString(name, "name");
    if (this.#info & HAS_NO_ATTRIBUTES && store.isPristine) return undefined;
    return addon.attribute(store.id, this.#handle, name);
  }

  /** Every attribute, in a new object. */
  attrs(): Record<string, string> {
    return this.#info & HAS_NO_ATTRIBUTES && this.#store.isPristine ? {} : readAttributes(this.#store, this.#handle);
  }

  /** The attribute here, or else on the nearest ancestor that has it, as for `xml:lang`. */
  inheritedAttr(name: string): string | undefined {
    return addon.inheritedAttribute(this.#store.id, this.#handle, expectString(name, "name"));
  }

  /** Sets an attribute, or adds it last. The value is text, never markup. */
  setAttr(name: string, value: TextValue): void {
    addon.setAttribute(this.#store.forEditing(), this.#handle, expectString(name, "name"), expectText(value, "value"));
  }

  /** Sets them all, or none if one is refused. `undefined` removes. */
  setAttrs(attrs: Attributes): this {
    if (!isPlainObject(attrs)) throw wrongArgument("attrs", "an object", attrs);
    const entries = Object.keys(attrs).map((name) => {
      const value = attrs[name];
      return [
        name,
        value === undefined || typeof value === "string" ? value : expectText(value, `attrs.${name}`),
      ] as const;
    });
    addon.setAttributes(this.#store.forEditing(), this.#handle, entries);
    return this;
  }

  /** Throws if it is not there. */
  removeAttr(name: string): void {
    addon.removeAttribute(this.#store.forEditing(), this.#handle, expectString(name, "name"));
  }

  /** The name without its prefix. */
  get localName(): string {
    const { name } = this;
    return NODE_TYPES[this.#info & TYPE_MASK] === "element" ? localNameOf(name) : name;
  }

  /** "" if there is none. */
  get prefix(): string {
    const { name } = this;
    return NODE_TYPES[this.#info & TYPE_MASK] === "element" ? prefixOf(name) : "";
  }

  /** The URI of an element's namespace; undefined if it is in none. */
  get namespaceUri(): string | undefined {
    return addon.namespaceUri(this.#store.id, this.#handle);
  }

  /** The declarations in scope, by prefix; "" is the default namespace. */
  namespaces(): Record<string, string> {
    return Object.fromEntries(addon.namespaces(this.#store.id, this.#handle));
  }

  /** "" is no namespace. */
  attrNS(uri: string, localName: string): string | undefined {
    return addon.attributeNS(
      this.#store.id,
      this.#handle,
      expectString(uri, "uri"),
      expectString(localName, "localName"),
    );
  }

  /** "" is no namespace. */
  childNS(uri: string, localName: string): XmlNode | undefined {
    const { id } = this.#store;
    return this.#one(addon.childNS(id, this.#handle, expectString(uri, "uri"), expectString(localName, "localName")));
  }

  /** Puts this element, and no other, in a namespace; without a prefix, as the default one. */
  setNamespace(uri: string, prefix = ""): void {
    addon.setNamespace(
      this.#store.forEditing(),
      this.#handle,
      expectString(uri, "uri"),
      expectString(prefix, "prefix"),
    );
    this.#refresh();
  }

  /** Adds an empty element last, and returns it. */
  appendChild(name: string): XmlNode {
    return this.#addElement(Placement.append, name);
  }

  /** Adds an empty element first, and returns it. */
  prependChild(name: string): XmlNode {
    return this.#addElement(Placement.prepend, name);
  }

  /** Removes that child, or the first element of that name. Throws if it is not there. */
  removeChild(child: string | XmlNode): void {
    const store = this.#store;
    if (typeof child === "string") {
      settleRemoved(store, this.#island, addon.removeChild(store.forEditing(), this.#handle, child));
      return;
    }
    if (!access.addressOf(child)) throw wrongArgument("child", "a name or a node", child);
    store.check();
    if (child.#relative(Relation.parent, undefined) !== this)
      throw editError("cannot remove a node that is not a child");
    child.remove();
  }

  /**
   * Inserts nodes, trees and text after the last child, and returns this node.
   * @example list.append(["li", { id: "a" }, "one"], "text", otherNode)
   */
  append(...items: Content[]): this {
    return this.#insert(Placement.append, items);
  }

  /** As `append`, before the first child. */
  prepend(...items: Content[]): this {
    return this.#insert(Placement.prepend, items);
  }

  /** As `append`, in front of this node. */
  before(...items: Content[]): this {
    return this.#insert(Placement.before, items);
  }

  /** As `append`, behind this node. */
  after(...items: Content[]): this {
    return this.#insert(Placement.after, items);
  }

  /** Puts the items in the place of this node, which stays readable. */
  replaceWith(...items: Content[]): void {
    this.#insert(Placement.replace, items);
  }

  /**
   * Makes the items all that this node holds, and returns it. The old children stay readable, and may be among the items.
   * @example list.replaceChildren(...list.children().reverse())
   */
  replaceChildren(...items: Content[]): this {
    stepsFor(items).replaceChildrenOf(this.#address());
    return this;
  }

  /** The node stays readable, and can be inserted again. */
  remove(): void {
    settleRemoved(this.#store, this.#island, addon.remove(this.#store.forEditing(), this.#handle));
  }

  /** A deep copy that has no parent. */
  clone(): XmlNode {
    if (this.type === "document") return this.document().clone().node();
    addon.cloneNode(this.#store.id, this.#handle);
    return nodeFor(this.#store, this.#store.newIsland(shared[0]), shared[0], shared[1]);
  }

  /** Compares names, namespaces, attributes in any order, and content. */
  equals(other: XmlNode): boolean {
    const address = access.addressOf(other);
    if (!address) throw wrongArgument("other", "a node", other);
    return addon.equals(this.#store.id, this.#handle, address.store.id, address.handle);
  }

  /** Joins adjacent text and CDATA below, and removes empty text. */
  normalize(): void {
    settleRemoved(this.#store, this.#island, addon.normalize(this.#store.forEditing(), this.#handle));
  }

  /** The matches, in document order. An attribute is given as its element. */
  xpath(query: string, options?: XPathOptions): XmlNode[] {
    return select(expectString(query, "query"), checkXPathOptions(options), this.#address(), false);
  }

  /** The first match, or undefined. */
  xpathOne(query: string, options?: XPathOptions): XmlNode | undefined {
    return select(expectString(query, "query"), checkXPathOptions(options), this.#address(), true)[0];
  }

  /** A string, a number or a boolean; for nodes, the string value of the first. */
  xpathValue<Query extends string>(query: Query, options?: XPathOptions): ValueOf<Query> {
    return evaluate(expectString(query, "query"), checkXPathOptions(options), this.#address()) as ValueOf<Query>;
  }

  /** The string value of each match. */
  xpathValues(query: string, options?: XPathOptions): string[] {
    return extract(
      compileShape([expectString(query, "query")]),
      checkXPathOptions(options),
      this.#address(),
    ) as string[];
  }

  /**
   * Makes plain data in the form of `shape`, whose strings are queries.
   * @example node.extract(["book", { id: "@id", price: "number(price)", tags: ["tag"] }])
   */
  extract<const S extends Shape>(shape: S, options?: XPathOptions): Extracted<S> {
    return extract(compileShape(shape), checkXPathOptions(options), this.#address()) as Extracted<S>;
  }

  /** Sets the text of each match, or its value if it is an attribute; all or none. Gives their count. */
  xpathSet(query: string, value: TextValue, options?: XPathOptions): number {
    const text = expectText(value, "value");
    return editMatches("setMatches", expectString(query, "query"), text, checkXPathOptions(options), this.#address())
      .count;
  }

  /** Removes each match, attributes too; all or none. Gives their count. */
  xpathRemove(query: string, options?: XPathOptions): number {
    return editMatches(
      "removeMatches",
      expectString(query, "query"),
      undefined,
      checkXPathOptions(options),
      this.#address(),
    ).count;
  }

  /** The node as XML, with the namespace declarations that it needs. */
  toString(options?: SaveOptions): string {
    return nodeToString(this.#address(), checkSaveOptions(options));
  }

  /** The children as XML, with no white space added. */
  innerXml(): string {
    return addon.writeChildren(this.#store.id, this.#handle);
  }

  /** The node as HTML, with void elements such as `<br>`. */
  toHtml(): string {
    return nodeToHtml(this.#address());
  }

  /** The canonical form of an element, with what it inherits. Parse with `whitespace: "all"` or `preserve` for it. */
  canonical(options?: CanonicalOptions): string {
    this.#store.check();
    return canonicals().canonicalOf(this, options);
  }

  /** The node as `[name, attrs, ...children]`, which `build` and `append` take. */
  toTree(): Tree {
    return nodeToTree(this.#address(), this.type === "pcdata");
  }

  /**
   * The content as plain data: attributes as `@name`, text as `#text`, repeated names as arrays.
   * @example item.toObject({ arrays: ["tag"], types: { price: "number" } })
   */
  toObject<T = XmlValue>(options?: ObjectOptions): T {
    const checked = objects().checkObjectOptions(options);
    const isBranch = this.type === "element" || this.type === "document";
    return (isBranch ? objects().nodeToObject(this.#address(), checked) : this.text()) as T;
  }

  /** For `JSON.stringify`: the same as `toObject()`. */
  toJSON(): unknown {
    this.#store.check();
    return this.toObject();
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return #store in this ? tagOf("XmlNode", this.#address()) : "XmlNode";
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    if (!(#store in this)) return "XmlNode {}";
    if (this.#store.isDisposed) return "XmlNode (disposed)";
    return `XmlNode ${this.type === "element" ? "" : `(${this.type}) `}${startOfXml(this.#address())}`;
  }

  #address(): Address<XmlNode> {
    return { store: this.#store, island: this.#island, handle: this.#handle };
  }

  #one(results: Results): XmlNode | undefined {
    return oneNode(this.#store, this.#island, results);
  }

  #relative(relation: number, name: string | undefined): XmlNode | undefined {
    return this.#one(addon.relative(this.#store.id, this.#handle, relation, name));
  }

  #addElement(placement: number, name: string): XmlNode {
    return this.#one(
      addon.addElement(this.#store.forEditing(), this.#handle, placement, expectString(name, "name")),
    ) as XmlNode;
  }

  #insert(placement: number, items: Content[]): this {
    stepsFor(items).insertAt(this.#address(), placement);
    return this;
  }

  #refresh(): void {
    addon.describe(this.#store.id, this.#handle);
    this.#info = shared[1];
  }
}
