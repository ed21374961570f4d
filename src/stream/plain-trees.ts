// Hands the commonest forms of a Tree to the plain printer.
import { isPlainObject } from "../arguments.js";
import { layouts } from "../convert/layouts.js";
import { spellings } from "../convert/references.js";
import { isNothing } from "../edit/step-writer.js";
import { type PlainPrinter, UNUSUAL } from "../write/plain-printer.js";

const MOST_NESTING = 500;

export function printStartTag(
  printer: PlainPrinter,
  name: string,
  attributes: Record<string, unknown> | undefined,
): void {
  printer.open(printer.nameFor(name));
  if (attributes === undefined) return;
  if (layouts.has(attributes) || spellings.has(attributes)) throw UNUSUAL;
  for (const key of Object.keys(attributes)) {
    const value = attributes[key];
    if (typeof value === "string" || typeof value === "number") printer.attribute(printer.nameFor(key), `${value}`);
    else if (value !== undefined) throw UNUSUAL;
  }
}

export function printTree(printer: PlainPrinter, tree: unknown, nesting: number): void {
  if (typeof tree === "string" || typeof tree === "number") {
    printer.text(`${tree}`);
  } else if (!Array.isArray(tree) || nesting === MOST_NESTING) {
    if (!isNothing(tree)) throw UNUSUAL;
  } else if (typeof tree[0] !== "string" || tree[0] === "#fragment") {
    printFrom(printer, tree, tree[0] === "#fragment" ? 1 : 0, nesting + 1);
  } else if (tree[0] === "#cdata" && tree.length === 2 && typeof tree[1] === "string") {
    printer.cdata(tree[1]);
  } else {
    const attributes = isPlainObject(tree[1]) ? tree[1] : undefined;
    printStartTag(printer, tree[0], attributes);
    printFrom(printer, tree, attributes ? 2 : 1, nesting + 1);
    printer.close();
  }
}

export function printFrom(printer: PlainPrinter, items: readonly unknown[], first = 0, nesting = 0): void {
  for (let at = first; at < items.length; at++) printTree(printer, items[at], nesting);
}
