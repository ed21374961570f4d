import type { Random } from "./random.js";
import { TEXTS } from "./random-documents.js";

/** The query's prefixes, which are not all the document's. */
export const NAMESPACES = { m: "urn:a", q: "urn:b" };
/** Each variable that a query may use, and an expression with its value. */
export const VARIABLES = { s: "'a'", n: "2", t: "true()", v: "(//b | //c)" };

const NAMES = ["a", "a", "b", "b", "c", "m:a", "q:a", "q:b", "m:*", "q:*", "日本", "*", "*", "*", "*"];
const NODE_TESTS = [
  "node()",
  "node()",
  "text()",
  "comment()",
  "processing-instruction()",
  "processing-instruction('t')",
];
const ATTRIBUTES = ["k", "k", "n", "n", "*", "m:k", "m:*", "xml:lang", "xml:*"];
const AXES = [
  "ancestor",
  "ancestor-or-self",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
];
const COMPARISONS = ["=", "=", "!=", "<", "<=", ">", ">="];

interface Scope {
  depth: number;
  inPredicate: boolean;
  /** The context may be an attribute, from where libxml2's following axis is not the standard's. */
  atAttribute: boolean;
}

interface Nodes {
  text: string;
  hasAttributes: boolean;
}

/** Queries of every type, with every axis, function and operator. They avoid what departures.test.ts pins. */
export class RandomQueries {
  /** Later versions of XPath take `2 < true()` as a comparison of booleans, even in their compatibility mode. */
  constructor(
    private readonly random: Random,
    private readonly ordersBooleans = true,
  ) {}

  next(): string {
    const scope = { depth: 1 + this.random.below(3), inPredicate: false, atAttribute: false };
    return this.random.chance(55) ? this.nodes(scope).text : this.any(scope);
  }

  private any(scope: Scope): string {
    return this.random.one(
      () => this.nodes(scope).text,
      () => this.string(scope),
      () => this.number(scope),
      () => this.boolean(scope),
    );
  }

  private nodes(scope: Scope): Nodes {
    const { random } = this;
    const inner = deeper(scope);
    if (scope.depth <= 0 || random.chance(72)) {
      const start = random.pick(
        scope.inPredicate ? ["", "", "", "", "", ".//", "//"] : ["//", "//", "//", "/*/", ".//", ""],
      );
      return this.steps(scope, start, start.startsWith("/") ? false : scope.atAttribute);
    }
    const primary = random.one<Nodes>(
      () => this.nodes(inner),
      () => {
        const [left, right] = [this.nodes(inner), this.nodes(inner)];
        return { text: `${left.text} | ${right.text}`, hasAttributes: left.hasAttributes || right.hasAttributes };
      },
      () => ({ text: random.chance(60) ? "$v" : `id(${this.text(inner)})`, hasAttributes: false }),
    );
    const text = `(${primary.text})${this.predicates(scope, primary.hasAttributes, 60)}`;
    if (random.chance(60)) return { text, hasAttributes: primary.hasAttributes };
    return this.steps(inner, text + random.pick(["/", "/", "//"]), primary.hasAttributes);
  }

  private steps(scope: Scope, start: string, fromAttribute: boolean): Nodes {
    const { random } = this;
    let text = start;
    let hasAttributes = fromAttribute;
    const count = random.pick(scope.inPredicate ? [1, 1, 1, 2, 3] : [1, 1, 2, 2, 2, 3, 3, 6]);
    for (let i = 0; i < count; i++) {
      if (i > 0) text += random.chance(15) ? "//" : "/";
      if (random.chance(10)) {
        text += random.pick([".", ".."]);
        continue;
      }
      if (random.chance(i === count - 1 ? 22 : 5)) {
        text += random.pick(["@", "@", "attribute::"]) + random.pick(ATTRIBUTES);
        hasAttributes = true;
      } else {
        const axis = random.chance(45)
          ? ""
          : random.pick(AXES.filter((name) => !hasAttributes || name !== "following"));
        text += (axis && `${axis}::`) + random.pick(random.chance(70) ? NAMES : NODE_TESTS);
        hasAttributes &&= axis.endsWith("self");
      }
      text += this.predicates(scope, hasAttributes, 30);
    }
    return { text, hasAttributes };
  }

  private predicates(scope: Scope, atAttribute: boolean, percent: number): string {
    const { random } = this;
    const inner = { depth: scope.depth - 1, inPredicate: true, atAttribute };
    let text = "";
    while (scope.depth > 0 && random.chance(text ? 25 : percent)) {
      const predicate = random.one(
        () => random.pick(["1", "1", "2", "3", "last()", "last()", "last() - 1", "$n"]),
        () =>
          `position() ${random.pick(COMPARISONS)} ${random.pick(["1", "2", "2.5", "last()", "$n", "$s", this.ordersBooleans ? "$t" : "3"])}`,
        () => `${random.pick(["local-name()", "name()"])} = '${random.pick(["a", "b", "k", "p:a", "p", ""])}'`,
        () => this.boolean(inner),
        () => this.boolean(inner),
        () => this.any(inner),
      );
      text += `[${predicate}]`;
    }
    return text;
  }

  /** An argument that becomes a string. Not a number: libxml2 prints most in its own way. */
  private text(scope: Scope): string {
    return this.random.one(
      () => this.string(scope),
      () => this.nodes(scope).text,
    );
  }

  private string(scope: Scope): string {
    const { random } = this;
    if (scope.depth <= 0) return random.chance(90) ? `'${random.pick([...TEXTS, ""])}'` : "$s";
    const inner = deeper(scope);
    const text = () => this.text(inner);
    const optional = (make: () => string) => (random.chance(30) ? "" : make());
    return random.one(
      () => `string(${optional(text)})`,
      () => `string(${random.chance(50) ? this.boolean(inner) : `count(${this.nodes(inner).text}) div 4`})`,
      () => `concat(${random.repeat(2, 3, text, ", ")})`,
      () => `${random.pick(["substring-before", "substring-after"])}(${text()}, ${text()})`,
      () => `substring(${text()}, ${random.repeat(1, 2, () => this.number(inner), ", ")})`,
      () => `normalize-space(${optional(text)})`,
      () => `translate(${text()}, ${text()}, ${text()})`,
      () => `${random.pick(["name", "local-name", "namespace-uri"])}(${optional(() => this.nodes(inner).text)})`,
      () =>
        `${random.pick(["string", "name"])}((${this.nodes(inner).text})/namespace::${random.pick(["p", "q", "xml"])})`,
    );
  }

  private number(scope: Scope): string {
    const { random } = this;
    if (scope.depth <= 0) {
      if (scope.inPredicate && random.chance(25)) return random.pick(["position()", "last()"]);
      return random.pick(["0", "1", "1", "2", "3", "1.5", ".5", "2.", "-1", "-2.5", "$n"]);
    }
    const inner = deeper(scope);
    const operand = () => (random.chance(70) ? this.number(inner) : `(${this.any(inner)})`);
    const operator = () => random.pick(["+", "-", "*", "div", "mod"]);
    return random.one(
      () => `count(${this.nodes(inner).text})`,
      () => `count((${this.nodes(inner).text})/namespace::*)`,
      () => `sum((${this.nodes(inner).text})/@n)`,
      () => `string-length(${random.chance(30) ? "" : this.text(inner)})`,
      () => `number(${random.chance(20) ? "" : this.any(inner)})`,
      () => `${random.pick(["floor", "ceiling", "round"])}(${operand()})`,
      () => `-${operand()}`,
      () => `${operand()} ${operator()} ${operand()}`,
      () => `(${operand()} ${operator()} ${operand()} ${operator()} ${operand()})`,
    );
  }

  private boolean(scope: Scope): string {
    const { random } = this;
    const inner = deeper(scope);
    const compared = (left: string) =>
      `${left} ${random.pick(this.ordersBooleans ? COMPARISONS : ["=", "!="])} ${this.any(inner)}`;
    if (scope.depth < 0) return random.pick(["true()", "false()", "$t"]);
    return random.one(
      () => compared(this.nodes(inner).text),
      () => compared(this.nodes(inner).text),
      () => `${this.nodes(inner).text} ${random.pick(COMPARISONS)} ${this.nodes(inner).text}`,
      () => compared(this.any(inner)),
      () => `${this.any(inner)} ${random.pick(["and", "or"])} ${this.any(inner)}`,
      () => `${random.pick(["not", "boolean"])}(${this.any(inner)})`,
      () => `${random.pick(["contains", "starts-with"])}(${this.text(inner)}, ${this.text(inner)})`,
      () => `lang('${random.pick(["fr", "fr-CA", "PT", "f"])}')`,
    );
  }
}

function deeper(scope: Scope): Scope {
  return { ...scope, depth: scope.depth - 1 };
}
