import type { Results } from "../../types/addon.js";
import { isPlainObject, wrongArgument } from "../arguments.js";
import { type Layout, layouts } from "../convert/layouts.js";
import { joinPieces, type Piece, spellings } from "../convert/references.js";
import { expectText } from "../convert/tree.js";
import { addon } from "../engine/addon.js";
import { XmlError } from "../engine/error.js";
import { type Address, access, settleInserted, settleRemoved } from "../engine/handles.js";
import { Step } from "../engine/numbers.js";
import { runtime } from "../runtime/index.js";

/** Collects the steps from which the addon builds nodes, so that one native call takes them all. */
export class StepWriter {
  #words = new Uint32Array(16);
  #count = 0;
  #text = "";
  readonly #nodes: unknown[] = [];

  word(word: number): void {
    if (this.#count === this.#words.length) {
      const larger = new Uint32Array(this.#count * 4);
      larger.set(this.#words);
      this.#words = larger;
    }
    this.#words[this.#count++] = word;
  }

  text(text: string): void {
    if (this.#text.length + text.length > runtime.longestString) {
      throw new XmlError("ERR_XML_LIMIT", "The XML is too long for a string; build it in parts, or use `writer`");
    }
    this.word(text.length);
    this.#text += text;
  }

  /** Each attribute follows as two texts; then the children, and `Step.close`. */
  open(name: string, attributeCount: number): void {
    this.word(Step.open);
    this.text(name);
    this.word(attributeCount);
  }

  leaf(step: number, text: string): void {
    this.word(step);
    this.text(text);
  }

  /** Anything that `ContentOf` allows. */
  tree(tree: unknown): void {
    const open: { branch: unknown[]; next: number; isElement: boolean }[] = [];
    let checkedDepth = 512;
    for (let child = tree; ; ) {
      const next = this.#begin(child);
      if (next !== LEAF) {
        const branch = child as unknown[];
        open.push({ branch, next, isElement: next > 0 && branch[0] !== "#fragment" });
      }
      if (open.length === checkedDepth) {
        if (new Set(open.map(({ branch }) => branch)).size < open.length) throw new TypeError("A tree contains itself");
        checkedDepth *= 2;
      }
      let parent = open.at(-1);
      for (; parent && parent.next >= parent.branch.length; parent = open.at(-1)) {
        if (parent.isElement) this.word(Step.close);
        open.pop();
      }
      if (!parent) return;
      child = parent.branch[parent.next++];
    }
  }

  /** Returns the index of the first child, or LEAF. */
  #begin(tree: unknown): number {
    if (typeof tree === "string" || typeof tree === "number") {
      if (tree !== "") this.leaf(Step.text, String(tree));
      return LEAF;
    }
    if (!Array.isArray(tree)) {
      if (!isNothing(tree)) this.#node(tree);
      return LEAF;
    }
    const [name, second] = tree;
    if (typeof name !== "string") return 0;
    if (name === "#fragment") return 1;
    const step = name[0] === "?" ? Step.pi : LEAVES.get(name);
    if (step === undefined) return this.#beginElement(name, second);
    if (tree.length > 2) throw new TypeError(`Expected one text after "${name}" in a tree, but received more`);
    this.word(step);
    if (step === Step.pi) this.text(name.slice(1));
    this.text(expectText(step === Step.pi ? (second ?? "") : second, `the text of "${name}"`));
    return LEAF;
  }

  #node(node: unknown): void {
    if (!access.addressOf(node)) throw wrongArgument("a tree", "a string, a node or [name, attrs?, ...children]", node);
    // Filled in last: a getter in a later tree may yet move or dispose the node.
    this.word(Step.node);
    this.#nodes.push(node, this.#count);
    this.word(0);
    this.word(0);
  }

  #beginElement(name: string, second: unknown): number {
    if (!isPlainObject(second)) {
      this.open(name, 0);
      return second === undefined ? 2 : 1;
    }
    const attributes = Object.entries(second).filter(([, value]) => value !== undefined);
    this.open(name, attributes.length);
    for (const [key, value] of attributes) {
      this.text(key);
      this.text(typeof value === "string" ? value : expectText(value, `the attribute "${key}"`));
    }
    const spelt = spellings.get(second);
    if (spelt) for (const [key, value] of attributes) this.#references(key, value, spelt.get(key));
    const layout = layouts.get(second);
    if (layout) this.layout(layout);
    return 2;
  }

  /** For the element that was opened last, after its attributes. */
  layout({ blanks, columns }: Layout): void {
    for (const word of [Step.layout, blanks, columns.length, ...columns]) this.word(word);
  }

  #references(name: string, value: unknown, pieces: Piece[] | undefined): void {
    if (!pieces || joinPieces(pieces) !== value) return;
    this.leaf(Step.references, name);
    for (const { isReference, text } of pieces) this.leaf(isReference ? Step.entity : Step.text, text);
    this.word(Step.close);
  }

  /** To go to the engine at once, since the numbers of documents do not last. */
  finish(): [steps: Uint32Array, text: string] {
    for (let i = 0; i < this.#nodes.length; i += 2) {
      const { store, handle } = access.addressOf(this.#nodes[i]) as Address;
      this.#words.set([store.id, handle], this.#nodes[i + 1] as number);
    }
    return [this.#words.subarray(0, this.#count), this.#text];
  }

  /** Inserts all that was collected at `target`. */
  insertAt(target: Address, placement: number): void {
    this.#edit(target, (id, steps, text) => addon.insert(id, target.handle, placement, steps, text));
  }

  replaceChildrenOf(parent: Address): void {
    this.#edit(parent, (id, steps, text) => addon.replaceChildren(id, parent.handle, steps, text));
  }

  #edit({ store, island }: Address, call: (id: number, steps: Uint32Array, text: string) => Results): void {
    const moved = this.#nodes.filter((node) => access.addressOf(node)?.store === store);
    const [steps, text] = this.finish();
    settleRemoved(store, island, call(store.forEditing(), steps, text));
    for (const node of moved) settleInserted(access.addressOf(node) as Address, island);
  }
}

const LEAF = -1;

export const isNothing = (child: unknown): boolean => child === null || child === undefined || child === false;

const LEAVES = new Map<string, number>([
  ["#comment", Step.comment],
  ["#cdata", Step.cdata],
  ["#entity", Step.entity],
]);
