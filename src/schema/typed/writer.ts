// Writes an object of either shape as XML. It refuses what it cannot write; the validator judges the rest.
import { indexOfForbidden } from "../../convert/characters.js";
import { CONTENT_KEY } from "../../convert/object-options.js";
import { errorAtPath } from "../../engine/error.js";
import {
  addBeside,
  type Child,
  type ChildLister,
  type Fields,
  hasFields,
  soleNamesake,
  splitBeside,
  unknownKey,
} from "./children.js";
import {
  type Attribute,
  allows,
  asComplex,
  type Element,
  expandedName,
  INSTANCE_NAMESPACE,
  type Name,
  SCHEMA_NAMESPACE,
  type SimpleType,
  type Type,
} from "./components.js";
import { faultAt, type Item, listOf, pathOf, suggestion, wrongKind } from "./paths.js";
import type { Prefixes } from "./prefixes.js";
import { type AttributeName, attributeNameOf, type Printer, type Tag, tagOf } from "./printer.js";
import { type Shape, type Shapes, SKIPPED, TEXT_KEY, takesTypeAttribute } from "./shapes.js";
import { holdsNames, kindsFor, textOf } from "./values.js";

/** The default of `limits.maxDepth`, with which the output is checked. */
const DEEPEST = 10_000;
const { hasOwnProperty: isOwnKey } = Object.prototype;
const NO_FIELDS: Fields = Object.freeze({});
const INSTANCE_KEY = /^@xsi:(nil|schemaLocation|noNamespaceSchemaLocation)$/;

/** Told of each element once its children are known. `offset` is that of its start tag. */
export type Observer = (item: Item, offset: number, children: Child[]) => void;

interface Frame {
  item: Item;
  tag: Tag;
  children: Child[];
  next: number;
}

const own = (fields: Fields, key: string): unknown => (Object.hasOwn(fields, key) ? fields[key] : undefined);

export class Writer {
  readonly #tags = new Map<Element, Tag>();
  readonly #attributeNames = new Map<Attribute | string, AttributeName>();
  readonly #frames: Frame[] = [];
  readonly #anyText: SimpleType;

  constructor(
    private readonly shapes: Shapes,
    private readonly prefixes: Prefixes,
    private readonly lister: ChildLister,
    private readonly printer: Printer,
    private readonly observe: Observer | undefined,
  ) {
    this.#anyText = shapes.types.get(`{${SCHEMA_NAMESPACE}}anySimpleType`) as SimpleType;
  }

  write(document: Fields): void {
    const frames = this.#frames;
    const root = this.#rootOf(document);
    this.prefixes.chooseDefault(root.element.uri);
    for (this.#open(root); frames.length > 0; ) {
      const frame = frames[frames.length - 1];
      if (frame.next === frame.children.length) {
        this.printer.close(frame.tag);
        frames.pop();
        continue;
      }
      const child = frame.children[frame.next++];
      if (typeof child !== "string") this.#open(child);
      else if (!this.printer.text(child)) throw forbidden(pathOf(frame.item, CONTENT_KEY, frame.next - 1), child);
    }
  }

  #rootOf(document: Fields): Item {
    const { shapes } = this;
    const keys = Object.keys(document).filter((key) => document[key] !== undefined);
    const [key, second] = keys.filter((one) => !splitBeside(one));
    const likely = (): string[] => shapes.components.roots.map((root) => shapes.rootKeyOf(root));
    if (key === undefined) {
      throw errorAtPath("ERR_XML_INVALID", `The object has no root, expected the key ${listOf(likely())}`, "");
    }
    const find = (text: string): Element | undefined => {
      const name = this.prefixes.resolve(text);
      const hasType = hasFields(document[text]) && own(document[text], "@xsi:type") !== undefined;
      const wild = name && shapes.wildElement(name, "strict");
      return shapes.roots.get(text) ?? (wild?.isGlobal || hasType ? wild : undefined);
    };
    const element = find(key);
    if (!element) throw faultAt(pathOf(undefined, key), `is no root of the schema${suggestion(key, likely())}`);
    if (second !== undefined) throw faultAt(pathOf(undefined, second), `is a second root, beside ${key}`);
    const root: Item = {
      parent: undefined,
      contentIndex: -1,
      key,
      index: -1,
      value: document[key],
      beside: undefined,
      element,
      member: undefined,
      slot: 0,
      shape: undefined,
    };
    for (const other of keys) if (other !== key) addBeside([root], document, other, () => pathOf(undefined, other));
    return root;
  }

  #open(item: Item): void {
    const { printer } = this;
    const { element, value } = item;
    let tag = this.#tags.get(element);
    if (tag === undefined) {
      tag = tagOf(this.prefixes.elementName(element));
      this.#tags.set(element, tag);
    }
    const offset = printer.open(tag);
    const isObject = typeof value === "object" && hasFields(value);
    const fields = isObject ? (item.beside ? { ...item.beside, ...value } : value) : (item.beside ?? NO_FIELDS);
    const typeKey = this.#chooseShape(item, fields);
    const shape = item.shape as Shape;

    let text: unknown = isObject ? undefined : value;
    let content: unknown;
    let keyed: Item[] | undefined;
    let besideKeys: string[] | undefined;
    let required = shape.requiredAttributeCount;
    // In this form of loop, V8 reads the value and checks the owner without looking the key up.
    for (const key in fields) {
      const field = isOwnKey.call(fields, key) ? fields[key] : undefined;
      if (field === undefined) continue;
      if (key.charCodeAt(0) === 0x40) {
        if (key === typeKey) this.#writeType(item, key, shape.type);
        else if (this.#writeAttribute(item, shape, key, field)?.isRequired) required--;
      } else if (key === TEXT_KEY) {
        text = field;
      } else if (key === CONTENT_KEY && shape.nodes.length > 0) {
        content = field;
      } else {
        keyed ??= [];
        if (this.lister.add(keyed, item, shape, key, field, -1)) continue;
        if (!splitBeside(key)) throw unknownKey(pathOf(item, key), key, shape);
        besideKeys = [...(besideKeys ?? []), key];
      }
    }
    if (required > 0) refuseMissingAttribute(item, shape, fields);
    if (besideKeys) for (const key of besideKeys) addBeside(keyed as Item[], fields, key, () => pathOf(item, key));

    if (shape.isMixed) printer.keepWhiteSpace();
    if (text !== undefined || !isObject) this.#writeText(item, shape, fields, text, isObject);
    const children =
      keyed || content !== undefined ? this.lister.arrange(item, shape, keyed ?? [], content) : undefined;
    this.observe?.(item, offset, children ?? []);
    if (children === undefined) printer.close(tag);
    else if (this.#frames.push({ item, tag, children, next: 0 }) === DEEPEST) this.#refuseDepth();
  }

  /** Sets the item's shape, and gives the key that holds its xsi:type. */
  #chooseShape(item: Item, fields: Fields): string | undefined {
    const { shapes } = this;
    const { element } = item;
    item.shape = shapes.of(element.type);
    const key = element.type === SKIPPED ? undefined : typeKeyIn(fields, item.shape);
    if (key !== undefined) item.shape = shapes.of(this.#typeNamed(item, key, fields[key]));
    if (!asComplex(item.shape.type)?.isAbstract) return key;
    const typeKey = takesTypeAttribute(item.shape) ? "@xsi:type" : "@type";
    const expected =
      listOf(this.#typeNamesFor(element).map((name) => JSON.stringify(name))) || "a type that the schema lacks";
    throw faultAt(pathOf(item, key ?? typeKey), `is ${key ? "an abstract type" : "missing"}, expected ${expected}`);
  }

  #typeNamesFor(element: Element): string[] {
    const { type } = element;
    const declared = type.uri === undefined || asComplex(type)?.isAbstract ? [] : [type];
    return [...declared, ...this.shapes.typesFor(element)].map((one) => expandedName(one as Name));
  }

  /** The default shape has the name as the document wrote it, so its prefix may mean nothing here. */
  #typeNamed(item: Item, key: string, given: unknown): Type {
    if (typeof given !== "string") throw wrongKind(pathOf(item, key), given, "the name of a type");
    const { shapes } = this;
    const name = this.prefixes.resolve(given.trim());
    const named = name && shapes.types.get(expandedName(name));
    if (named) return named;
    const local = given.trim().replace(/^[^{:]*:/, "");
    const isNamesake = (type: Type): boolean => type.local === local && type.uri !== undefined;
    for (const types of [[item.element.type, ...shapes.typesFor(item.element)], [...shapes.types.values()]]) {
      const namesakes = types.filter(isNamesake);
      if (namesakes.length === 1) return namesakes[0];
    }
    const hint = suggestion(given, this.#typeNamesFor(item.element));
    throw faultAt(pathOf(item, key), `is ${JSON.stringify(given)}, which is no type of the schema${hint}`);
  }

  #writeType(item: Item, key: string, type: Type): void {
    this.#print(item, key, this.#instanceName("type"), this.prefixes.elementName(type as Name));
  }

  #instanceName(local: string): AttributeName {
    return this.#nameOf(local, { uri: INSTANCE_NAMESPACE, local });
  }

  #nameOf(id: Attribute | string, name: Name): AttributeName {
    let known = this.#attributeNames.get(id);
    if (known === undefined) {
      known = attributeNameOf(this.prefixes.attributeName(name));
      this.#attributeNames.set(id, known);
    }
    return known;
  }

  #print(item: Item, key: string, name: AttributeName, text: string): void {
    if (!this.printer.attribute(name, text)) throw forbidden(pathOf(item, key), text);
  }

  /** Gives the declaration, if the shape lists the attribute. */
  #writeAttribute(item: Item, shape: Shape, key: string, value: unknown): Attribute | undefined {
    const attribute = shape.attributes.get(key)?.attribute;
    if (attribute) {
      this.#print(item, key, this.#nameOf(attribute, attribute), this.#textFor(item, key, attribute.type, value));
    } else if (INSTANCE_KEY.test(key)) {
      this.#print(
        item,
        key,
        this.#instanceName(key.slice("@xsi:".length)),
        this.#textFor(item, key, this.#anyText, value),
      );
    } else if (key === "@xsi:type" && shape.type === SKIPPED) {
      // Nothing checked this name, so it may have been none.
      const text = this.#textFor(item, key, this.#anyText, value);
      const name = text.includes(":") && text[0] !== "{" ? undefined : this.prefixes.resolve(text);
      this.#print(item, key, this.#instanceName("type"), name ? this.prefixes.elementName(name) : text);
    } else {
      return this.#writeOtherAttribute(item, shape, key, value);
    }
    return attribute;
  }

  #writeOtherAttribute(item: Item, shape: Shape, key: string, value: unknown): Attribute | undefined {
    if (/^@(?:\{\})?xmlns(?::|$)/.test(key)) {
      throw faultAt(pathOf(item, key), "is a namespace declaration; leave it out, or give it in options.namespaces");
    }
    const { anyAttribute } = shape;
    let name = anyAttribute && this.prefixes.resolve(key.slice(1));
    if (anyAttribute && name?.local === key.slice(1)) {
      const isKnown = anyAttribute.processing !== "strict" || this.shapes.attributes.has(name.local);
      if (!isKnown || !allows(anyAttribute, ""))
        name = soleNamesake([anyAttribute], this.shapes.attributes.values(), name);
    }
    if (!anyAttribute || !name || !allows(anyAttribute, name.uri)) throw unknownKey(pathOf(item, key), key, shape);
    const type = this.shapes.wildAttribute(shape, name)?.type ?? this.#anyText;
    this.#print(item, key, this.#nameOf(`@${expandedName(name)}`, name), this.#textFor(item, key, type, value));
    return undefined;
  }

  /** `isInObject`: the text was under "#text". */
  #writeText(item: Item, shape: Shape, fields: Fields, value: unknown, isInObject: boolean): void {
    const key = isInObject ? TEXT_KEY : undefined;
    if (value === null) {
      if (!item.member?.places.some(({ element }) => element?.isNillable) && !item.element.isNillable) {
        throw faultAt(pathTo(item, key), "is null, but the element is not nillable; give it a value, or leave it out");
      }
      const nil = own(fields, "@xsi:nil");
      if (nil === undefined) this.printer.attribute(this.#instanceName("nil"), "true");
      else if (nil !== true) throw faultAt(pathOf(item, "@xsi:nil"), "is not true, but the value is null");
      return;
    }
    const type = shape.value ?? (shape.isMixed ? this.#anyText : undefined);
    if (type === undefined) {
      // The default shape has "" for an element with nothing in it.
      if (value === "") return;
      throw key ? unknownKey(pathOf(item, key), key, shape) : wrongKind(pathOf(item), value, "an object");
    }
    let text = this.#textFor(item, key, type, value);
    // An empty element would be read as its default.
    if (text === "" && type.collapses && item.element.default) text = " ";
    if (!this.printer.text(text)) throw forbidden(pathTo(item, key), text);
  }

  #textFor(item: Item, key: string | undefined, type: SimpleType, value: unknown): string {
    const text = textOf(type, value);
    if (text === undefined) throw wrongKind(pathTo(item, key), value, kindsFor(type));
    if (type.primitive === "QName" || type.primitive === "NOTATION") {
      const name = this.prefixes.resolve(text.trim());
      if (name) return this.prefixes.elementName(name);
      throw wrongKind(
        pathTo(item, key),
        value,
        'a name such as "{uri}local", or with a prefix from options.namespaces',
      );
    }
    if (type.primitive !== "anySimpleType" || !holdsNames(type)) return text;
    return text.replace(/(?:\{[^}]*\})?[^ \t\r\n]+/g, (word) => {
      const name = this.prefixes.resolve(word);
      return name ? this.prefixes.elementName(name) : word;
    });
  }

  #refuseDepth(): never {
    const seen = new Set<unknown>();
    const repeated = this.#frames.find(({ item }) => seen.size === seen.add(item.value).size);
    if (repeated) throw faultAt(pathOf(repeated.item), "contains itself");
    const path = pathOf(this.#frames[0].item);
    throw errorAtPath("ERR_XML_LIMIT", `${path} has elements nested more than ${DEEPEST} deep`, path);
  }
}

/** The key that holds xsi:type. Going through a few keys is faster than looking up two that are seldom there. */
function typeKeyIn(fields: Fields, declared: Shape): string | undefined {
  let found: string | undefined;
  for (const key in fields) {
    if (key === "@xsi:type" && own(fields, key) !== undefined) return key;
    if (key === "@type" && own(fields, key) !== undefined && !takesTypeAttribute(declared)) found = key;
  }
  return found;
}

const pathTo = (item: Item, key: string | undefined): string => (key === undefined ? pathOf(item) : pathOf(item, key));

function forbidden(path: string, text: string): Error {
  const code = text.charCodeAt(indexOfForbidden(text)).toString(16).toUpperCase().padStart(4, "0");
  return faultAt(path, `has the character U+${code}, which XML forbids; \`sanitize\` replaces it`);
}

function refuseMissingAttribute(item: Item, shape: Shape, fields: Fields): void {
  for (const { key, attribute } of shape.attributeList) {
    if (!attribute.isRequired || own(fields, key) !== undefined) continue;
    const expected = attribute.fixed === undefined ? "" : `, expected ${JSON.stringify(attribute.fixed)}`;
    throw faultAt(pathOf(item, key), `is missing${expected}`);
  }
}
