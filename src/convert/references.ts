// An attribute's value in a Tree is a plain string, in which an unknown reference such as &copy; looks like text.
// What it really was is kept beside the Tree, so that it comes back as a reference while the value is unchanged.

import { Step } from "../engine/numbers.js";
import type { TapeReader } from "../engine/tape.js";

export interface Piece {
  isReference: boolean;
  /** For a reference, its name. */
  text: string;
}

/** By the object that holds the attributes, then by the attribute's name. */
export const spellings = new WeakMap<object, Map<string, Piece[]>>();

export function readPieces(tape: TapeReader): Piece[] {
  const pieces: Piece[] = [];
  for (let step = tape.word(); step !== Step.close; step = tape.word()) {
    pieces.push({ isReference: step === Step.entity, text: tape.text() });
  }
  return pieces;
}

/** The value as it is typed, with each text passed through `change`. */
export const joinPieces = (pieces: Piece[], change = (text: string): string => text): string =>
  pieces.map(({ isReference, text }) => (isReference ? `&${text};` : change(text))).join("");
