// Values on their way to and from native/binding/xpath3_host.cpp. A sequence is its items and then `end`. After its tag:
//   a string, a number or an integer has its value; an atomic value has its text, its type and a QName's URI
//   a node has its tree and its handle; an attribute or a namespace node has its element's, and then its name
//   a map has each key and its sequence, and then `end`; an array has its size, and each member's sequence

import { isBytes, isPlainObject, tagOf, wrongArgument } from "../arguments.js";
import { XmlDocument } from "../dom/document.js";
import type { XmlNode } from "../dom/node.js";
import { type Address, access } from "../engine/handles.js";
import { ITEM_TAG_BITS, ItemTag } from "../engine/numbers.js";
import type { TapeReader } from "../engine/tape.js";
import { toHex } from "../runtime/index.js";
import { Atomic, type Item, inner, XmlAttribute } from "./items.js";
import type { Trees } from "./trees.js";

export type Flat = (string | number)[];

const DEEPEST = 500;

/** XML Schema 1.0 has no year 0, and no sign before a long year. */
function dateTimeOf(date: Date): string {
  const year = date.getUTCFullYear();
  const digits = String(year > 0 ? year : 1 - year).padStart(4, "0");
  return date.toISOString().replace(/^[+-]?\d+/, year > 0 ? digits : `-${digits}`);
}

export class ValueWriter {
  readonly flat: Flat = [];
  readonly #trees: Trees;

  constructor(trees: Trees) {
    this.#trees = trees;
  }

  /** An array is a sequence here. `parameter` names the value in an error. */
  sequence(value: unknown, parameter: string): this {
    for (const item of Array.isArray(value) ? value : [value]) this.#item(item, parameter, 0);
    this.flat.push(ItemTag.end);
    return this;
  }

  #member(value: unknown, parameter: string, depth: number): void {
    if (depth > DEEPEST) throw new TypeError(`${parameter} contains itself, or is nested more than ${DEEPEST} deep`);
    this.#item(value, parameter, depth);
    this.flat.push(ItemTag.end);
  }

  #item(value: unknown, parameter: string, depth: number): void {
    const { flat } = this;
    if (typeof value === "string") flat.push(ItemTag.string, value);
    else if (typeof value === "number") flat.push(Number.isInteger(value) ? ItemTag.integer : ItemTag.double, value);
    else if (typeof value === "boolean") flat.push(value ? ItemTag.true : ItemTag.false);
    else if (typeof value === "bigint") flat.push(ItemTag.atomic, String(value), "integer", "");
    else if (value !== undefined && value !== null && !this.#node(value)) this.#object(value, parameter, depth);
  }

  #node(value: unknown): boolean {
    const isAttribute = value instanceof XmlAttribute;
    const address = access.addressOf(
      isAttribute ? value.parent() : value instanceof XmlDocument ? value.node() : value,
    );
    if (!address) return false;
    const place = this.#trees.locate(address as Address<XmlNode>);
    if (isAttribute)
      this.flat.push(inner.isNamespace(value) ? ItemTag.namespace : ItemTag.attribute, ...place, value.name);
    else this.flat.push(ItemTag.node, ...place);
    return true;
  }

  #object(value: unknown, parameter: string, depth: number): void {
    const { flat } = this;
    if (value instanceof Atomic) {
      flat.push(ItemTag.atomic, value.toString(), value.type, inner.uriOf(value));
    } else if (Array.isArray(value)) {
      const members = Array.from(value);
      flat.push(ItemTag.array, members.length);
      for (const member of members) this.#member(member, parameter, depth + 1);
    } else if (isPlainObject(value) || tagOf(value) === "Map") {
      flat.push(ItemTag.map);
      for (const [key, member] of isPlainObject(value) ? Object.entries(value) : (value as Map<unknown, unknown>)) {
        if (key === undefined || key === null) throw wrongArgument(`a key in ${parameter}`, "an atomic value", key);
        this.#item(key, parameter, DEEPEST);
        this.#member(member, parameter, depth + 1);
      }
      flat.push(ItemTag.end);
    } else if (tagOf(value) === "Date" && !Number.isNaN((value as Date).getTime())) {
      flat.push(ItemTag.atomic, dateTimeOf(value as Date), "dateTime", "");
    } else if (isBytes(value)) {
      flat.push(ItemTag.atomic, toHex(value), "hexBinary", "");
    } else {
      throw wrongArgument(parameter, "a string, a number, a boolean, a valid date, a node, an array or a map", value);
    }
  }
}

const bits = new DataView(new ArrayBuffer(8));

/** One item stands for itself, and several are an array. */
export const unwrapped = (items: Item[]): Item | undefined => (items.length > 1 ? items : items[0]);

/** Undefined at the end of a sequence. */
function readItem(tape: TapeReader, trees: Trees): Item | undefined {
  const word = tape.word();
  const tag = word & ((1 << ITEM_TAG_BITS) - 1);
  switch (tag) {
    case ItemTag.node:
      return trees.nodeAt(word >>> ITEM_TAG_BITS, tape.word(), tape.word());
    case ItemTag.end:
      return undefined;
    case ItemTag.string:
      return tape.text();
    case ItemTag.false:
    case ItemTag.true:
      return tag === ItemTag.true;
    case ItemTag.double:
      bits.setUint32(0, tape.word());
      bits.setUint32(4, tape.word());
      return bits.getFloat64(0);
    case ItemTag.integer:
      return BigInt(tape.text());
    case ItemTag.atomic: {
      const text = tape.text();
      return inner.atomic(tape.text(), text, tape.text());
    }
    case ItemTag.array:
      return Array.from({ length: tape.word() }, () => unwrapped(readSequence(tape, trees)) ?? null);
    case ItemTag.map:
      return readMap(tape, trees);
    default: {
      const element = trees.nodeAt(word >>> ITEM_TAG_BITS, tape.word(), tape.word());
      return inner.attribute(element, tape.text(), tape.text(), tape.text(), tag === ItemTag.namespace);
    }
  }
}

function readMap(tape: TapeReader, trees: Trees): Map<Item, Item | null> {
  const map = new Map<Item, Item | null>();
  for (let key = readItem(tape, trees); key !== undefined; key = readItem(tape, trees)) {
    map.set(key, unwrapped(readSequence(tape, trees)) ?? null);
  }
  return map;
}

export function readSequence(tape: TapeReader, trees: Trees): Item[] {
  const items: Item[] = [];
  for (let item = readItem(tape, trees); item !== undefined; item = readItem(tape, trees)) items.push(item);
  return items;
}
