// Prints the exact shapes as TypeScript types.
import { CONTENT_KEY } from "../../convert/object-options.js";
import { XmlError } from "../../engine/error.js";
import { Scalar } from "../../engine/numbers.js";
import {
  allows,
  asComplex,
  type ComplexType,
  type Declaration,
  type Element,
  expandedName,
  type Name,
  type SimpleType,
  type Type,
} from "./components.js";
import { isOnlyBelow, type Member, type ModelNode, type Place, placesBelow } from "./layout.js";
import { type Shape, type Shapes, TEXT_KEY, typeKeyOf } from "./shapes.js";
import { fromScalar, hasLiterals, holdsNames, scalarOf } from "./values.js";

const PREAMBLE = `// The types of what \`parse\` gives for this schema with \`exact: true\`, and of what \`stringify\` takes.

/** A document. If there are several roots, name the one that you expect: Root<"name">. */
export type Root<Name extends keyof Roots = keyof Roots> = Name extends unknown ? Pick<Roots, Name> & Beside : never;
`;

const HELPERS = `
/** The attributes that a document gave to a bare value are beside it, as in "price/@xsi:type". */
export interface Beside {
  [attribute: \`\${string}/@\${string}\`]: unknown;
}

/** What any element may have. */
export interface Xsi extends Beside {
  "@xsi:schemaLocation"?: string;
  "@xsi:noNamespaceSchemaLocation"?: string;
  "@xsi:nil"?: boolean;
}

/** One branch of a choice, without the keys of the others. */
export type OneOf<Branch, Key extends string> = Branch extends unknown
  ? Branch & { [Other in Exclude<Key, keyof Branch>]?: never }
  : never;

/** A nil element that has attributes. */
export type Nil<Type> = Type extends unknown
  ? { "#text": null } & {
      [Key in keyof Type as Exclude<Key, "#text">]?: Key extends \`@\${string}\` ? Type[Key] : never;
    }
  : never;

/** An element that may hold anything. */
export interface AnyElement {
  "#content"?: (string | { [name: string]: unknown })[];
  [name: string]: unknown;
}
`;

const ANY_NAME = "[name: string]";
const ANY_EXPANDED_NAME = `[name: \`{\${string}}\${string}\`]`;
const ANY_ATTRIBUTE = `[attribute: \`@\${string}\`]`;

const RESERVED = ["Root", "Roots", "Name", "Pick", "Exclude", "Beside", "Xsi", "OneOf", "Nil", "AnyElement"];
/** TypeScript multiplies out the unions of an intersection. Choices beyond this product become optional keys. */
const MOST_COMBINATIONS = 256;
const MOST_CHARACTERS = 200_000_000;

const keyText = (key: string): string => (/^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key));
const indented = (text: string): string => text.replaceAll("\n", "\n  ");
const unionOf = (types: string[]): string => [...new Set(types)].join(" | ") || "never";
const arrayOf = (type: string): string => (/[|&]/.test(type) ? `(${type})[]` : `${type}[]`);

function commentOf(documentation: string | undefined): string {
  const lines = (documentation ?? "")
    .replaceAll("*/", "*\\/")
    .split(/[\n\r\u2028\u2029]/)
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length < 2) return lines.length === 0 ? "" : `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
}

function literalOf(type: SimpleType, text: string): string {
  const value = fromScalar(text, scalarOf(type));
  return typeof value === "number" && !Number.isFinite(value) ? "number" : JSON.stringify(value);
}

/** An intersection in the making: one object type, and unions of more. */
class Product {
  readonly members = new Map<string, { text: (mark: string) => string; isRequired: boolean }>();
  readonly unions: string[] = [];
  combinations = 1;

  /** `key` is as TypeScript writes it. */
  add(key: string, type: string, isRequired: boolean, documentation?: string): void {
    const text = (mark: string): string => `${commentOf(documentation)}${key}${mark}: ${type};`;
    const wasRequired = this.members.get(key)?.isRequired ?? false;
    this.members.set(key, { text, isRequired: isRequired || wasRequired });
  }

  toString(): string {
    const lines = [...this.members.values()].map(({ text, isRequired }) => text(isRequired ? "" : "?"));
    const isShort = lines.length === 1 && !lines[0].includes("\n");
    const object = isShort
      ? `{ ${lines[0].slice(0, -1)} }`
      : `{${indented(lines.map((line) => `\n${line}`).join(""))}\n}`;
    return (lines.length > 0 ? [object, ...this.unions] : this.unions).join(" & ") || "{}";
  }
}

class TypePrinter {
  readonly #names = new Map<Type, string>();
  readonly #taken = new Set(RESERVED);
  readonly #suffixes = new Map<string, number>();
  #size = 0;

  constructor(private readonly shapes: Shapes) {}

  print(): string {
    const roots = this.shapes.components.roots.map(
      (root) =>
        `\n${commentOf(root.documentation)}${keyText(this.shapes.rootKeyOf(root))}: ${this.#elementType(root)};`,
    );
    // A schema that declares only types can still check a root that has xsi:type.
    if (roots.length === 0) roots.push(`\n${ANY_NAME}: AnyElement;`);
    let text = `${PREAMBLE}\nexport interface Roots {${indented(roots.join(""))}\n}\n`;
    // The map grows while it is gone through.
    for (const [type, name] of this.#names) {
      const body = type.primitive === undefined ? this.#objectType(type, name) : this.#literals(type);
      text += `\n${commentOf(type.documentation)}export type ${name} = ${body};\n`;
    }
    return text + HELPERS;
  }

  /** A type without a name goes by that of the element or the attribute where it is first met. */
  #nameOf(type: Type, otherwise: string): string {
    const known = this.#names.get(type);
    if (known !== undefined) return known;
    // No word that TypeScript reserves starts with a capital.
    const stem = (type.local || otherwise).replace(/\W/g, "_").replace(/^[a-z]/, (first) => first.toUpperCase());
    let name = stem;
    while (this.#taken.has(name)) {
      this.#suffixes.set(stem, (this.#suffixes.get(stem) ?? 1) + 1);
      name = stem + this.#suffixes.get(stem);
    }
    this.#taken.add(name);
    this.#names.set(type, name);
    return name;
  }

  #literals(type: SimpleType): string {
    if (type.members) return unionOf(type.members.map((member) => this.#literals(member)));
    return unionOf((type.enumeration ?? []).map((text) => literalOf(type, text)));
  }

  #valueType(type: SimpleType, { local, fixed }: Pick<Declaration, "local" | "fixed">): string {
    if (fixed !== undefined && !holdsNames(type)) return literalOf(type, fixed);
    const isListed = (one: SimpleType): boolean =>
      one.members ? one.members.every(isListed) : one.primitive === "string" && hasLiterals(one);
    if (hasLiterals(type) || isListed(type)) return this.#nameOf(type, local);
    const scalar = scalarOf(type);
    return scalar === Scalar.string ? "string" : scalar === Scalar.number ? "number" : "boolean";
  }

  /** With all that xsi:type and xsi:nil can put in its place. */
  #elementType(element: Element): string {
    const { shapes } = this;
    if (element.type === shapes.anyType) return element.isNillable ? "AnyElement | null" : "AnyElement";
    const declared = shapes.of(element.type);
    if (declared.isBare)
      return this.#valueType(declared.value as SimpleType, element) + (element.isNillable ? " | null" : "");

    const types = shapes.typesFor(element).map((type) => {
      const key = keyText(typeKeyOf(declared, shapes.of(type)));
      return `(${this.#nameOf(type, "")} & { ${key}: ${JSON.stringify(expandedName(type as Name))} })`;
    });
    if (!asComplex(element.type)?.isAbstract) {
      const name = this.#nameOf(element.type, element.local);
      const fixed = declared.value && element.fixed !== undefined && this.#valueType(declared.value, element);
      types.unshift(fixed ? `(${name} & { "${TEXT_KEY}": ${fixed} })` : name);
    }
    const union = unionOf(types);
    this.#size += union.length;
    if (this.#size > MOST_CHARACTERS) {
      throw new XmlError(
        "ERR_XML_LIMIT",
        "The schema has too many types that can stand for one another to write them all out",
      );
    }
    return element.isNillable ? `${union} | Nil<${union}>${declared.value ? "" : " | null"}` : union;
  }

  #objectType(type: ComplexType, name: string): string {
    const shape = this.shapes.of(type);
    const product = new Product();
    if (type.uri !== undefined) {
      product.add(keyText(typeKeyOf(shape, shape)), JSON.stringify(expandedName(type as Name)), false);
    }
    for (const { key, attribute } of shape.attributeList) {
      const isAlwaysThere = !!attribute.isRequired || (attribute.default ?? attribute.fixed) !== undefined;
      product.add(keyText(key), this.#valueType(attribute.type, attribute), isAlwaysThere, attribute.documentation);
    }
    if (shape.value) product.add(keyText(TEXT_KEY), this.#valueType(shape.value, { local: `${name}Value` }), true);
    if (shape.nodes.length > 0) this.#addNode(product, shape, shape.nodes[0]);
    if (shape.isMixed) this.#addContent(product, shape, false);
    if (shape.anyAttribute) product.add(ANY_ATTRIBUTE, "unknown", true);
    const body = product.toString();
    return body === "{}" ? "Xsi" : `Xsi & ${body}`;
  }

  #addContent(product: Product, shape: Shape, isRequired: boolean): void {
    const known = product.members.get(keyText(CONTENT_KEY));
    if (known) {
      known.isRequired ||= isRequired;
      return;
    }
    const members = [...shape.members.values(), ...shape.wildcards].filter((one) => one.contentSlot !== undefined);
    const branches = members.map((member) => productOf((branch) => this.#addMember(branch, member, true, true)));
    const element = `Beside & ${oneOf(branches, members)}`;
    const item = !shape.isMixed ? element : members.length > 0 ? `string | (${element})` : "string";
    product.add(keyText(CONTENT_KEY), arrayOf(item), isRequired);
  }

  #addMember(product: Product, member: Member, isInContent: boolean, isRequired: boolean): void {
    if (member.wildcard) {
      product.add(allows(member.wildcard, "") ? ANY_NAME : ANY_EXPANDED_NAME, "unknown", true);
      return;
    }
    const places = member.places.filter((place) => place.isInContent === isInContent);
    const type = unionOf(places.map(({ element }) => this.#elementType(element as Element)));
    const [{ leaf, element }] = places;
    // A reference may say more about this use of an element than the declaration does.
    const documentation = (leaf.particle.element === element && leaf.particle.documentation) || element?.documentation;
    product.add(keyText(member.key), member.isArray && !isInContent ? arrayOf(type) : type, isRequired, documentation);
  }

  #addPlaces(product: Product, shape: Shape, places: Place[], isRequired: boolean): void {
    for (const { member, isInContent } of places) {
      if (isInContent) this.#addContent(product, shape, isRequired);
      else this.#addMember(product, member, false, isRequired);
    }
  }

  #addNode(product: Product, shape: Shape, node: ModelNode): void {
    const { kind, least } = node.particle;
    const places = placesBelow(shape, node);
    const ownerOf = (place: Place): Member | undefined => (place.isInContent ? undefined : place.member);
    const addChildren = (target: Product): void => {
      for (const child of node.children) this.#addNode(target, shape, child);
    };
    const isGroup = kind === "sequence" || kind === "all";
    if (places.every((place) => ownerOf(place) === ownerOf(places[0]))) {
      this.#addPlaces(product, shape, places, !node.canBeEmpty);
    } else if (isGroup && (least > 0 || node.children.every((child) => child.canBeEmpty))) {
      addChildren(product);
    } else {
      // An optional group, a choice, or the members of a substitution group.
      const branches = isGroup
        ? [productOf(addChildren)]
        : kind === "choice"
          ? node.children.map((child) => productOf((branch) => this.#addNode(branch, shape, child)))
          : places.map((place) => productOf((branch) => this.#addPlaces(branch, shape, [place], true)));
      this.#addChoice(product, shape, node, least === 0 ? [...branches, new Product()] : branches);
    }
  }

  #addChoice(product: Product, shape: Shape, node: ModelNode, branches: Product[]): void {
    const places = placesBelow(shape, node);
    const combinations = product.combinations * branches.reduce((sum, branch) => sum + branch.combinations, 0);
    if (product.combinations > 1 && combinations > MOST_COMBINATIONS) {
      this.#addPlaces(product, shape, places, false);
      return;
    }
    // A key that can also occur outside the choice says nothing about the branch.
    const exclusive = places.filter(({ member, isInContent }) => !isInContent && isOnlyBelow(member, node));
    const keys: { key: string }[] = exclusive.map(({ member }) => member);
    const countInContent = (list: Place[]): number => list.filter((place) => place.isInContent).length;
    const inContent = countInContent(places);
    if (inContent > 0 && inContent === countInContent(placesBelow(shape, shape.nodes[0])))
      keys.push({ key: CONTENT_KEY });
    product.unions.push(oneOf(branches, keys));
    product.combinations = combinations;
  }
}

function productOf(fill: (product: Product) => void): Product {
  const product = new Product();
  fill(product);
  return product;
}

/** `exclusive` has the keys that a branch may have only if it names them. */
function oneOf(branches: Product[], exclusive: { key: string }[]): string {
  const distinct = [...new Set(branches.map(String))];
  if (distinct.length === 1) return distinct[0];
  const lines = distinct.map((branch) => `\n| ${indented(branch)}`).join("");
  const keys = unionOf(exclusive.flatMap(({ key }) => (key === "" ? [] : JSON.stringify(key))));
  return `OneOf<${indented(`${lines},\n${keys}`)}\n>`;
}

export const exactTypesOf = (shapes: Shapes): string => new TypePrinter(shapes).print();
