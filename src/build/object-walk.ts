// Reads an object as XML, and hands each piece to a sink. It uses an explicit stack, so depth cannot overflow the call
// stack.
import { describe, isPlainObject, tagOf, wrongArgument } from "../arguments.js";
import { indexOfForbidden, isBlank, isQualifiedName } from "../convert/characters.js";
import { CONTENT_KEY, GAP, type KeyOptions } from "../convert/object-options.js";
import { XmlDocument } from "../dom/document.js";
import { XmlNode } from "../dom/node.js";
import { errorAtPath, XmlError } from "../engine/error.js";
import { Blank } from "../engine/numbers.js";
import { leaves } from "./builders.js";
import type { ReadLog } from "./read-log.js";

export interface Sink<Name> {
  nameFor(name: string): Name;
  open(name: Name, attributeCount: number): void;
  attribute(name: Name, value: string): void;
  /** After the attributes: the white space before the element and before its end tag, as a layout step has it. */
  layout(blanks: number): void;
  text(text: string): void;
  cdata(text: string): void;
  comment(text: string): void;
  close(): void;
}

export interface Manner extends KeyOptions {
  /** There has to be one root, and no text around it. */
  isDocument?: boolean;
  /** Without this, a text that XML cannot hold is left for the sink to refuse. */
  checksTexts?: boolean;
  /** Shared by the walks of one value. */
  log?: ReadLog;
}

const [ELEMENT, ATTRIBUTE, TEXT, CDATA, COMMENT, CONTENT, GAP_KIND] = [0, 1, 2, 3, 4, 5, 6];
const KINDS = new Map([
  ["#cdata", CDATA],
  ["#comment", COMMENT],
  [CONTENT_KEY, CONTENT],
]);

interface Key<Name> {
  kind: number;
  /** As in a path. */
  shown: string;
  name: Name | undefined;
  /** As in the object. */
  text: string;
  /** The keys that last came after this one, and first inside it. Objects are alike as a rule. */
  next: Key<Name> | undefined;
  first: Key<Name> | undefined;
}

/** An object that is being written. Its entries are those of the walk from `start` up to `end`. */
interface Frame {
  /** As it was given, before any `toJSON`, which may make a new object each time. */
  source: unknown;
  start: number;
  end: number;
  next: number;
  /** Within the entry's list. */
  index: number;
  followsGap: boolean;
  outer: Frame | undefined;
  depth: number;
}

/** A getter or a `toJSON` may nest without end, and would fill the heap. It is checked at each power of two. */
const DEEPEST = 2 ** 20;

const hasOwn = Object.prototype.hasOwnProperty;
const isLeaf = (value: unknown): value is [kind: string, text: string] =>
  Array.isArray(value) && value.length === 2 && leaves.has(value);
const isList = (value: unknown): value is unknown[] => Array.isArray(value) && !isLeaf(value);
const isFields = (value: object): boolean => isPlainObject(value) && typeof value.toJSON !== "function";
const countIn = (value: unknown): number => (isList(value) ? value.filter((item) => item !== undefined).length : 1);

export class ObjectWalk<Name> {
  private readonly known = new Map<string, Key<Name>>();
  private readonly keys: Key<Name>[] = [];
  private readonly values: unknown[] = [];
  private size = 0;
  private frame: Frame | undefined = undefined;
  private checkedDepth = 64;
  private readonly textKey: Key<Name>;
  private readonly prefix: string;
  private readonly log: ReadLog | undefined;

  constructor(
    private readonly sink: Sink<Name>,
    private readonly manner: Manner,
  ) {
    const { textKey = "#text", attributePrefix = "@" } = manner;
    if (attributePrefix === "")
      throw wrongArgument("options.attributePrefix", "a prefix that tells attributes from elements", "");
    this.prefix = attributePrefix;
    this.log = manner.log?.rewind();
    this.textKey = { kind: TEXT, shown: textKey, name: undefined, text: textKey, next: undefined, first: undefined };
    this.known.set(textKey, this.textKey);
  }

  walk(value: unknown): void {
    if (tagOf(value) !== "Object") throw wrongArgument("value", "an object such as { root: content }", value);
    this.enter(undefined, value as object, value, false);
    const { keys, values, sink } = this;
    for (let frame = this.frame; frame !== undefined; frame = this.frame) {
      if (frame.next === frame.end) {
        this.size = frame.start;
        this.frame = frame.outer;
        if (frame.outer !== undefined) sink.close();
        continue;
      }
      const key = keys[frame.next];
      if (key.kind === ATTRIBUTE) {
        frame.next++;
        continue;
      }
      const entry = values[frame.next];
      const isMany = isList(entry);
      if (frame.index >= (isMany ? entry.length : 1)) {
        frame.next++;
        frame.index = 0;
        continue;
      }
      const item = isMany ? entry[frame.index] : entry;
      frame.index++;
      if (item !== undefined) this.write(key, item, frame);
    }
  }

  private write(key: Key<Name>, item: unknown, frame: Frame): void {
    const { sink } = this;
    if (key.kind === ELEMENT) {
      const { followsGap } = frame;
      frame.followsGap = false;
      const content = typeof item === "object" && item !== null && !isFields(item) ? this.plainFor(item) : item;
      if (typeof content === "object" && content !== null) {
        this.enter(key, content, item, followsGap);
        return;
      }
      sink.open(key.name as Name, 0);
      if (followsGap) sink.layout(Blank.break << 2);
      if (content !== null) sink.text(this.textOf(content, ""));
      sink.close();
    } else if (key.kind === GAP_KIND) frame.followsGap = true;
    else if (item === null) return;
    else if (key.kind === TEXT) sink.text(this.textOf(item, ""));
    else if (key.kind === CDATA) sink.cdata(this.textOf(item, ""));
    else sink.comment(this.commentOf(item));
  }

  /** Without a key, it is the top. */
  private enter(key: Key<Name> | undefined, given: object, source: unknown, followsGap: boolean): void {
    const { keys, values, sink } = this;
    const isReplaying = this.log?.isReplaying;
    const holder = isReplaying ? (this.log as ReadLog).takeProperties() : given;
    const log = !isReplaying && this.log?.hasRoom ? this.log : undefined;
    const start = this.size;
    let attributeCount = 0;
    let kinds = 0;
    let previous: Key<Name> | undefined;
    // V8 reads values much faster in this form of loop than by Object.keys.
    for (const name in holder) {
      const value = hasOwn.call(holder, name) ? (holder as Record<string, unknown>)[name] : undefined;
      if (value === undefined) continue;
      log?.add(name);
      log?.add(value);
      let own = previous ? previous.next : key?.first;
      if (own?.text !== name) {
        own = this.known.get(name) ?? this.learn(name);
        if (previous) previous.next = own;
        else if (key) key.first = own;
      }
      previous = own;
      if (own.kind === ATTRIBUTE) {
        if (value === null) continue;
        attributeCount++;
      }
      kinds |= 1 << own.kind;
      this.push(own, value);
    }
    log?.add(undefined);
    if (kinds & (1 << CONTENT)) this.spreadContent(start);
    else if (kinds & (1 << TEXT) && kinds & (1 << ELEMENT)) this.checkOrderIsKnown(start);
    if (key) {
      sink.open(key.name as Name, attributeCount);
      for (let at = start; attributeCount > 0 && at < this.size; at++) {
        if (keys[at].kind === ATTRIBUTE) sink.attribute(keys[at].name as Name, this.textOf(values[at], keys[at].shown));
      }
      const endsInGap = this.size > start && keys[this.size - 1].kind === GAP_KIND;
      if (followsGap || endsInGap) sink.layout((followsGap ? Blank.break << 2 : 0) | (endsInGap ? Blank.break : 0));
    } else {
      this.checkTop();
    }
    const outer = this.frame;
    const depth = outer === undefined ? 1 : outer.depth + 1;
    this.frame = { source, start, end: this.size, next: start, index: 0, followsGap: false, outer, depth };
    if (depth === this.checkedDepth) this.checkForCycle();
  }

  /** From the top down. */
  private frames(): Frame[] {
    const frames = [];
    for (let frame = this.frame; frame !== undefined; frame = frame.outer) frames.push(frame);
    return frames.reverse();
  }

  private push(key: Key<Name>, value: unknown): void {
    this.keys[this.size] = key;
    this.values[this.size++] = value;
  }

  private learn(text: string): Key<Name> {
    const kind = KINDS.get(text) ?? (text.startsWith(this.prefix) ? ATTRIBUTE : ELEMENT);
    const name = kind === ATTRIBUTE ? text.slice(this.prefix.length) : text;
    const isNamed = kind === ELEMENT || kind === ATTRIBUTE;
    if (isNamed && (!isQualifiedName(name) || (kind === ELEMENT && name.startsWith("xmlns:")))) {
      this.refuse(`has the key ${describe(text)}, expected an XML name such as item, dc:title or ${this.prefix}id`);
    }
    const key = {
      kind,
      shown: kind === ATTRIBUTE ? `@${name}` : name,
      name: isNamed ? this.sink.nameFor(name) : undefined,
      text,
      next: undefined,
      first: undefined,
    };
    this.known.set(text, key);
    return key;
  }

  private entriesFrom(start: number): [Key<Name>, unknown][] {
    return this.keys.slice(start, this.size).map((key, at) => [key, this.values[start + at]]);
  }

  /** Puts the items of "#content" in its place. */
  private spreadContent(start: number): void {
    const entries = this.entriesFrom(start);
    this.size = start;
    for (const [key, value] of entries) {
      if (key.kind === ATTRIBUTE) this.push(key, value);
      else if (key.kind !== CONTENT)
        this.refuse(`has ${describe(key.shown)} beside "${CONTENT_KEY}"; put it in that list`);
    }
    const [contentKey, content] = entries.find(([{ kind }]) => kind === CONTENT) as [Key<Name>, unknown];
    const items = (isList(content) ? content : [content]).map((item) => (isLeaf(item) ? this.plainFor(item) : item));
    const isText = (item: unknown): boolean => item !== undefined && item !== null && tagOf(item) !== "Object";
    const hasWords = items.some((item) => (typeof item === "string" ? !isBlank(item) : isText(item)));
    items.forEach((item, at) => {
      if (item === GAP && !hasWords && items.length > 1 && !isText(items[at - 1]) && !isText(items[at + 1])) {
        this.push({ ...contentKey, kind: GAP_KIND }, item);
      } else if (Array.isArray(item)) {
        this.refuse(`has a list inside "${CONTENT_KEY}", expected texts and objects such as { b: "bold" }`);
      } else if (isText(item)) {
        this.push(this.textKey, item);
      } else {
        for (const [name, value] of this.once(() => Object.entries(item ?? {}))) {
          const key = this.known.get(name) ?? this.learn(name);
          if (key.kind === ATTRIBUTE || key.kind === CONTENT)
            this.refuse(`has ${describe(name)} inside "${CONTENT_KEY}"; move it out`);
          this.push(key, value);
        }
      }
    });
  }

  private checkOrderIsKnown(start: number): void {
    const entries = this.entriesFrom(start);
    const hasText = entries.some(([{ kind }, value]) => kind === TEXT && value !== "" && value !== null);
    if (!hasText || !entries.some(([{ kind }, value]) => kind === ELEMENT && countIn(value) > 0)) return;
    this.refuse(`has "${this.textKey.shown}" beside elements; only a list under "${CONTENT_KEY}" can say their order`);
  }

  private checkTop(): void {
    let roots = 0;
    for (const [{ kind, shown }, value] of this.entriesFrom(0)) {
      if (kind === ELEMENT && value !== undefined) roots += countIn(value);
      const isText = kind === CDATA || (kind === TEXT && !(typeof value === "string" && isBlank(value)));
      if (kind === ATTRIBUTE || (isText && this.manner.isDocument))
        this.refuse(`has ${describe(shown)} outside any element`);
    }
    if (this.manner.isDocument && roots !== 1)
      this.refuse(`has ${roots} root elements, expected one, as in { root: content }`);
  }

  private checkForCycle(): void {
    const seen = new Set<unknown>();
    const repeat = this.frames().find(({ source }) => seen.size === seen.add(source).size);
    this.checkedDepth *= 2;
    if (!repeat && seen.size >= DEEPEST) {
      const reason = "does a getter or a `toJSON` nest without end?";
      throw new XmlError("ERR_XML_LIMIT", `The value is nested ${DEEPEST} levels deep; ${reason}`);
    }
    if (!repeat) return;
    this.frame = repeat.outer;
    throw Object.assign(new TypeError(`The value at ${this.path()} contains itself: this is a cycle`), {
      path: this.path(),
    });
  }

  private once<T>(read: () => T): T {
    return this.log ? this.log.once(read) : read();
  }

  /** A date is its ISO form, and another object what it gives JSON. An instance of a class is its fields. */
  private plainFor(item: object, last = ""): unknown {
    if (isLeaf(item)) return { [item[0]]: item[1] };
    return this.once(() => this.convert(item, last));
  }

  private convert(item: object, last: string): unknown {
    // Their toJSON would lose the order of their children.
    if (item instanceof XmlNode || item instanceof XmlDocument) {
      return item.toObject({ order: "all", attributePrefix: this.prefix, textKey: this.textKey.text });
    }
    const { toJSON } = item as { toJSON?: unknown };
    const isBytes = ArrayBuffer.isView(item);
    const plain: unknown = typeof toJSON === "function" && !isBytes ? toJSON.call(item) : item;
    if (typeof plain === "object" ? tagOf(plain) === "Object" : plain !== undefined) return plain;
    return this.refuseValue(item, last);
  }

  private textOf(value: unknown, last: string): string {
    if (typeof value === "string") return this.manner.checksTexts ? this.checked(value, last) : value;
    if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") return String(value);
    const plain = typeof value === "object" && value !== null ? this.plainFor(value, last) : value;
    return plain === value || typeof plain === "object" ? this.refuseValue(value, last) : this.textOf(plain, last);
  }

  private commentOf(value: unknown): string {
    const text = this.textOf(value, "");
    if (/--|-$|\r/.test(text))
      this.refuse(`is ${describe(text)}, but a comment cannot hold "--" or a CR, or end with "-"`);
    return text;
  }

  private checked(text: string, last: string): string {
    const at = indexOfForbidden(text);
    if (at < 0) return text;
    const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, "0");
    return this.refuse(`has U+${code} at character ${at + 1}, which XML cannot hold; \`sanitize\` replaces it`, last);
  }

  /** Of the entry that is being written. */
  private path(last = ""): string {
    const steps = this.frames().map(({ start, next, index }) => {
      const key = this.keys[next];
      const earlier = this.entriesFrom(start).slice(0, next - start);
      const place = earlier.reduce((count, [other, value]) => count + (other === key ? countIn(value) : 0), index);
      return place > 1 ? `${key.shown}[${place}]` : key.shown;
    });
    return `/${[...steps, last].filter(Boolean).join("/")}`;
  }

  private refuse(reason: string, last = ""): never {
    const path = this.path(last);
    throw errorAtPath("ERR_XML_EDIT", `The value at ${path} ${reason}`, path);
  }

  private refuseValue(value: unknown, last: string): never {
    const path = this.path(last);
    const found = { Date: "an invalid date", Map: "a Map", Set: "a Set" }[tagOf(value)] ?? describe(value);
    const message = `The value at ${path} is ${found}, expected a string, a number, a bigint, a boolean or a date`;
    throw Object.assign(new TypeError(message), { path });
  }
}
