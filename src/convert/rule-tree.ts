// The rules of `arrays` and `types` as a trie of name tests, so that a look-up does not grow with their number.
import type { NameTest } from "../../types/addon.js";
import type { Rule, ScalarType } from "./object-options.js";

/** A name as it stands in a document. */
export interface Subject {
  name: string;
  /** Without its prefix, if those are stripped. */
  shown: string;
  local: string;
  /** "" is no namespace. */
  uri: string;
}

const keyOf = ({ name, uri, local = "*" }: NameTest): string =>
  name !== undefined ? `=${name}` : uri === undefined ? `*:${local}` : `{${uri}}${local}`;

/** The keys of all the tests that an element's name passes, or with the kind "@" an attribute's. */
export function testsPassedBy({ name, shown, local, uri }: Subject, kind: "" | "@"): string[] {
  const tests: NameTest[] = [{ name }, { uri, local }, { uri }, { local }, {}];
  if (shown !== name) tests.push({ name: shown });
  return tests.map((test) => kind + keyOf(test));
}

export class RuleTree {
  /** What the rules that end here say. */
  isArray = false;
  #type: ScalarType | undefined;
  /** The place of the type's rule among all. */
  #rank = Infinity;
  /** By the key of a test. The key of an attribute's starts with "@". */
  readonly #branches = new Map<string, RuleTree>();

  add({ steps, attribute, type }: Rule, rank: number): void {
    let tree: RuleTree = this;
    for (const key of [...steps.map(keyOf), ...(attribute ? [`@${keyOf(attribute)}`] : [])]) {
      if (!tree.#branches.has(key)) tree.#branches.set(key, new RuleTree());
      tree = tree.#branches.get(key) as RuleTree;
    }
    if (!type) tree.isArray = true;
    else if (!tree.#type) [tree.#type, tree.#rank] = [type, rank];
  }

  /** Where the keys lead from any of the trees. */
  static follow(trees: RuleTree[], keys: string[]): RuleTree[] {
    const found: RuleTree[] = [];
    for (const tree of trees) {
      for (const key of keys) {
        const branch = tree.#branches.get(key);
        if (branch) found.push(branch);
      }
    }
    return found;
  }

  /** That of the rule which was given first. */
  static typeIn(trees: RuleTree[]): ScalarType | undefined {
    if (trees.length === 0) return undefined;
    return trees.reduce((first, tree) => (tree.#rank < first.#rank ? tree : first)).#type;
  }
}
