import { expectString, isPlainObject, wrongArgument } from "../arguments.js";
import { readFragment } from "../convert/to-tree.js";
import { type Attributes, expectText, type Tree } from "../convert/tree.js";
import { type DocumentStore, documentFor, newStore, type XmlDocument } from "../dom/document.js";
import type { Content } from "../dom/node.js";
import { isNothing, StepWriter } from "../edit/step-writer.js";
import { addon } from "../engine/addon.js";
import { Placement, TapeUse, TOP } from "../engine/numbers.js";
import { stringInput } from "../read/input.js";
import { parseInput } from "../read/parse.js";

export function emptyStore(isHtml: boolean): DocumentStore {
  const store = newStore();
  store.id = addon.createDocument(store, isHtml);
  documentFor(store);
  return store;
}

export function appendTo(store: DocumentStore, writer: StepWriter): XmlDocument {
  writer.insertAt({ store, island: undefined, handle: TOP }, Placement.append);
  return store.document as XmlDocument;
}

export function appendTree(store: DocumentStore, tree: Content): XmlDocument {
  const writer = new StepWriter();
  // These are fine among children, but as the whole tree they are a mistake.
  if (isNothing(tree) || (Array.isArray(tree) && typeof tree[0] === "number")) {
    throw wrongArgument("tree", "[name, attrs?, ...children]", tree);
  }
  writer.tree(tree);
  return appendTo(store, writer);
}

/** An empty document. */
export function document(): XmlDocument {
  return emptyStore(false).document as XmlDocument;
}

/** @example build(["list", { id: "a" }, ["item", "one"], ["item", "two"]]) */
export function build(tree: Content): XmlDocument {
  return appendTree(emptyStore(false), tree);
}

/** Makes an element from its attributes, if any, and its children. */
export type Tag = (first?: Attributes | Content, ...children: Content[]) => Tree;

/**
 * A constructor for each name, in order and by name.
 * @example const [ul, li] = tags("ul", "li"); build(ul({ id: "x" }, li("one"), li("two")))
 */
export function tags<const Names extends string[]>(
  ...names: Names
): { [Index in keyof Names]: Tag } & Record<Exclude<Names[number], "length">, Tag> {
  const constructors = names.map((name): Tag => {
    // Such a name would make a comment or the like out of the text that follows it.
    if (/^[#?]/.test(expectString(name, "name"))) throw wrongArgument("name", "the name of an element", name);
    return (...items) => {
      const attributes = isPlainObject(items[0]) || items[0] === undefined ? items.shift() : undefined;
      return [name, attributes ?? {}, ...items] as Tree;
    };
  });
  names.forEach((name, index) => {
    if (!Object.hasOwn(constructors, name)) Object.defineProperty(constructors, name, { value: constructors[index] });
  });
  return constructors as never;
}

/** In an object they would pass for lists of two strings, so `stringify` asks here. */
export const leaves = new WeakSet<object>();

function leaf(kind: "#comment" | "#cdata", text: string): Tree {
  const tree: Tree = [kind, expectText(text, "text")];
  leaves.add(tree);
  return tree;
}

/** A comment, for `build`, `append` or `stringify`. */
export function comment(text: string): Tree {
  return leaf("#comment", text);
}

/** A CDATA section, for `build`, `append` or `stringify`. */
export function cdata(text: string): Tree {
  return leaf("#cdata", text);
}

/** A processing instruction. */
export function pi(target: string, text = ""): Tree {
  return [`?${expectString(target, "target")}`, expectText(text, "text")];
}

/** Parses once, and gives a function that makes the tree with each text passed through `fill`. */
function compile(xml: string): (fill?: (text: string) => string) => [string, ...Tree[]] {
  const store = parseInput(stringInput(expectString(xml, "xml")), { fragment: true, positions: true });
  const tape = addon.tree(store.id, TOP, TapeUse.tree);
  readFragment(tape, store);
  const { names } = store;
  store.dispose();
  return (fill) => readFragment(tape, { nameOf: (id) => names[id] as string }, { fill, keepsLayout: true });
}

/** Parses the content of an element, such as `a <b>c</b>`, into a "#fragment". */
export function fragment(xml: string): Tree {
  return compile(xml)() as Tree;
}

export type Values = Record<string, string | number>;

const PLACEHOLDER = /\$(?:\$|([\p{L}_][\p{L}\p{M}\p{N}_]*))/gu;

/**
 * Fills `$name` in text and attributes; `$$` is a `$`. A value is always text. A list fills the template once for each.
 * @example template('<a href="$url">$title</a>')({ url: "/", title: "1 < 2" })
 */
export function template(
  xml: string,
): <Row extends Record<keyof Row, string | number>>(data: Row | readonly Row[]) => Tree {
  const make = compile(xml);
  const fill = (values: Values): Tree[] => {
    if (typeof values !== "object" || values === null)
      throw wrongArgument("data", "an object or a list of them", values);
    const substitute = (_: string, name?: string): string =>
      name === undefined ? "$" : expectText(values[name], `the template's $${name}`);
    return make((text) => text.replace(PLACEHOLDER, substitute)).slice(1);
  };
  return (data) => ["#fragment", ...(Array.isArray(data) ? data.flatMap(fill) : fill(data as Values))] as Tree;
}
