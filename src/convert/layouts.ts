// A Tree has no place for the white space that parsing dropped. It is kept beside the Tree, for when that is inserted.
import type { TapeReader } from "../engine/tape.js";

export interface Layout {
  /** What stood before the element, and before its end tag. */
  blanks: number;
  /** For each attribute, where it stood if it began a line. */
  columns: number[];
}

/** By the object that holds the element's attributes. */
export const layouts = new WeakMap<object, Layout>();

export function readLayout(tape: TapeReader): Layout {
  const layout: Layout = { blanks: tape.word(), columns: [] };
  for (let count = tape.word(); count > 0; count--) layout.columns.push(tape.word());
  return layout;
}
