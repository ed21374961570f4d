// The exact shape of each type. The reader, the writer and the TypeScript printer all take it from here.
import {
  type Attribute,
  asComplex,
  type ComplexType,
  type Components,
  type Element,
  expandedName,
  keyAmong,
  type Name,
  type SimpleType,
  type Type,
  valueTypeOf,
  type Wildcard,
  wildKeyAmong,
} from "./components.js";
import { type Layout, layoutOf } from "./layout.js";

export const TEXT_KEY = "#text";
/** An element whose shape is a bare value has its attributes beside it, under keys such as "price/@xsi:type". */
export const BESIDE = "/";

export interface AttributeMember {
  key: string;
  attribute: Attribute;
}

export interface Shape extends Layout {
  type: Type;
  /** The type of simple content. */
  value: SimpleType | undefined;
  /** Simple content with no attribute declared: it is the value itself, and no object. */
  isBare: boolean;
  isMixed: boolean;
  /** In the validator's order. */
  attributeList: AttributeMember[];
  attributes: Map<string, AttributeMember>;
  requiredAttributeCount: number;
  anyAttribute: Wildcard | undefined;
}

const SKIP: Wildcard = { isNegated: true, uris: [], processing: "skip" };

/** The type of what is not checked. */
export const SKIPPED: ComplexType = {
  local: "",
  derivation: 0,
  block: 0,
  isMixed: true,
  attributes: [],
  anyAttribute: SKIP,
  particle: { kind: "any", least: 0, most: Infinity, wildcard: SKIP },
};

function newShape(type: Type): Shape {
  const { attributes: declared = [], anyAttribute, particle, isMixed = false } = asComplex(type) ?? {};
  const value = valueTypeOf(type);
  const attributes = new Map<string, AttributeMember>();
  for (const attribute of declared) {
    const key = keyAmong(attributes, attribute, "@");
    attributes.set(key, { key, attribute });
  }
  return {
    ...layoutOf(particle, isMixed),
    type,
    value,
    isBare: value !== undefined && declared.length === 0 && !anyAttribute,
    isMixed,
    attributeList: [...attributes.values()],
    attributes,
    requiredAttributeCount: declared.filter((attribute) => attribute.isRequired).length,
    anyAttribute,
  };
}

/** Whether "@type" may be an attribute of the element's own. */
export const takesTypeAttribute = (shape: Shape): boolean => shape.attributes.has("@type") || !!shape.anyAttribute;

/** The key of xsi:type, where `actual` stands in place of `declared`. */
export const typeKeyOf = (declared: Shape, actual: Shape): string =>
  declared.isBare || takesTypeAttribute(declared) || takesTypeAttribute(actual) ? "@xsi:type" : "@type";

const byName = <T extends Name>(components: T[]): Map<string, T> =>
  new Map(components.map((component) => [expandedName(component), component]));

/** A schema's components, with their shapes, which are derived on first use. */
export class Shapes {
  readonly anyType: Type;
  /** Global components, by expanded name. */
  readonly elements: Map<string, Element>;
  readonly attributes: Map<string, Attribute>;
  readonly types: Map<string, Type>;
  /** The global elements, by their key as a root. */
  readonly roots = new Map<string, Element>();
  readonly #rootKeys = new Map<Element, string>();
  readonly #shapes = new Map<Type, Shape>();
  readonly #indexes = new Map<Type | Element, number>();
  #derived: Map<Type, Type[]> | undefined;

  constructor(readonly components: Components) {
    const { types, elements, attributes, roots } = components;
    this.anyType = types[0];
    this.elements = byName(elements.filter((element) => element.isGlobal));
    this.attributes = byName(attributes);
    this.types = byName(types.filter((type): type is Type & Name => type.uri !== undefined));
    for (const list of [types, elements]) for (const [index, one] of list.entries()) this.#indexes.set(one, index);
    for (const element of new Set([...roots, ...this.elements.values()])) {
      const key = keyAmong(this.roots, element);
      this.roots.set(key, element);
      this.#rootKeys.set(element, key);
    }
  }

  of(type: Type): Shape {
    let shape = this.#shapes.get(type);
    if (shape === undefined) {
      shape = newShape(type);
      this.#shapes.set(type, shape);
    }
    return shape;
  }

  /** The engine's number for it. */
  indexOf(component: Type | Element): number | undefined {
    return this.#indexes.get(component);
  }

  rootKeyOf(element: Element): string {
    const isDeclared = this.#indexes.has(element);
    return this.#rootKeys.get(element) ?? (isDeclared ? element.local : wildKeyAmong(this.roots, element));
  }

  /** The declaration of an element that a wildcard matched, or a stand-in if none applies. */
  wildElement(name: Name, processing: Wildcard["processing"]): Element {
    const global = processing === "skip" ? undefined : this.elements.get(expandedName(name));
    return global ?? { ...name, type: processing === "skip" ? SKIPPED : this.anyType, block: 0 };
  }

  /** The declaration that checks an attribute which the shape does not list. */
  wildAttribute({ anyAttribute }: Shape, name: Name): Attribute | undefined {
    return anyAttribute?.processing === "skip" ? undefined : this.attributes.get(expandedName(name));
  }

  /** The types that xsi:type may put in place of the element's own, abstract ones left out. */
  typesFor({ type, block }: Element): Type[] {
    if (!this.#derived) {
      this.#derived = new Map();
      for (const one of this.components.types) {
        if (one.base) this.#derived.get(one.base)?.push(one) ?? this.#derived.set(one.base, [one]);
      }
    }
    const blocked = block | (asComplex(type)?.block ?? 0);
    const found = [type];
    for (const base of found) {
      for (const one of this.#derived.get(base) ?? []) if (!(one.derivation & blocked)) found.push(one);
    }
    return found.slice(1).filter((one) => one.uri !== undefined && !asComplex(one)?.isAbstract);
  }
}
