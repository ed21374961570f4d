// Makes objects of what native/dom/object_tape.h wrote.
import type { Tape } from "../../types/addon.js";
import { describe } from "../arguments.js";
import { errorAtPath } from "../engine/error.js";
import { OBJECT_STEP_BITS, ObjectStep } from "../engine/numbers.js";
import { setOwn, TapeReader } from "../engine/tape.js";
import { isBlank } from "./characters.js";
import { goesByUri, type Key, type Namespaces, namespacesWith, type Scope } from "./object-keys.js";
import { type CheckedObjectOptions, CONTENT_KEY, GAP, type ScalarType } from "./object-options.js";
import { describeMisfit, readScalar } from "./scalars.js";

// Constants of this module, which the compiler can fold.
const { leaf: LEAF, mixed: MIXED, text: TEXT, gap: GAP_STEP, close: CLOSE } = ObjectStep;
const BITS = OBJECT_STEP_BITS;
const MASK = (1 << BITS) - 1;

type Fields = Record<string, unknown>;
type Child = { key: Key; value: unknown };

interface Level {
  key: Key | undefined;
  scope: Scope;
  /** Of its first word on the tape. */
  place: number;
  fields: Fields | undefined;
  text: string;
  hasElements: boolean;
  /** Where order may count: the texts and the children, and undefined for a gap. */
  items: (string | Child | undefined)[] | undefined;
  namespaces: Namespaces | undefined;
  /** The latest child's key, if its name has repeated, and the array under that. */
  listKey: Key | undefined;
  list: unknown[] | undefined;
}

/** Where the tape starts. */
export interface Start {
  scope: Scope;
  namespaces: Namespaces;
  /** Whether it has the children of a document, and not one element. */
  isDocument: boolean;
  pathAbove(): string;
}

/** A name that comes again makes an array. */
export function add(
  fields: Fields,
  { name, isArray, isInherited }: Pick<Key, "name" | "isArray" | "isInherited">,
  value: unknown,
): void {
  const earlier = isInherited && !Object.hasOwn(fields, name) ? undefined : fields[name];
  if (earlier === undefined) {
    if (isInherited) setOwn(fields, name, isArray ? [value] : value);
    else fields[name] = isArray ? [value] : value;
  } else if (Array.isArray(earlier)) earlier.push(value);
  else fields[name] = [earlier, value];
}

function interleaves(children: Child[]): boolean {
  const seen = new Set<string>();
  return children.some(({ key: { name } }, at) => {
    if (name === children[at - 1]?.key.name) return false;
    return seen.size === seen.add(name).size;
  });
}

function contentList(items: NonNullable<Level["items"]>, hasWords: boolean): unknown[] {
  const list: unknown[] = [];
  let [text, isGap] = ["", false];
  const endText = (): void => {
    // The empty string tells this text from a gap.
    if (text === GAP && !isGap && !hasWords) list.push("");
    if (text !== "") list.push(text);
    text = "";
  };
  for (const item of items) {
    if (typeof item === "object") {
      endText();
      list.push({ [item.key.name]: item.value });
    } else {
      isGap = item === undefined;
      text += item ?? GAP;
    }
  }
  endText();
  return list;
}

export class ObjectReader {
  private readonly textKey: Pick<Key, "name" | "isArray" | "isInherited">;
  /** No two names have one key, and no attribute has a key that objects inherit. */
  private readonly hasDistinctKeys: boolean;
  private readonly reader: TapeReader;
  /** The place of the latest element with `xsi:nil="true"`, and how many of its keys are that or declarations. */
  private nil = { place: -1, keyCount: 0 };

  constructor(
    private readonly tape: Tape,
    private readonly names: { nameOf(id: number): string },
    private readonly options: CheckedObjectOptions,
    private readonly start: Start,
  ) {
    const { textKey = "#text", attributePrefix = "@", prefixes } = options;
    this.textKey = { name: textKey, isArray: false, isInherited: textKey in Object.prototype };
    this.hasDistinctKeys = /^[@$]/.test(attributePrefix) && prefixes !== "strip";
    this.reader = new TapeReader(tape);
  }

  read(): unknown {
    const { reader, start } = this;
    const { order } = this.options;
    const ancestors: Level[] = [];
    const outermost = goesByUri(this.options) ? start.namespaces : undefined;
    // Stray text beside the root, which `recover` keeps, must not move the root from its key.
    let level = newLevel(undefined, start.scope, 0, undefined, "", order === "all", outermost);
    while (reader.hasMore()) {
      const word = reader.word();
      const step = word & MASK;
      let key: Key;
      let value: unknown;
      if (step === CLOSE) {
        key = level.key as Key;
        value = this.contentOf(level);
        level = ancestors.pop() as Level;
      } else if (step === TEXT) {
        const text = reader.text();
        level.text += text;
        level.items?.push(text);
        continue;
      } else if (step === GAP_STEP) {
        level.items?.push(undefined);
        continue;
      } else {
        const place = reader.place();
        const count = reader.word();
        const namespaces =
          level.namespaces && namespacesWith(level.namespaces, reader.fork().attributes(count, this.names));
        key = level.scope.elements[word >>> BITS] ?? this.elementKey(level.scope, word >>> BITS, namespaces);
        const fields = count === 0 ? undefined : this.readAttributes(count, key.inside, namespaces, place);
        const text = reader.text();
        if (step !== LEAF) {
          ancestors.push(level);
          const keepsOrder = order === "all" || (step === MIXED && order === "mixed");
          level = newLevel(key, key.inside, place, fields, text, keepsOrder, namespaces);
          continue;
        }
        value = fields === undefined && key.type === undefined ? text : this.withText(fields, text, key.type, place);
      }
      if (ancestors.length === 0 && !start.isDocument) return value;
      level.hasElements = true;
      if (level.items) {
        level.items.push({ key, value });
      } else {
        this.addChild(level, key, value);
      }
    }
    level.fields ??= {};
    return this.contentOf(level);
  }

  /** As `add`, without the look-up where its result is known. */
  private addChild(level: Level, key: Key, value: unknown): void {
    if (key === level.listKey) {
      (level.list as unknown[]).push(value);
      return;
    }
    level.fields ??= {};
    const { fields } = level;
    if (key.setAt < level.place && this.hasDistinctKeys && !key.isInherited && !level.namespaces) {
      fields[key.name] = key.isArray ? [value] : value;
    } else {
      add(fields, key, value);
      const held = fields[key.name];
      if (held !== value) {
        level.listKey = key;
        level.list = held as unknown[];
      }
    }
    key.setAt = this.reader.place();
  }

  private elementKey(scope: Scope, id: number, namespaces: Namespaces | undefined): Key {
    const key = scope.element(this.names.nameOf(id), namespaces);
    if (!namespaces) scope.elements[id] = key;
    return key;
  }

  private attributeKey(scope: Scope, id: number, namespaces: Namespaces | undefined): Key {
    const key = scope.attribute(this.names.nameOf(id), namespaces);
    if (!namespaces) scope.attributes[id] = key;
    return key;
  }

  private readAttributes(count: number, scope: Scope, namespaces: Namespaces | undefined, place: number) {
    let fields: Fields | undefined;
    let keyCount = 0;
    for (let left = count; left > 0; left--) {
      const id = this.reader.word();
      const text = this.reader.text();
      const key = scope.attributes[id] ?? this.attributeKey(scope, id, namespaces);
      if (key.role !== undefined) {
        if (key.name !== "") keyCount++;
        if (key.role === "nil" && readScalar(text, "boolean")) this.nil.place = place;
        this.nil.keyCount = keyCount;
      }
      if (key.name === "") continue;
      const value = key.type === undefined ? text : this.typed(text, key.type, place, `/@${this.names.nameOf(id)}`);
      fields ??= {};
      if (this.hasDistinctKeys) fields[key.name] = value;
      else add(fields, key, value);
    }
    return fields;
  }

  private withText(fields: Fields | undefined, text: string, type: ScalarType | undefined, place: number): unknown {
    if (type !== undefined && place === this.nil.place && isBlank(text)) {
      if (fields === undefined || Object.keys(fields).length <= this.nil.keyCount) return null;
      add(fields, this.textKey, null);
      return fields;
    }
    const value = type === undefined ? text : this.typed(text, type, place, "");
    if (fields === undefined) return value;
    if (value !== "") add(fields, this.textKey, value);
    return fields;
  }

  private contentOf({ key, place, fields, text, hasElements, items }: Level): unknown {
    if (!hasElements) return this.withText(fields, text, key?.type, place);
    if (key?.type) this.refuse(place, "", `holds elements, so it cannot be a ${key.type}`);
    // White space alone between elements is layout.
    const hasWords = text !== "" && !isBlank(text);
    const content = fields ?? {};
    if (items) {
      const children = items.filter((item) => typeof item === "object");
      const isOrdered = this.options.order === "all" && (children.length < items.length || interleaves(children));
      if (hasWords || isOrdered) {
        const list = contentList(items, hasWords);
        const attribute = content[CONTENT_KEY];
        content[CONTENT_KEY] = attribute === undefined ? list : [attribute, ...list];
        return content;
      }
      for (const child of children) add(content, child.key, child.value);
    }
    if (hasWords) add(content, this.textKey, text);
    return content;
  }

  private typed(text: string, type: ScalarType, place: number, last: string): unknown {
    return (
      readScalar(text, type) ?? this.refuse(place, last, `is ${describe(text)}, which ${describeMisfit(text, type)}`)
    );
  }

  /** Reads the tape again, to find the path of the element at `place`. */
  private refuse(place: number, last: string, reason: string): never {
    const reader = new TapeReader(this.tape);
    const open = [{ path: this.start.pathAbove(), counts: new Map<string, number>() }];
    for (;;) {
      const word = reader.word();
      const step = word & MASK;
      if (step === CLOSE) open.pop();
      if (step === TEXT) reader.text();
      if (step >= TEXT) continue;
      const parent = open[open.length - 1];
      const name = this.names.nameOf(word >>> BITS);
      const count = (parent.counts.get(name) ?? 0) + 1;
      const path = `${parent.path}/${name}${count > 1 ? `[${count}]` : ""}`;
      if (reader.place() === place) throw errorAtPath("ERR_XML_INVALID", `${path}${last} ${reason}`, path + last);
      parent.counts.set(name, count);
      reader.attributes(reader.word(), this.names);
      reader.text();
      if (step !== LEAF) open.push({ path, counts: new Map() });
    }
  }
}

const newLevel = (
  key: Key | undefined,
  scope: Scope,
  place: number,
  fields: Fields | undefined,
  text: string,
  keepsOrder: boolean,
  namespaces: Namespaces | undefined,
): Level => ({
  key,
  scope,
  place,
  fields,
  text,
  hasElements: false,
  items: !keepsOrder ? undefined : text === "" ? [] : [text],
  namespaces,
  listKey: undefined,
  list: undefined,
});
