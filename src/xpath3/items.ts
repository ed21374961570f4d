// The items of XPath that JavaScript has no value for.
import { localNameOf } from "../convert/characters.js";
import type { XmlNode } from "../dom/node.js";

/** What a query gives. An empty member of a map or an array is `null`, and one of several items is an array. */
export type Item =
  XmlNode | XmlAttribute | string | number | bigint | boolean | Atomic | Map<Item, Item | null> | (Item | null)[];

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** @internal The way to the private fields. */
export const inner = {} as {
  atomic(type: string, text: string, uri: string): Atomic;
  uriOf(name: Atomic): string;
  attribute(element: XmlNode, name: string, uri: string, value: string, isNamespace: boolean): XmlAttribute;
  isNamespace(node: XmlAttribute): boolean;
};

/** A decimal, a date, a time, a duration, a QName or binary data, exactly. */
export class Atomic {
  /** The name of its type in XML Schema, such as "decimal" or "date". */
  readonly type: string;
  // A plain field, so that a test's deep comparison can tell two values apart.
  private readonly text: string;
  readonly #uri: string;

  private constructor(type: string, text: string, uri: string, key: unknown) {
    if (key !== inner) throw new TypeError("Atomic values come from a query or from atomic()");
    this.type = type;
    this.text = text;
    this.#uri = uri;
  }

  static {
    inner.atomic = (type, text, uri) => new Atomic(type, text, uri, inner);
    inner.uriOf = (name) => name.#uri;
  }

  /** Its canonical form. `Number(x)` reads that of a decimal. */
  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  /** @internal */
  [INSPECT](): string {
    return `xs:${this.type}(${JSON.stringify(this.text)})`;
  }
}

/** An attribute, or a namespace node, whose name is its prefix. It has the value that it had when the query ran. */
export class XmlAttribute {
  readonly name: string;
  readonly localName: string;
  /** Undefined if it is in none. */
  readonly namespaceUri: string | undefined;
  readonly value: string;
  readonly #element: XmlNode;
  readonly #isNamespace: boolean;

  private constructor(element: XmlNode, name: string, uri: string, value: string, isNamespace: boolean, key: unknown) {
    if (key !== inner) throw new TypeError("Attributes come from a query");
    this.name = name;
    this.localName = localNameOf(name);
    this.namespaceUri = uri || undefined;
    this.value = value;
    this.#element = element;
    this.#isNamespace = isNamespace;
  }

  static {
    inner.attribute = (...fields) => new XmlAttribute(...fields, inner);
    inner.isNamespace = (node) => node.#isNamespace;
  }

  /** Its element. */
  parent(): XmlNode {
    return this.#element;
  }

  /** Its value. */
  toString(): string {
    return this.value;
  }
}
