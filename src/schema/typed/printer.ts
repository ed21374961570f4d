// Prints tags and texts to bytes, laid out as `save` does. Unlike `save`, it is told by the schema where white space counts.

import { DEEPEST_INDENT } from "../../engine/numbers.js";
import { escapesFor } from "../../write/escapes.js";
import { attributeSorter, indentOf, type SaveOptions } from "../../write/options.js";
import { ESCAPES, IN_VALUE } from "../../write/plain-printer.js";
import { type Escapes, type Piece, pieceOf, Utf8Buffer } from "../../write/utf8-buffer.js";

/** `<name` and `</name>`. */
export interface Tag {
  start: Piece;
  end: Piece;
}

export interface AttributeName {
  text: string;
  /** `name="`. */
  start: Piece;
}

export const tagOf = (name: string): Tag => ({ start: pieceOf(`<${name}`), end: pieceOf(`</${name}>`) });
export const attributeNameOf = (text: string): AttributeName => ({ text, start: pieceOf(`${text}="`) });

const [SPACE, QUOTE, GREATER_THAN] = [...' ">'].map((mark) => mark.charCodeAt(0));

export class Printer {
  readonly out = new Utf8Buffer();
  /** Where the root's namespace declarations go, once they are known. */
  declarationsAt = 0;
  #depth = 0;
  /** The depth of the outermost open element whose content is mixed. No white space is added inside it. */
  #mixedDepth: number;
  #isInStartTag = false;
  #endsWithChild = false;
  readonly #options: SaveOptions;
  readonly #inText: Escapes;
  readonly #lineStarts: Piece[] = [];
  readonly #emptyEnd: Piece | undefined;
  readonly #references: Map<string, Piece> | undefined;
  readonly #sort: ((names: string[]) => string[]) | undefined;
  /** The attributes of this tag, if they have to be sorted. */
  readonly #waiting = new Map<string, [AttributeName, string][]>();

  constructor(options: SaveOptions) {
    const { raw, newline = "\n", emptyElements, margin = "", declaration } = options;
    this.#options = options;
    this.#mixedDepth = raw ? 0 : DEEPEST_INDENT + 1;
    [this.#inText] = ESCAPES[newline];
    this.#emptyEnd = emptyElements === "pair" ? undefined : pieceOf(raw || emptyElements === "compact" ? "/>" : " />");
    this.#sort = attributeSorter(options);
    this.#references =
      options.escape &&
      new Map(
        escapesFor(options.escape, () => ({})).map(([code, text]) => [String.fromCodePoint(code), pieceOf(text)]),
      );
    this.#add(
      pieceOf((declaration === false ? "" : `<?xml version="1.0"?>${raw ? "" : newline}`) + (raw ? "" : margin)),
    );
  }

  /** Gives the offset of the tag. */
  open({ start }: Tag): number {
    this.#endStartTag();
    if (this.#depth > 0 && this.#depth < this.#mixedDepth) this.#startLine(this.#depth);
    const offset = this.out.size;
    this.#add(start);
    if (this.#depth++ === 0) this.declarationsAt = this.out.size;
    this.#isInStartTag = true;
    this.#endsWithChild = false;
    return offset;
  }

  keepWhiteSpace(): void {
    this.#mixedDepth = Math.min(this.#mixedDepth, this.#depth);
  }

  /** This and `text` give false at a character that XML forbids. */
  attribute(name: AttributeName, value: string): boolean {
    const { size } = this.out;
    const isWritten = this.#printAttribute(name, value);
    if (this.#sort) {
      this.out.size = size;
      this.#waiting.set(name.text, [...(this.#waiting.get(name.text) ?? []), [name, value]]);
    }
    return isWritten;
  }

  text(text: string): boolean {
    if (text === "") return true;
    this.#endStartTag();
    return this.#escaped(text, this.#inText);
  }

  close({ end }: Tag): void {
    if (this.#isInStartTag && this.#emptyEnd) {
      this.#printWaiting();
      this.#add(this.#emptyEnd);
      this.#isInStartTag = false;
    } else {
      this.#endStartTag();
      if (this.#endsWithChild && this.#depth < this.#mixedDepth) this.#startLine(this.#depth - 1);
      this.#add(end);
    }
    if (this.#depth-- === this.#mixedDepth) this.#mixedDepth = DEEPEST_INDENT + 1;
    this.#endsWithChild = true;
  }

  /** The whole output, and how many bytes the declarations took. */
  finish(declared: Map<string, string>): [Uint8Array, number] {
    const { out, declarationsAt } = this;
    if (!this.#options.raw) this.#add(pieceOf(this.#options.newline ?? "\n"));
    const end = out.size;
    this.#depth = 1;
    for (const prefix of [...declared.keys()].sort()) {
      this.#printAttribute(attributeNameOf(prefix ? `xmlns:${prefix}` : "xmlns"), declared.get(prefix) as string);
    }
    const bytes = out.view();
    const declarations = Uint8Array.from(bytes.subarray(end));
    bytes.copyWithin(declarationsAt + declarations.length, declarationsAt, end);
    bytes.set(declarations, declarationsAt);
    return [bytes, declarations.length];
  }

  #add(piece: Piece): void {
    this.out.piece(piece, piece.size);
  }

  #startLine(depth: number): void {
    const { newline = "\n", margin = "" } = this.#options;
    this.#lineStarts[depth] ??= pieceOf(newline + margin + (indentOf(this.#options) ?? "\t").repeat(depth));
    this.#add(this.#lineStarts[depth]);
  }

  #endStartTag(): void {
    if (!this.#isInStartTag) return;
    this.#printWaiting();
    this.out.byte(GREATER_THAN);
    this.#isInStartTag = false;
  }

  #printWaiting(): void {
    if (this.#sort === undefined) return;
    for (const text of this.#sort([...this.#waiting.keys()])) {
      for (const [name, value] of this.#waiting.get(text) ?? []) this.#printAttribute(name, value);
    }
    this.#waiting.clear();
  }

  #printAttribute({ start }: AttributeName, value: string): boolean {
    if (this.#options.attributePerLine && !this.#options.raw) this.#startLine(Math.min(this.#depth, DEEPEST_INDENT));
    else this.out.byte(SPACE);
    this.#add(start);
    const isWritten = this.#escaped(value, IN_VALUE);
    this.out.byte(QUOTE);
    return isWritten;
  }

  #escaped(text: string, escapes: Escapes): boolean {
    if (this.#references === undefined) return this.out.text(text, escapes);
    for (const character of text) {
      const reference = this.#references.get(character);
      if (reference) this.#add(reference);
      else if (!this.out.text(character, escapes)) return false;
    }
    return true;
  }
}
