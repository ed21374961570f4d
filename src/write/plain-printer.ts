// A fast path for data, where each element holds either elements or a text: it prints the same bytes as the engine
// would. For anything else it throws UNUSUAL, and the caller falls back to the engine, which also produces every error
// message.
import { declaredPrefixOf, isBlank, isQualifiedName, localNameOf, prefixOf } from "../convert/characters.js";
import { DEEPEST_INDENT, PrintFlag } from "../engine/numbers.js";
import { indentOf, type SaveOptions } from "./options.js";
import { type Escapes, escapesFrom, type Piece, pieceOf, Utf8Buffer } from "./utf8-buffer.js";

export const UNUSUAL = Symbol("unusual");

export interface Name {
  text: string;
  /** `<name`, `</name>` and ` name="`, each made on first use. */
  start: Piece | undefined;
  end: Piece | undefined;
  key: Piece | undefined;
  prefix: string;
  /** If it is that of an attribute, the prefix that it declares. */
  declares: string | undefined;
}

interface Level {
  name: Name | undefined;
  /** PrintFlags, for its content. */
  flags: number;
  holds: number;
  outer: Level | undefined;
}

const [NOTHING, TEXT, ELEMENTS, CLOSED_LINE] = [0, 1, 2, 3];
const { hasText: HAS_TEXT, hasWords: HAS_WORDS, preservesSpace: PRESERVES_SPACE } = PrintFlag;
const [SPACE, QUOTE, LESS_THAN, GREATER_THAN] = [...' "<>'].map((mark) => mark.charCodeAt(0));
const MOST_NAMES = 4096;
const LONGEST_KEPT_NAME = 128;

/** Shared by all printers, since working a name out is most of the cost of a small document. */
const names = new Map<string, Name>();

export const IN_VALUE = escapesFrom({
  "&": "&amp;",
  "<": "&lt;",
  '"': "&quot;",
  "\t": "&#09;",
  "\n": "&#10;",
  "\r": "&#13;",
});
const escapesWith = (newline: string): [inText: Escapes, asTyped: Escapes] => [
  escapesFrom({ "&": "&amp;", "<": "&lt;", ">": "&gt;", "\t": "\t", "\n": newline, "\r": "&#13;" }),
  escapesFrom({ "\t": "\t", "\n": newline }),
];
const [COMPACT_END, SPACED_END] = ["/>", " />"].map(pieceOf);
export const ESCAPES = { "\n": escapesWith("\n"), "\r\n": escapesWith("\r\n") };

/** Some of their elements are inline, and a line beside one may split a word. */
const HAS_INLINE_NAMES = /^http:\/\/www\.w3\.org\/(1999\/xhtml|2000\/svg)$/;
const MAY_BE_REFUSED = /^$|^http:\/\/www\.w3\.org\/(XML\/1998\/namespace|2000\/xmlns\/)$/;

export const suitsPlainPrinter = (options: SaveOptions): boolean =>
  !(options.attributePerLine || options.sortAttributes || options.escape || options.preserve || options.indentOnly);

export class PlainPrinter {
  readonly out = new Utf8Buffer();
  /** If set, a prefix has to be among these, and a declaration is unusual. */
  boundPrefixes: ReadonlyMap<string, string> | undefined = undefined;
  depth = 0;
  private level: Level;
  private readonly inlinePrefixes = new Set<string>();
  private readonly prefixedAttributes: Name[] = [];
  private readonly inText: Escapes;
  private readonly asTyped: Escapes;
  private readonly newline: string;
  private readonly indent: string;
  /** A line end, the margin, and as many indents as were ever needed. */
  private lineStart: Piece;
  private readonly margin: Piece;
  private readonly marginEnd: number;
  private readonly emptyEnd: Piece | undefined;

  constructor(private readonly options: SaveOptions) {
    const { newline = "\n", margin = "", raw, emptyElements } = options;
    this.newline = newline;
    this.indent = indentOf(options) ?? "\t";
    [this.inText, this.asTyped] = ESCAPES[newline];
    this.margin = pieceOf(margin);
    this.marginEnd = newline.length + margin.length;
    this.lineStart = this.lineStartFor(8);
    this.emptyEnd =
      emptyElements === "pair" ? undefined : raw || emptyElements === "compact" ? COMPACT_END : SPACED_END;
    this.level = { name: undefined, flags: raw ? HAS_TEXT : 0, holds: ELEMENTS, outer: undefined };
  }

  get flags(): number {
    return this.level.flags;
  }

  nameFor(text: string): Name {
    let name = names.get(text);
    if (name !== undefined) return name;
    if (!isQualifiedName(text)) throw UNUSUAL;
    if (names.size === MOST_NAMES) names.clear();
    const prefix = prefixOf(text);
    name = { text, start: undefined, end: undefined, key: undefined, prefix, declares: declaredPrefixOf(text) };
    if (text.length <= LONGEST_KEPT_NAME) names.set(text, name);
    return name;
  }

  mayNameInline(name: string): boolean {
    return this.inlinePrefixes.size > 0 && this.inlinePrefixes.has(prefixOf(name));
  }

  /** Runs `print`, and says whether it could. If not, nothing has changed. */
  tries<T>(print: (printer: this, argument: T) => void, argument: T): boolean {
    const { level, depth } = this;
    const { flags, holds } = level;
    const { size } = this.out;
    try {
      print(this, argument);
      return true;
    } catch (error) {
      this.out.size = size;
      this.depth = depth;
      this.level = Object.assign(level, { flags, holds });
      if (error === UNUSUAL) return false;
      throw error;
    }
  }

  declaration(): void {
    this.out.text('<?xml version="1.0"?>', this.asTyped);
    this.endTopLine();
  }

  open(name: Name): void {
    const { level, out, depth } = this;
    if (level.holds === TEXT || depth === DEEPEST_INDENT) throw UNUSUAL;
    if (name.prefix !== "") this.checkPrefix(name);
    if (level.holds === NOTHING) out.byte(GREATER_THAN);
    level.holds = ELEMENTS;
    if (!(level.flags & HAS_TEXT)) {
      if (depth > 0) this.startLine(depth);
      else out.piece(this.margin, this.margin.size);
    }
    name.start ??= pieceOf(`<${name.text}`);
    out.piece(name.start, name.start.size);
    this.enter(name);
  }

  attribute(name: Name, value: string): void {
    const { out } = this;
    if (name.declares !== undefined) this.checkDeclaration(name.declares, value);
    else if (name.prefix !== "") this.checkPrefixedAttribute(name, value);
    name.key ??= pieceOf(` ${name.text}="`);
    out.piece(name.key, name.key.size);
    if (!out.text(value, IN_VALUE)) throw UNUSUAL;
    out.byte(QUOTE);
  }

  text(text: string): void {
    if (text === "") return;
    const isWordless = text.charCodeAt(0) <= SPACE && isBlank(text);
    if (isWordless && !(this.level.flags & PRESERVES_SPACE)) throw UNUSUAL;
    this.startText(isWordless ? HAS_TEXT : HAS_TEXT | HAS_WORDS);
    if (!this.out.text(text, this.inText)) throw UNUSUAL;
  }

  cdata(text: string): void {
    this.startText(HAS_TEXT);
    if (text.includes("]]>") || !this.out.text(`<![CDATA[${text}]]>`, this.asTyped)) throw UNUSUAL;
  }

  comment(): void {
    throw UNUSUAL;
  }

  layout(): void {
    throw UNUSUAL;
  }

  close(): void {
    const { out, emptyEnd } = this;
    const { name, flags, holds, outer } = this.level;
    this.level = outer as Level;
    this.depth--;
    if (holds === NOTHING && emptyEnd) {
      out.piece(emptyEnd, emptyEnd.size);
    } else {
      if (holds === NOTHING) out.byte(GREATER_THAN);
      else if (holds === ELEMENTS && !(flags & HAS_TEXT)) this.startLine(this.depth);
      const own = name as Name;
      own.end ??= pieceOf(`</${own.text}>`);
      out.piece(own.end, own.end.size);
    }
    if (this.depth === 0) this.endTopLine();
  }

  /** Takes content that the engine printed, and the flags that it gave. */
  addPrinted(bytes: Uint8Array, flags: number): void {
    const { level, out } = this;
    if (bytes.length === 0) return;
    if (level.holds === NOTHING) out.byte(GREATER_THAN);
    // Content that starts on the line of the start tag ends on that of the end tag.
    level.holds = bytes[0] === LESS_THAN && level.holds === NOTHING ? CLOSED_LINE : ELEMENTS;
    level.flags |= flags;
    out.add(bytes);
  }

  /** Goes into an element whose start tag the engine printed. */
  enterPrinted(name: string, attributes: Readonly<Record<string, string>>): void {
    this.enter(this.nameFor(name));
    if (this.depth > DEEPEST_INDENT) this.level.flags |= HAS_TEXT;
    for (const [key, value] of Object.entries(attributes)) {
      if (key === "xml:space") this.noteSpace(value);
      const prefix = declaredPrefixOf(key);
      if (prefix !== undefined && HAS_INLINE_NAMES.test(value)) this.inlinePrefixes.add(prefix);
    }
  }

  private enter(name: Name): void {
    this.depth++;
    this.level = { name, flags: this.level.flags, holds: NOTHING, outer: this.level };
    if (this.prefixedAttributes.length > 0) this.prefixedAttributes.length = 0;
  }

  private startText(flags: number): void {
    const { level } = this;
    if (level.holds > TEXT || (this.inlinePrefixes.size > 0 && this.mayBeInline())) throw UNUSUAL;
    if (level.holds === NOTHING) this.out.byte(GREATER_THAN);
    level.holds = TEXT;
    level.flags |= flags;
  }

  private mayBeInline(): boolean {
    let level: Level | undefined = this.level;
    while (level?.name && !this.inlinePrefixes.has(level.name.prefix)) level = level.outer;
    return level?.name !== undefined;
  }

  private checkPrefix({ prefix }: Name): void {
    if (prefix === "xmlns" || (prefix !== "xml" && this.boundPrefixes?.has(prefix) === false)) throw UNUSUAL;
  }

  private checkDeclaration(prefix: string, uri: string): void {
    if (this.boundPrefixes || prefix.startsWith("xml") || MAY_BE_REFUSED.test(uri)) throw UNUSUAL;
    if (HAS_INLINE_NAMES.test(uri)) this.inlinePrefixes.add(prefix);
  }

  /** Two prefixes may stand for one namespace. */
  private checkPrefixedAttribute(name: Name, value: string): void {
    this.checkPrefix(name);
    if (name.text === "xml:space") this.noteSpace(value);
    const mayClash = (other: Name): boolean =>
      other.prefix !== name.prefix && localNameOf(other.text) === localNameOf(name.text);
    if (this.prefixedAttributes.length > 16 || this.prefixedAttributes.some(mayClash)) throw UNUSUAL;
    this.prefixedAttributes.push(name);
  }

  private noteSpace(value: string): void {
    if (value === "preserve") this.level.flags |= HAS_TEXT | PRESERVES_SPACE;
    else if (value === "default") this.level.flags &= ~PRESERVES_SPACE;
  }

  private lineStartFor(depth: number): Piece {
    return pieceOf(this.newline + (this.options.margin ?? "") + this.indent.repeat(depth));
  }

  private startLine(depth: number): void {
    const size = this.marginEnd + depth * this.indent.length;
    if (size > this.lineStart.size) this.lineStart = this.lineStartFor(2 * depth);
    this.out.piece(this.lineStart, size);
  }

  private endTopLine(): void {
    if (!this.options.raw) this.out.piece(this.lineStart, this.newline.length);
  }
}
