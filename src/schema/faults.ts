import type { Tape } from "../../types/addon.js";
import { invalidAt, type XmlError } from "../engine/error.js";
import { TapeReader } from "../engine/tape.js";

/** Each message starts with its place as editors read it, `invoice.xml:14:3:`, or else with its path. */
export function readFaults(faults: Tape | undefined, file: string | undefined): XmlError[] {
  const errors: XmlError[] = [];
  for (const tape = faults && new TapeReader(faults); tape?.hasMore(); ) {
    const [reason, path] = [tape.text(), tape.text()];
    const place = tape.word() ? { line: tape.large(), column: tape.large(), offset: tape.large() } : undefined;
    const where = [file, place ? `${place.line}:${place.column}` : path].filter(Boolean).join(":");
    const printable = reason.replace(/[\p{Cc}\u2028\u2029]/gu, " ");
    errors.push(Object.assign(invalidAt(where, printable, path), file && { file }, place));
  }
  return errors;
}
