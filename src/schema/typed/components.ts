// The components of a compiled schema, as native/schema/description.cpp describes them.

export const SCHEMA_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const INSTANCE_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";

export interface Name {
  uri: string;
  local: string;
}

interface AnyKindOfType {
  /** Empty for an anonymous type. */
  local: string;
  /** Only a type that xsi:type can name has one. */
  uri?: string;
  base?: Type;
  /** A bit that `block` may have. */
  derivation: number;
  documentation?: string;
}

export interface SimpleType extends AnyKindOfType {
  /** Such as "decimal". It is "anySimpleType" for a list and a union too. */
  primitive: string;
  scalar: number;
  hasPattern?: true;
  collapses?: true;
  item?: SimpleType;
  members?: SimpleType[];
  enumeration?: string[];
  /** For a boolean with a pattern: how it allows false and true to be written. */
  spellings?: [string, string];
}

export interface ComplexType extends AnyKindOfType {
  primitive?: undefined;
  isAbstract?: true;
  isMixed?: true;
  block: number;
  /** The type of simple content. */
  value?: SimpleType;
  particle?: Particle;
  attributes: Attribute[];
  anyAttribute?: Wildcard;
}

export type Type = SimpleType | ComplexType;

export interface Declaration extends Name {
  default?: string;
  fixed?: string;
  documentation?: string;
}

export interface Attribute extends Declaration {
  type: SimpleType;
  isRequired?: true;
}

export interface Element extends Declaration {
  type: Type;
  isGlobal?: true;
  isNillable?: true;
  isAbstract?: true;
  block: number;
  substitutes?: Element[];
}

export interface Wildcard {
  isNegated?: true;
  uris: string[];
  processing: "skip" | "lax" | "strict";
}

export interface Particle {
  kind: "element" | "any" | "sequence" | "choice" | "all";
  least: number;
  most: number;
  element?: Element;
  wildcard?: Wildcard;
  children?: Particle[];
  documentation?: string;
}

export interface Components {
  /** The first is anyType. */
  types: Type[];
  elements: Element[];
  particles: Particle[];
  /** The global ones. */
  attributes: Attribute[];
  /** The global elements of the listed files. */
  roots: Element[];
  prefixes: [prefix: string, uri: string][];
}

/** In the JSON, one component refers to another by its index. */
export function readComponents(json: string): Components {
  const components: Components = JSON.parse(json);
  const { types, elements, particles } = components;
  const link = <T extends object>(owners: T[], key: string, targets: unknown[]): void => {
    for (const owner of owners as Record<string, unknown>[]) {
      const index = owner[key] as number | number[] | undefined;
      if (index !== undefined) owner[key] = Array.isArray(index) ? index.map((at) => targets[at]) : targets[index];
    }
  };
  for (const key of ["base", "item", "members", "value"]) link(types, key, types);
  link(types, "particle", particles);
  link(
    [...elements, ...components.attributes, ...types.flatMap((type) => asComplex(type)?.attributes ?? [])],
    "type",
    types,
  );
  link(elements, "substitutes", elements);
  link(particles, "element", elements);
  link(particles, "children", particles);
  link([components], "roots", elements);
  return components;
}

export const asComplex = (type: Type): ComplexType | undefined => (type.primitive === undefined ? type : undefined);

/** Undefined unless the content is one value. */
export const valueTypeOf = (type: Type): SimpleType | undefined => (type.primitive === undefined ? type.value : type);

export const allows = ({ isNegated, uris }: Wildcard, uri: string): boolean => uris.includes(uri) !== !!isNegated;

export const overlap = (a: Wildcard, b: Wildcard): boolean =>
  a.isNegated ? !!b.isNegated || b.uris.some((uri) => allows(a, uri)) : a.uris.some((uri) => allows(b, uri));

/** "{uri}local", or "local" for a name in no namespace. */
export const expandedName = ({ uri, local }: Name): string => (uri === "" ? local : `{${uri}}${local}`);

export function splitName(expanded: string): Name {
  const end = expanded[0] === "{" ? expanded.lastIndexOf("}") : -1;
  return { uri: end < 0 ? "" : expanded.slice(1, end), local: expanded.slice(end + 1) };
}

/** A name's key is its local name. If another name has that key already, it is "{uri}local". */
export const keyAmong = (taken: { has(key: string): boolean }, { uri, local }: Name, mark = ""): string =>
  taken.has(mark + local) ? `${mark}{${uri}}${local}` : mark + local;

/** The key of what a wildcard matched always has the namespace, so that it cannot pass for a declared name. */
export const wildKeyAmong = (taken: { has(key: string): boolean }, name: Name, mark = ""): string =>
  name.uri === "" ? keyAmong(taken, name, mark) : mark + expandedName(name);
