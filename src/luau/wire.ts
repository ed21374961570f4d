// Messages go through one page of memory: a Luau buffer that JavaScript sees inside the VM's heap. A message is a run of
// tokens, each a tag byte and a 32-bit word. A long one is cut into pages, between tokens.

export const PAGE_LENGTH = 1 << 16;

/** The longest string that is one token, and the length of a piece. */
export const PIECE_LENGTH = 1 << 14;

/** The 32-bit fields of a page. `head` is a function's id or a status, and `end` is set by Luau alone. */
export const AT = { bell: 0, head: 4, end: 8, tokens: 12 } as const;

/** A new page starts with this many words that count up from MARK, by which it is found. */
export const MARK = 0xc0de_1a00;
export const MARK_WORDS = 4;

export function findPage(heap: Buffer): Buffer | undefined {
  const mark = Uint32Array.from({ length: MARK_WORDS }, (_, index) => MARK + index);
  const start = heap.indexOf(new Uint8Array(mark.buffer)) - AT.tokens;
  return start < 0 ? undefined : heap.subarray(start, start + PAGE_LENGTH);
}

/**
 * The request code that Luau writes at `AT.bell` before it calls the host through the hook on `os.time`. The page holds
 * a `whole` message, or the `first`, a `middle` or the `last` page of a long one; `next` asks for the next page of the
 * host's message. `silent` is no request: the script really wants the time.
 */
export const BELL = { silent: 0, whole: 1, first: 2, middle: 3, last: 4, next: 5 } as const;

export const TAG = {
  /** The word is the length of the bytes that follow. */
  string: 0,
  /** A handle. Towards Luau, a second word follows: the number of a node's shape, or of another object's class. */
  node: 1,
  object: 2,
  /** The word counts the items, or the pairs of key and value. */
  list: 3,
  map: 4,
  nil: 5,
  /** Eight bytes follow. */
  number: 6,
  boolean: 7,
  /** The word is the id of a function of the sender's. Towards Luau, a second word says what it gives. */
  function: 8,
  /** The word is the length, and strings follow that add up to it. */
  longString: 9,
  buffer: 10,
  /** Towards Luau: the word numbers the shape that follows, and then comes the value. */
  shape: 11,
  /** Towards Luau: the shapes no longer hold. Then comes the value. */
  forget: 12,
  /** Towards Luau: the rest is on the next page. */
  turn: 13,
  /** From Luau: a string follows that says what could not be sent. */
  unfit: 14,
  /** From Luau: the table that follows is one of our modules. */
  module: 15,
  /** A map whose keys keep their order. */
  orderedMap: 16,
} as const;

export const STATUS = {
  value: 0,
  /** A value; then report the handles that are still in use. */
  sweep: 1,
  /** As `sweep`, after a full collection. */
  collect: 2,
  /** The result is not ready. */
  wait: 3,
  error: 4,
  /** A Luau callback raised an error, whose value stays in Luau. */
  raised: 5,
} as const;

const TOKEN_LENGTH = 5;
/** Up to this length, a loop beats a call into Node. */
const SHORT = 24;

/** The JavaScript end of the page. */
export class Wire {
  readonly #page: Buffer;
  readonly #view: DataView;
  #at: number = AT.tokens;
  /** The pages that Luau has yet to fetch, the next one last. */
  #outgoing: Buffer[] = [];
  #incoming: Buffer[] = [];
  readonly #tokens: Tokens;

  constructor(page: Buffer) {
    this.#page = page;
    this.#view = new DataView(page.buffer, page.byteOffset, page.length);
    this.#tokens = new Tokens(page);
  }

  get isIdle(): boolean {
    return this.#page[AT.bell] === BELL.silent;
  }

  /** Handles a request to store or send one page of a long message. True if a whole message is ready to `receive`. */
  handleRequest(): boolean {
    const request = this.#page[AT.bell];
    if (request === BELL.whole || request === BELL.last) return true;
    this.#page[AT.bell] = BELL.silent;
    // A stack overflow in Luau can leave the pages of an unfinished message.
    if (request === BELL.first) this.#incoming = [];
    if (request === BELL.next) this.#outgoing.pop()?.copy(this.#page);
    else this.#incoming.push(Buffer.from(this.#written()));
    return false;
  }

  /** The tokens of Luau's message. They must be read before anything is sent. */
  receive(): Tokens {
    const isWhole = this.#page[AT.bell] === BELL.whole;
    this.#page[AT.bell] = BELL.silent;
    const head = this.#view.getUint32(AT.head, true);
    if (isWhole) return this.#tokens.open(head, AT.tokens, this.#view.getUint32(AT.end, true));
    const bytes = Buffer.concat([...this.#incoming.splice(0), this.#written()]);
    return new Tokens(bytes).open(head, 0, bytes.length);
  }

  #written(): Buffer {
    return this.#page.subarray(AT.tokens, this.#view.getUint32(AT.end, true));
  }

  begin(): void {
    this.#at = AT.tokens;
    if (this.#outgoing.length > 0) this.#outgoing = [];
  }

  /** Gives the place of the `extra` bytes after the token. */
  put(tag: number, word: number, extra = 0): number {
    this.#makeRoom(extra);
    const at = this.#at;
    this.#page[at] = tag;
    this.#view.setUint32(at + 1, word, true);
    this.#at = at + TOKEN_LENGTH + extra;
    return at + TOKEN_LENGTH;
  }

  putHandle(tag: number, id: number, kind: number): void {
    this.#view.setUint32(this.put(tag, id, 4), kind, true);
  }

  putNumber(value: number): void {
    this.#view.setFloat64(this.put(TAG.number, 0, 8), value, true);
  }

  /** At most a piece. */
  putBytes(bytes: Uint8Array): void {
    this.#page.set(bytes, this.put(TAG.string, bytes.length, bytes.length));
  }

  /** At most a piece, in characters. */
  putText(text: string): void {
    this.#makeRoom(text.length * 3);
    const [page, start] = [this.#page, this.#at + TOKEN_LENGTH];
    let length = 0;
    if (text.length <= SHORT) {
      for (; length < text.length && text.charCodeAt(length) < 0x80; length++)
        page[start + length] = text.charCodeAt(length);
    }
    if (length < text.length) length = page.write(text, start);
    this.put(TAG.string, length, length);
  }

  /** Leaves the first page in place. */
  finish(status: number): void {
    if (this.#outgoing.length > 0) {
      this.#putAside();
      this.#outgoing.reverse().pop()?.copy(this.#page);
    }
    this.#view.setUint32(AT.head, status, true);
  }

  #makeRoom(extra: number): void {
    if (this.#at + 2 * TOKEN_LENGTH + extra <= PAGE_LENGTH) return;
    this.#page[this.#at++] = TAG.turn;
    this.#putAside();
  }

  #putAside(): void {
    this.#outgoing.push(Buffer.from(this.#page.subarray(0, this.#at)));
    this.#at = AT.tokens;
  }
}

/** Hands out the tokens of a message. */
export class Tokens {
  head = 0;
  /** Of the last token. */
  word = 0;
  readonly #bytes: Buffer;
  readonly #view: DataView;
  #at = 0;
  #end = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  open(head: number, start: number, end: number): this {
    this.head = head;
    this.#at = start;
    this.#end = end;
    return this;
  }

  get isAtEnd(): boolean {
    return this.#at >= this.#end;
  }

  /** Gives the tag. */
  next(): number {
    this.word = this.#view.getUint32(this.#at + 1, true);
    this.#at += TOKEN_LENGTH;
    return this.#bytes[this.#at - TOKEN_LENGTH];
  }

  number(): number {
    this.#at += 8;
    return this.#view.getFloat64(this.#at - 8, true);
  }

  /** Those of the last token, until the page is written again. */
  bytes(): Buffer {
    this.#at += this.word;
    return this.#bytes.subarray(this.#at - this.word, this.#at);
  }

  /** The last token's text, if it is short and ASCII. Otherwise take its `bytes`. */
  shortText(): string | undefined {
    if (this.word > SHORT) return undefined;
    let text = "";
    for (let at = this.#at; at < this.#at + this.word; at++) {
      if (this.#bytes[at] >= 0x80) return undefined;
      text += String.fromCharCode(this.#bytes[at]);
    }
    this.#at += this.word;
    return text;
  }
}
