// Places in the caller's object, and the errors that name them.
import { describe, tagOf } from "../../arguments.js";
import { invalidAt, type XmlError } from "../../engine/error.js";
import type { Element } from "./components.js";
import type { Member } from "./layout.js";
import type { Shape } from "./shapes.js";
import { isDate } from "./values.js";

/** An element that is about to be written, and where its value was found. */
export interface Item {
  parent: Item | undefined;
  /** Its index in the parent's "#content", or -1. */
  contentIndex: number;
  key: string;
  /** Its index in the array under `key`, or -1. */
  index: number;
  value: unknown;
  /** The attributes that were beside a bare value. */
  beside: Record<string, unknown> | undefined;
  element: Element;
  /** Undefined for the root. */
  member: Member | undefined;
  slot: number;
  /** Known once it is opened. */
  shape: Shape | undefined;
}

/** As JavaScript would write the access. */
export const stepTo = (key: string | number): string =>
  typeof key === "string" && /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key)
    ? `.${key}`
    : `[${JSON.stringify(key)}]`;

/** Such as `Invoice.InvoiceLine[2].ID["@schemeID"]`. `keys` lead on from the item. */
export function pathOf(item: Item | undefined, ...keys: (string | number)[]): string {
  const steps = keys.reverse();
  for (let at = item; at; at = at.parent) {
    const isBeside = at === item && at.beside !== undefined && Object.hasOwn(at.beside, steps.at(-1) ?? "");
    const key = isBeside ? `${at.key}/${steps.pop()}` : at.key;
    if (at.index >= 0) steps.push(at.index);
    steps.push(key);
    if (at.contentIndex >= 0) steps.push(at.contentIndex, "#content");
  }
  return steps.reverse().map(stepTo).join("").replace(/^\./, "");
}

/** `predicate` goes on from the path, as "is missing" does. */
export function faultAt(path: string, predicate: string): XmlError {
  return Object.assign(invalidAt(path, predicate, path), { message: `${path} ${predicate}` });
}

export function wrongKind(path: string, value: unknown, expected: string): XmlError {
  const tag = tagOf(value);
  const isSpecial = describe(value) === "an object" && tag !== "Object";
  const found =
    isDate(value) && Number.isNaN(value.getTime()) ? "an invalid Date" : isSpecial ? `a ${tag}` : describe(value);
  return faultAt(path, `is ${found}, expected ${expected}`);
}

const MOST_LISTED = 12;

/** "a, b or c", cut short if there are many. */
export function listOf(names: string[], word = "or"): string {
  if (names.length > MOST_LISTED)
    return `${names.slice(0, MOST_LISTED).join(", ")} ${word} ${names.length - MOST_LISTED} more`;
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} ${word} ${names.at(-1)}`;
}

/** The Levenshtein distance. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

/** The end of a message about a name that is not among `known`. */
export function suggestion(name: string, known: string[]): string {
  const plain = (text: string): string =>
    text
      .slice(-100)
      .replace(/^@|.*[:}]/g, "")
      .toLowerCase();
  const wanted = plain(name);
  let nearest: string | undefined;
  let least = Math.max(2, wanted.length / 2) + 0.5;
  for (const candidate of known) {
    const far = distance(wanted, plain(candidate));
    if (far < least) [nearest, least] = [candidate, far];
  }
  if (nearest !== undefined) return `; did you mean ${JSON.stringify(nearest)}?`;
  return known.length === 0 ? "" : `, expected ${listOf(known.map((one) => JSON.stringify(one)))}`;
}
