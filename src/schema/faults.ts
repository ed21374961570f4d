import type { Tape } from "../../types/addon.js";
import { invalidAt, type XmlError } from "../engine/error.js";
import { TapeReader } from "../engine/tape.js";

/** These come with pasted text, and would make a bad value look right. */
const INVISIBLE = /[\u00a0\u00ad\u2000-\u200b\u200e\u200f\u202a-\u202f\u2060\ufeff]/g;
const shown = (character: string): string => `&#${character.charCodeAt(0)};`;

/** Each message starts with its place as editors read it, `invoice.xml:14:3:`, or else with its path. */
export function readFaults(faults: Tape | undefined, file: string | undefined): XmlError[] {
  const errors: XmlError[] = [];
  for (const tape = faults && new TapeReader(faults); tape?.hasMore(); ) {
    const [reason, path] = [tape.text(), tape.text()];
    const place = tape.word() ? { line: tape.large(), column: tape.large(), offset: tape.large() } : undefined;
    const where = [file, place ? `${place.line}:${place.column}` : path].filter(Boolean).join(":");
    const printable = reason.replace(/[\p{Cc}\u2028\u2029]/gu, " ").replace(INVISIBLE, shown);
    errors.push(Object.assign(invalidAt(where, printable, path), file && { file }, place));
  }
  return errors;
}
