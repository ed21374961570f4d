// What the options make of each name, worked out once for each place where it can differ.
import type { NameTest } from "../../types/addon.js";
import { declaredPrefixOf, localNameOf, prefixOf } from "./characters.js";
import type { CheckedObjectOptions, Rule, ScalarType } from "./object-options.js";

export interface Key {
  /** "" for an attribute that is left out. */
  name: string;
  isArray: boolean;
  /** Every object seems to have it, as with "constructor". */
  isInherited: boolean;
  type: ScalarType | undefined;
  /** For an element: where its attributes and children are looked up. */
  inside: Scope;
  /** The place on the tape at which it was last set. An element that opened after that cannot have it yet. */
  setAt: number;
}

/** The URIs by prefix. */
export type Namespaces = ReadonlyMap<string, string>;

/** A path of which `next` steps have been passed. */
interface Trail {
  rule: Rule;
  next: number;
}

const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** The inside of the elements that the same rules can still apply to. */
export class Scope {
  /** By the number of the name, unless a rule goes by URI. */
  readonly elements: (Key | undefined)[] = [];
  readonly attributes: (Key | undefined)[] = [];
  readonly #options: CheckedObjectOptions;
  readonly #rules: Rule[];
  readonly #trails: Trail[];
  /** Where no path leads. Only the top has none. */
  #elsewhere: Scope | undefined;
  #isTop = false;

  private constructor(options: CheckedObjectOptions, rules: Rule[], trails: Trail[], elsewhere?: Scope) {
    this.#options = options;
    this.#rules = rules;
    this.#trails = trails;
    this.#elsewhere = elsewhere;
  }

  /** Around the root. */
  static top(options: CheckedObjectOptions): Scope {
    const rules = rulesOf(options);
    const elsewhere = new Scope(options, rules, []);
    const trails = rules.filter(({ isPath }) => isPath).map((rule) => ({ rule, next: 0 }));
    const top = new Scope(options, rules, trails, elsewhere);
    top.#isTop = true;
    return top;
  }

  /** Around an element that has ancestors, so that paths may start at it or at the root. */
  joinedWith(top: Scope): Scope {
    const joined = new Scope(this.#options, this.#rules, [...this.#trails, ...top.#trails], top.#elsewhere);
    joined.#isTop = true;
    return joined;
  }

  element(name: string, namespaces: Namespaces | undefined): Key {
    const passes = (test: NameTest | undefined): boolean => this.#passes(test, name, prefixOf(name), namespaces);
    const trails = this.#trails
      .filter(({ rule, next }) => passes(rule.steps[next]))
      .map(({ rule, next }) => ({ rule, next: next + 1 }));
    const named = this.#rules.filter(({ isPath, steps }) => !isPath && passes(steps[0]));
    const rules = [...rulesEndedIn(trails), ...named].filter(({ attribute }) => !attribute);
    const elsewhere = this.#elsewhere ?? this;
    const inside = trails.length > 0 ? new Scope(this.#options, this.#rules, trails, elsewhere) : elsewhere;
    const isArray = this.#options.arrays === true ? !this.#isTop : rules.some(({ type }) => !type);
    return keyFor(this.#shown(name), isArray, rules, inside);
  }

  attribute(name: string, namespaces: Namespaces | undefined): Key {
    const { attributes, attributePrefix = "@", prefixes } = this.#options;
    const isLeftOut = attributes === false || (prefixes === "strip" && declaredPrefixOf(name) !== undefined);
    const rules = [...rulesEndedIn(this.#trails), ...this.#rules.filter(({ isPath }) => !isPath)].filter(
      ({ attribute }) => this.#passes(attribute, name, prefixOf(name) || undefined, namespaces),
    );
    return keyFor(isLeftOut ? "" : attributePrefix + this.#shown(name), false, rules, this);
  }

  #shown(name: string): string {
    return this.#options.prefixes === "strip" ? localNameOf(name) : name;
  }

  /** Without a prefix, not even the empty one, it is in no namespace. */
  #passes(test: NameTest | undefined, name: string, prefix: string | undefined, namespaces?: Namespaces): boolean {
    if (test?.name !== undefined) return test.name === name || test.name === this.#shown(name);
    if (!test || (test.local !== undefined && test.local !== localNameOf(name))) return false;
    const uri = prefix === "xml" ? XML_NAMESPACE : prefix === undefined ? "" : namespaces?.get(prefix);
    return test.uri === undefined || test.uri === (uri ?? "");
  }
}

const rulesOf = ({ arrays, types = [] }: CheckedObjectOptions): Rule[] =>
  Array.isArray(arrays) ? [...types, ...arrays] : types;

export const hasPaths = (options: CheckedObjectOptions): boolean => rulesOf(options).some(({ isPath }) => isPath);

export const goesByUri = (options: CheckedObjectOptions): boolean =>
  rulesOf(options).some(({ steps, attribute }) => [...steps, attribute].some((test) => test?.uri !== undefined));

const rulesEndedIn = (trails: Trail[]): Rule[] =>
  trails.filter(({ rule, next }) => next === rule.steps.length).map(({ rule }) => rule);

const keyFor = (name: string, isArray: boolean, rules: Rule[], inside: Scope): Key => ({
  name,
  isArray,
  isInherited: name in Object.prototype,
  type: rules.find(({ type }) => type)?.type,
  inside,
  setAt: 0,
});

/** What is in scope in an element with these attributes. */
export function namespacesWith(outer: Namespaces, attributes: Readonly<Record<string, string>>): Namespaces {
  const declared = Object.entries(attributes).flatMap(([name, uri]): [string, string][] => {
    const prefix = declaredPrefixOf(name);
    return prefix === undefined ? [] : [[prefix, uri]];
  });
  return declared.length === 0 ? outer : new Map([...outer, ...declared]);
}
