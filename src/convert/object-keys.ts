// What the options make of each name, worked out once for each place where it can differ.
import { declaredPrefixOf, localNameOf, prefixOf, XML_NAMESPACE } from "./characters.js";
import type { CheckedObjectOptions, Rule, ScalarType } from "./object-options.js";
import { RuleTree, testsPassedBy } from "./rule-tree.js";

export interface Key {
  /** "" for an attribute that is left out. */
  name: string;
  isArray: boolean;
  /** Every object seems to have it, as with "constructor". */
  isInherited: boolean;
  type: ScalarType | undefined;
  /** For an attribute that is no data: `xsi:nil`, under any prefix, or a namespace declaration. */
  role: "nil" | "declaration" | undefined;
  /** For an element: where its attributes and children are looked up. */
  inside: Scope;
  /** The place on the tape at which it was last set. An element that opened after that cannot have it yet. */
  setAt: number;
}

/** The URIs by prefix. */
export type Namespaces = ReadonlyMap<string, string>;

/** The inside of the elements that the same rules can still apply to. */
export class Scope {
  /** By the number of the name, unless a rule goes by URI. */
  readonly elements: (Key | undefined)[] = [];
  readonly attributes: (Key | undefined)[] = [];
  readonly #options: CheckedObjectOptions;
  /** The rules that are no paths. Undefined if there is no rule at all. */
  readonly #named: RuleTree | undefined;
  /** What is left of the paths that lead here. */
  readonly #paths: RuleTree[];
  /** Where no path leads. Undefined if this is that. */
  readonly #elsewhere: Scope | undefined;
  #isTop = false;

  private constructor(
    options: CheckedObjectOptions,
    named: RuleTree | undefined,
    paths: RuleTree[],
    elsewhere?: Scope,
  ) {
    this.#options = options;
    this.#named = named;
    this.#paths = paths;
    this.#elsewhere = elsewhere;
  }

  /** Around the root. */
  static top(options: CheckedObjectOptions): Scope {
    const rules = rulesOf(options);
    const [named, paths] = rules.length === 0 ? [] : [new RuleTree(), new RuleTree()];
    for (const [rank, rule] of rules.entries()) {
      if (rule.isPath) paths?.add(rule, rank);
      else named?.add(rule.attribute ? { ...rule, steps: [] } : rule, rank);
    }
    const top = new Scope(options, named, paths ? [paths] : [], new Scope(options, named, []));
    top.#isTop = true;
    return top;
  }

  /** Around an element that has ancestors, so that paths may start at it or at the root. */
  joinedWith(top: Scope): Scope {
    const joined = new Scope(this.#options, this.#named, [...this.#paths, ...top.#paths], top.#elsewhere);
    joined.#isTop = true;
    return joined;
  }

  element(name: string, namespaces: Namespaces | undefined): Key {
    const { paths, named } = this.#follow("", name, prefixOf(name), namespaces);
    const elsewhere = this.#elsewhere ?? this;
    const inside = paths.length > 0 ? new Scope(this.#options, this.#named, paths, elsewhere) : elsewhere;
    const isArray = this.#options.arrays === true ? !this.#isTop : [...paths, ...named].some((tree) => tree.isArray);
    return keyFor(this.#shown(name), isArray, RuleTree.typeIn(paths) ?? RuleTree.typeIn(named), inside);
  }

  attribute(name: string, namespaces: Namespaces | undefined): Key {
    const { attributes, attributePrefix = "@", prefixes } = this.#options;
    const isDeclaration = declaredPrefixOf(name) !== undefined;
    const isLeftOut = attributes === false || (prefixes === "strip" && isDeclaration);
    const { paths, named } = this.#follow("@", name, prefixOf(name) || undefined, namespaces);
    const type = RuleTree.typeIn(paths) ?? RuleTree.typeIn(named);
    const role = isDeclaration ? "declaration" : name.endsWith(":nil") ? "nil" : undefined;
    return keyFor(isLeftOut ? "" : attributePrefix + this.#shown(name), false, type, this, role);
  }

  #shown(name: string): string {
    return this.#options.prefixes === "strip" ? localNameOf(name) : name;
  }

  /** The rules that a name passes. Without a prefix, not even the empty one, it is in no namespace. */
  #follow(kind: "" | "@", name: string, prefix: string | undefined, namespaces: Namespaces | undefined) {
    if (!this.#named) return { paths: [], named: [] };
    const uri = prefix === "xml" ? XML_NAMESPACE : prefix === undefined ? "" : (namespaces?.get(prefix) ?? "");
    const keys = testsPassedBy({ name, shown: this.#shown(name), local: localNameOf(name), uri }, kind);
    return { paths: RuleTree.follow(this.#paths, keys), named: RuleTree.follow([this.#named], keys) };
  }
}

const rulesOf = ({ arrays, types = [] }: CheckedObjectOptions): Rule[] =>
  Array.isArray(arrays) ? [...types, ...arrays] : types;

export const hasPaths = (options: CheckedObjectOptions): boolean => rulesOf(options).some(({ isPath }) => isPath);

export const goesByUri = (options: CheckedObjectOptions): boolean =>
  rulesOf(options).some(({ steps, attribute }) => [...steps, attribute].some((test) => test?.uri !== undefined));

const keyFor = (name: string, isArray: boolean, type: Key["type"], inside: Scope, role?: Key["role"]): Key => ({
  name,
  isArray,
  isInherited: name in Object.prototype,
  type,
  role,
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
