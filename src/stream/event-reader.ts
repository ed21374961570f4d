import type { Tape } from "../../types/addon.js";
import type { Position } from "../dom/node.js";
import { type Declaration, type Doctype, declarationFrom, readDoctype, readEntities } from "../edit/prolog.js";
import type { XmlError } from "../engine/error.js";
import { ENTRY_BITS, Entry } from "../engine/numbers.js";
import { TapeReader } from "../engine/tape.js";

/** With `positions: true`, each event has its position. */
export type XmlEvent = { position?: Position } & (
  | { type: "open"; name: string; attrs: Record<string, string>; selfClosing: boolean }
  | { type: "close"; name: string }
  | { type: "text"; text: string }
  | { type: "cdata"; text: string }
  | { type: "comment"; text: string }
  | { type: "pi"; name: string; text: string }
  | { type: "entity"; name: string; text: string | undefined }
  | ({ type: "declaration" } & Declaration)
  | ({ type: "doctype"; entities: Record<string, string> } & Doctype)
  | { type: "error"; error: XmlError }
);

/** In the order of their entries. */
export const EVENT_TYPES = [
  "open",
  "close",
  "text",
  "cdata",
  "comment",
  "pi",
  "entity",
  "declaration",
  "doctype",
  "error",
] as const;

// Constants of this module, which the compiler can fold.
const { open: OPEN, close: CLOSE, text: TEXT } = Entry;

export type EventBatch = [events: Tape, faults: Error[]];
export type Handler = (event: XmlEvent) => unknown;

/** Makes the events of one stream, and hands each to the handler for its type. */
export class EventReader {
  private names = [""];
  private readonly handlers: Handler[];
  private readonly hasPositions: boolean;

  /** The handlers are in the order of EVENT_TYPES. */
  constructor(handlers: Handler[], hasPositions: boolean) {
    this.handlers = handlers;
    this.hasPositions = hasPositions;
  }

  nameOf(id: number): string {
    return this.names[id];
  }

  /** False if a handler said "stop". */
  read([events, faults]: EventBatch): boolean {
    const tape = new TapeReader(events);
    const [onOpen, onClose, onText] = this.handlers;
    const isPlain = !this.hasPositions;
    const errors = faults.values() as Iterator<XmlError>;
    while (tape.hasMore()) {
      const word = tape.word();
      const kind = word & ((1 << ENTRY_BITS) - 1);
      let verdict: unknown;
      // The common events have calls of their own, which the compiler can inline.
      if (isPlain && kind === TEXT) verdict = onText({ type: "text", text: tape.text() });
      else if (isPlain && kind === OPEN) verdict = onOpen(this.readOpen(word >>> ENTRY_BITS, tape));
      else if (isPlain && kind === CLOSE) verdict = onClose({ type: "close", name: this.names[word >>> ENTRY_BITS] });
      else if (kind === Entry.name) this.names.push(tape.text());
      else if (kind === Entry.forget) this.names = [""];
      else verdict = this.handlers[kind](this.readAny(kind, word >>> ENTRY_BITS, tape, errors));
      if (verdict === "stop") return false;
    }
    return true;
  }

  private readOpen(name: number, tape: TapeReader): XmlEvent {
    const word = tape.word();
    return {
      type: "open",
      name: this.names[name],
      attrs: tape.attributes(word >>> 1, this),
      selfClosing: (word & 1) === 1,
    };
  }

  private readAny(kind: number, name: number, tape: TapeReader, errors: Iterator<XmlError>): XmlEvent {
    if (kind === Entry.fault) {
      const error: XmlError = errors.next().value;
      const { line, column, offset } = error as Position;
      return { type: "error", error, ...(this.hasPositions && { position: { line, column, offset } }) };
    }
    const position = this.hasPositions && { line: tape.large(), column: tape.large(), offset: tape.large() };
    const event = this.readFields(kind, name, tape);
    if (position) event.position = position;
    return event;
  }

  private readFields(kind: number, id: number, tape: TapeReader): XmlEvent {
    const name = this.names[id];
    if (kind === OPEN) return this.readOpen(id, tape);
    if (kind === CLOSE) return { type: "close", name };
    if (kind === TEXT || kind === Entry.cdata || kind === Entry.comment)
      return { type: EVENT_TYPES[kind] as "text", text: tape.text() };
    if (kind === Entry.pi) return { type: "pi", name, text: tape.text() };
    if (kind === Entry.entity) return { type: "entity", name, text: tape.optionalText() };
    if (kind === Entry.doctype) return { type: "doctype", ...readDoctype(tape), entities: readEntities(tape) };
    const fields = tape.attributes(tape.word() >>> 1, this);
    return { type: "declaration", ...declarationFrom((key) => fields[key]) };
  }
}
