// Only text crosses between Luau and JavaScript unharmed, and only if it is UTF-8, short and free of NULs.
// So a message is a run of tokens, cut into pages. The first character of a token tells what it is:
//
//   _ t f     nil, true, false                 n<number>
//   s<text>   a short, clean string            S<length>, B<length>   a string or a buffer, whose pieces follow:
//   [ … ]     a list; towards Luau, [<length>                         s<text> or x<hexadecimal>
//   { … ]     keys and values in turn          e          an empty table (from Luau)
//   h<id>     a handle; towards Luau, a digit for its class comes before the id
//   c<id>     a function of the sender's       ?<what>    a value that cannot cross (from Luau)

export const SEPARATOR = "\x7f";

/** A page ends with the token that takes it to this length. */
export const PAGE_LENGTH = 8000;

/** The longest string that is one token, and the length of a piece. */
export const PIECE_LENGTH = 4000;

/** What a page from Luau starts with. A last page goes on with the number of pages before it, as a token. */
export const FROM_LUAU = { page: "+", lastPage: "!", nextPage: ">", chunk: "@" } as const;

/** The first token of a message. */
export const STATUS = {
  value: "=",
  /** A value; then report the handles that are still in use. */
  sweep: "*",
  /** As `sweep`, after a full collection. */
  collect: "#",
  /** The result is not ready. */
  wait: "~",
  error: "!",
  /** A Luau callback raised an error, whose value stays in Luau. */
  raised: "^",
} as const;

export const isClean = (text: string): boolean => !text.includes("\0") && !text.includes(SEPARATOR);

/** Collects tokens into pages. */
export class Pages {
  readonly #pages: string[] = [];
  #page = "";

  put(token: string): void {
    if (this.#page.length >= PAGE_LENGTH) {
      this.#pages.push(this.#page);
      this.#page = token;
    } else {
      this.#page = this.#page === "" ? token : this.#page + SEPARATOR + token;
    }
  }

  /** All pages, with `status` as the first token. */
  finish(status: string): string[] {
    this.#pages.push(this.#page);
    this.#pages[0] = status + SEPARATOR + this.#pages[0];
    return this.#pages;
  }
}

/** Hands out the tokens of a message. */
export class Tokens {
  readonly #tokens: string[];
  #at = 0;

  constructor(text: string) {
    this.#tokens = text.split(SEPARATOR);
  }

  get isAtEnd(): boolean {
    return this.#at >= this.#tokens.length;
  }

  next(): string {
    return this.#tokens[this.#at++];
  }
}
