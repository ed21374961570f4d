// Tells what kind of markup a place in written XML is in.

/** `literal` is where no reference can stand: a name, a comment, a processing instruction or the doctype. */
export type Context = "text" | "cdata" | "literal";

type State = "content" | "opener" | "tag" | "value" | "declaration" | "section";

/** What follows "<", and what then ends the section. */
const SECTIONS = [
  ["!--", "-->"],
  ["?", "?>"],
  ["![CDATA[", "]]>"],
];

const isNameCharacter = (character: string): boolean => character > "\x7F" || /[\w.:-]/.test(character);

/** Reads only as far as it is asked, so an output about which nothing is asked costs nothing. */
export class ContextReader {
  readonly #texts: Iterator<string>;
  #text = "";
  #index = 0;
  #position = 0;
  #state: State = "content";
  /** The start of an opener, or the last characters of a section. */
  #seen = "";
  /** The end of a section, or a quote. */
  #closer = "";
  #isInSubset = false;
  #isInReference = false;

  constructor(texts: Iterator<string>) {
    this.#texts = texts;
  }

  /** For a character that is no delimiter. Positions count UTF-16 units, and must ascend. */
  at(position: number): Context {
    for (; this.#position <= position; this.#position++) {
      while (this.#index === this.#text.length) [this.#text, this.#index] = [this.#texts.next().value, 0];
      this.#read(this.#text[this.#index++]);
    }
    if (this.#state === "section") return this.#closer === "]]>" ? "cdata" : "literal";
    const isText = this.#state === "value" || (this.#state === "content" && !this.#isInSubset);
    return isText && !this.#isInReference ? "text" : "literal";
  }

  #read(character: string): void {
    this.#isInReference = character === "&" || (this.#isInReference && isNameCharacter(character));
    if (this.#state === "content") this.#readContent(character);
    else if (this.#state === "tag") this.#readTag(character);
    else if (this.#state === "opener") this.#readOpener(character);
    else if (this.#state === "declaration") this.#readDeclaration(character);
    else if (this.#state === "section") this.#readSection(character);
    else if (character === this.#closer) this.#state = "tag";
  }

  #enter(state: State, closer = ""): void {
    this.#state = state;
    this.#closer = closer;
    this.#seen = "";
  }

  #readContent(character: string): void {
    if (character === "<") this.#enter("opener");
    else if (character === "]") this.#isInSubset = false;
  }

  #readOpener(character: string): void {
    if (this.#seen === "" && character !== "!" && character !== "?") {
      // A preserved source may have a "<" that starts nothing.
      if (character !== "<") this.#enter(character === "/" || isNameCharacter(character) ? "tag" : "content");
      return;
    }
    this.#seen += character;
    const section = SECTIONS.find(([opener]) => opener.startsWith(this.#seen));
    if (!section) this.#enter("declaration");
    else if (section[0] === this.#seen) this.#enter("section", section[1]);
  }

  #readTag(character: string): void {
    if (character === ">") this.#enter("content");
    else if (character === '"' || character === "'") this.#enter("value", character);
  }

  #readDeclaration(character: string): void {
    if (this.#closer) {
      if (character === this.#closer) this.#closer = "";
    } else if (character === '"' || character === "'") {
      this.#closer = character;
    } else if (character === ">" || character === "[") {
      this.#isInSubset ||= character === "[";
      this.#enter("content");
    }
  }

  #readSection(character: string): void {
    if (character === ">" && `${this.#seen}>`.endsWith(this.#closer)) this.#enter("content");
    else this.#seen = this.#seen.slice(-1) + character;
  }
}
