import type { Tape } from "../../types/addon.js";
import { addon } from "../engine/addon.js";
import type { Address } from "../engine/handles.js";
import { STEP_BITS, STEP_MASK, Step, TapeUse, TOP } from "../engine/numbers.js";
import { TapeReader } from "../engine/tape.js";
import { type Layout, layouts, readLayout } from "./layouts.js";
import { type Piece, readPieces, spellings } from "./references.js";
import type { Tree } from "./tree.js";

type Branch = [string, ...unknown[]];

interface Reading {
  /** May change each text and attribute value. */
  fill?: (text: string) => string;
  /** It costs too much for the trees of whole documents, which are mostly read and not inserted. */
  keepsLayout?: boolean;
}

/** The nodes on a tape as a "#fragment". */
export function readFragment(
  tape: Tape,
  names: { nameOf(id: number): string },
  { fill, keepsLayout }: Reading = {},
): [string, ...Tree[]] {
  const reader = new TapeReader(tape);
  const text = fill ? () => fill(reader.text()) : () => reader.text();
  const ancestors: Branch[] = [];
  let parent: Branch = ["#fragment"];
  let spelt: Map<string, Piece[]> | undefined;
  let layout: Layout | undefined;
  while (reader.hasMore()) {
    const word = reader.word();
    const step = word & STEP_MASK;
    if (step === Step.open || step === Step.leaf) {
      const name = names.nameOf(word >>> STEP_BITS);
      const attributes = reader.attributes(reader.word(), names);
      if (fill) for (const key of Object.keys(attributes)) attributes[key] = fill(attributes[key]);
      if (spelt) spellings.set(attributes, spelt);
      if (layout && (keepsLayout || layout.columns.length > 0)) layouts.set(attributes, layout);
      spelt = layout = undefined;
      const element: Branch = step === Step.leaf ? [name, attributes, text()] : [name, attributes];
      parent.push(element);
      if (step === Step.leaf) continue;
      ancestors.push(parent);
      parent = element;
    } else if (step === Step.references) {
      const pieces = readPieces(reader);
      if (fill) for (const piece of pieces) piece.text = fill(piece.text);
      spelt = (spelt ?? new Map<string, Piece[]>()).set(names.nameOf(word >>> STEP_BITS), pieces);
    } else if (step === Step.layout) layout = readLayout(reader);
    else if (step === Step.close) parent = ancestors.pop() as Branch;
    else if (step === Step.text) parent.push(text());
    else if (step === Step.cdata) parent.push(["#cdata", text()]);
    else if (step === Step.pi) parent.push([`?${names.nameOf(word >>> STEP_BITS)}`, reader.text()]);
    else parent.push([step === Step.comment ? "#comment" : "#entity", reader.text()]);
  }
  return parent as [string, ...Tree[]];
}

/** `isText`: the node is plain text, which leaves nothing on the tape if it is empty. */
export function nodeToTree({ store, handle }: Address, isText: boolean): Tree {
  const fragment = readFragment(addon.tree(store.id, handle, TapeUse.tree), store);
  if (fragment.length === 1 && isText) return "";
  return fragment.length === 2 && handle !== TOP ? fragment[1] : (fragment as Tree);
}
