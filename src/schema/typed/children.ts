// Lists the children of an object in the order in which they are to be written.
import { isPlainObject, tagOf } from "../../arguments.js";
import { CONTENT_KEY } from "../../convert/object-options.js";
import type { XmlError } from "../../engine/error.js";
import { allows, type Element, expandedName, type Name, type Wildcard } from "./components.js";
import type { Member } from "./layout.js";
import { faultAt, type Item, listOf, pathOf, suggestion, wrongKind } from "./paths.js";
import type { Prefixes } from "./prefixes.js";
import { BESIDE, type Shape, type Shapes, TEXT_KEY } from "./shapes.js";

export type Fields = Record<string, unknown>;
export type Child = Item | string;

/** Asks the engine for the one order of some queues of children. Empty if there is none; undefined if there are more. */
export type Interleave = (type: number, queues: [count: number, ...leaves: number[]][]) => number[] | undefined;

/** An object whose keys are its data, as those of a Map, a Date or an array are not. */
export const hasFields = (value: unknown): value is Fields => isPlainObject(value) || tagOf(value) === "Object";

const isEmptyObject = (value: unknown): boolean => hasFields(value) && Object.keys(value).length === 0;

/** "a/@b" as ["a", "@b"]. A namespace may have those characters too, but only between its braces. */
export function splitBeside(key: string): [key: string, attribute: string] | undefined {
  const at = key.indexOf(`${BESIDE}@`, key[0] === "{" ? key.indexOf("}") : 0);
  return at < 0 ? undefined : [key.slice(0, at), key.slice(at + 1)];
}

/** Gives each attribute that is beside a bare value to the item of that value. */
export function addBeside(items: Item[], fields: Fields, besideKey: string, path: () => string): void {
  const [key, attribute] = splitBeside(besideKey) as [string, string];
  const owners = items.filter((item) => item.key === key);
  const given = fields[besideKey];
  const values: unknown[] = Array.isArray(given) ? given : [given];
  for (const [at, value] of values.entries()) {
    // Luau has no null, so its lists have an empty table for a value without the attribute.
    if (value === null || value === undefined || isEmptyObject(value)) continue;
    if (at >= owners.length)
      throw faultAt(path(), `is an attribute of a value of ${JSON.stringify(key)} that is not there`);
    owners[at].beside = { ...owners[at].beside, [attribute]: value };
  }
}

export function describeWildcard({ isNegated, uris }: Wildcard): string {
  const named = uris.filter((uri) => uri !== "");
  if (!isNegated) return listOf(uris.map((uri) => JSON.stringify(expandedName({ uri, local: "name" }))));
  return `"{uri}name"${named.length > 0 ? ` with a namespace other than ${listOf(named)}` : ""}`;
}

export function unknownKey(path: string, key: string, shape: Shape): XmlError {
  const known = [...shape.members.keys(), ...shape.attributes.keys()];
  if (shape.value) known.push(TEXT_KEY);
  if (shape.hasContent) known.push(CONTENT_KEY);
  const wildcard = key[0] === "@" ? shape.anyAttribute : shape.wildcards[0]?.wildcard;
  const others = wildcard
    ? `; the schema also allows any ${key[0] === "@" ? '"@" and ' : ""}${describeWildcard(wildcard)}`
    : "";
  return faultAt(path, `is not in the schema${suggestion(key, known)}${others}`.replace("?;", "? And"));
}

/** What the reader gives for an element that is not checked. */
const looksUnchecked = (value: unknown): boolean =>
  hasFields(value) && Object.keys(value).every((key) => key === CONTENT_KEY || key[0] === "@");

function slotOf({ runs, contentSlot }: Member, index: number): number {
  let left = index;
  for (const { slot, count } of runs) {
    if (left < count) return slot;
    left -= count;
  }
  return contentSlot as number;
}

const wildcardsFor = ({ wildcards }: Shape, { uri }: Name): Member[] =>
  wildcards.filter(({ wildcard }) => allows(wildcard as Wildcard, uri));

/** The indexes of the model's leaves that take the item's name. */
function leavesFor(shape: Shape, { member, element }: Item): number[] {
  const members = member?.wildcard ? wildcardsFor(shape, element) : [member as Member];
  return members.flatMap(({ places }) => places.map(({ leaf }) => leaf.index));
}

export class ChildLister {
  /** Elements that have no declaration, by processing and name, so that each is one object. */
  readonly #standIns = new Map<string, Element>();

  constructor(
    private readonly shapes: Shapes,
    private readonly prefixes: Prefixes,
    private readonly interleave: Interleave,
  ) {}

  /** Adds an item for each value under the key. False if it is not the key of a child. */
  add(items: Item[], parent: Item, shape: Shape, key: string, value: unknown, contentIndex: number): boolean {
    const declared = shape.members.get(key);
    const wild = declared ? undefined : this.#findWild(shape, key, value, contentIndex >= 0);
    const member = declared ?? wild?.[0];
    if (member === undefined) return false;
    const element = wild ? wild[1] : (member.places[0].element as Element);
    const list = Array.isArray(value) ? (value as unknown[]) : undefined;
    for (let at = 0; at < (list ? list.length : 1); at++) {
      const slot = contentIndex < 0 ? slotOf(member, at) : (member.contentSlot ?? -1);
      const one = list ? list[at] : value;
      items.push({
        parent,
        contentIndex,
        key,
        index: list ? at : -1,
        value: one,
        beside: undefined,
        element,
        member,
        slot,
        shape: undefined,
      });
      // The writer refuses this item, and a sparse array may be very long.
      if (one === undefined) break;
    }
    return true;
  }

  /** `keyed` are the items from the object's keys, and `content` is the value of "#content". */
  arrange(parent: Item, shape: Shape, keyed: Item[], content: unknown): Child[] {
    if (content === undefined) return (shape.hasContent && this.#interleaved(parent, shape, keyed)) || bySlot(keyed);
    const listed = this.#readContent(parent, shape, content);
    if (keyed.length === 0) return listed;
    const stray = keyed.find(({ member }) => member?.runs.length === 0);
    if (stray) throw faultAt(pathOf(parent, stray.key), `has no place of its own, so it belongs in "${CONTENT_KEY}"`);
    const fixed = (listed as Item[]).find((item) => item.slot < 0);
    if (fixed) throw faultAt(pathOf(fixed), `has a fixed place, so it belongs beside "${CONTENT_KEY}", as a key`);
    return bySlot([...keyed, ...(listed as Item[])]);
  }

  #readContent(parent: Item, shape: Shape, content: unknown): Child[] {
    const children: Child[] = [];
    for (const [at, entry] of (Array.isArray(content) ? content : isEmptyObject(content) ? [] : [content]).entries()) {
      const path = (...keys: string[]): string => pathOf(parent, CONTENT_KEY, at, ...keys);
      if (shape.isMixed && (typeof entry === "string" || typeof entry === "number")) {
        children.push(String(entry));
        continue;
      }
      if (!hasFields(entry))
        throw wrongKind(path(), entry, `${shape.isMixed ? "a string, or " : ""}an object with one key`);
      const keys = Object.keys(entry).filter((key) => entry[key] !== undefined);
      const names = keys.filter((key) => !splitBeside(key));
      if (names.length !== 1) throw faultAt(path(), `has ${listOf(names, "and") || "no key"}, expected one key`);
      const items: Item[] = [];
      if (!this.add(items, parent, shape, names[0], entry[names[0]], at))
        throw unknownKey(path(names[0]), names[0], shape);
      for (const key of keys) if (key !== names[0]) addBeside(items, entry, key, () => path(key));
      for (const item of items) children.push(item);
    }
    return children;
  }

  /** The default shape has keys for children whose order is free. They are taken if they leave no doubt. */
  #interleaved(parent: Item, shape: Shape, keyed: Item[]): Item[] | undefined {
    const isFree = ({ member, index }: Item): boolean =>
      member?.contentSlot !== undefined && (member.runs.length === 0 || (index >= 0 && !member.isArray));
    if (!keyed.some(isFree)) return undefined;
    const byKey = new Map<string, Item[]>();
    for (const item of keyed) byKey.get(item.key)?.push(item) ?? byKey.set(item.key, [item]);
    if (byKey.size === 1) return keyed;
    const queues = [...byKey.values()];
    const free = queues.filter(([first]) => isFree(first));
    const requests = queues.map((queue): [number, ...number[]] => [queue.length, ...leavesFor(shape, queue[0])]);
    const type = this.shapes.indexOf(shape.type);
    const order = type === undefined ? undefined : this.interleave(type, requests);
    // Where each key has one value, the order of the keys says all that there is to say.
    if (order === undefined && free.some((queue) => queue.length > 1)) {
      const keys = free.map(([{ key }]) => key);
      const problem = `has ${listOf(keys, "and")}, which could be written in more than one order`;
      throw faultAt(pathOf(parent), `${problem}; list them in "${CONTENT_KEY}"`);
    }
    const taken = queues.map(() => 0);
    return order?.length ? order.map((queue) => queues[queue][taken[queue]++]) : undefined;
  }

  #findWild(shape: Shape, key: string, value: unknown, isInContent: boolean): [Member, Element] | undefined {
    const given = shape.wildcards.length > 0 && key[0] !== "#" ? this.prefixes.resolve(key) : undefined;
    if (!given) return undefined;
    // With xsi:type, an element needs no declaration.
    const hasType = hasFields(value) && value["@xsi:type"] !== undefined;
    const name = given.local === key && !hasType ? this.#guessNamespace(shape, given) : given;
    const allowing = wildcardsFor(shape, name);
    const fitting = allowing.filter(({ places }) => places[0].isInContent === isInContent);
    const members = fitting.length > 0 ? fitting : allowing;
    // Of two wildcards that take the name, one may check it and the other not.
    const skips = (member: Member): boolean => member.wildcard?.processing === "skip";
    const member = members.find((one) => skips(one) === looksUnchecked(value)) ?? members[0];
    if (!member) return undefined;
    const { processing } = member.wildcard as Wildcard;
    const id = `${processing} ${expandedName(name)}`;
    if (!this.#standIns.has(id)) this.#standIns.set(id, this.shapes.wildElement(name, processing));
    return [member, this.#standIns.get(id) as Element];
  }

  /** The default shape drops the namespace of what a wildcard matched. Sometimes only one can have been meant. */
  #guessNamespace({ wildcards }: Shape, name: Name): Name {
    const list = wildcards.map(({ wildcard }) => wildcard as Wildcard);
    const isDeclared = this.shapes.elements.has(name.local);
    if (list.some((wildcard) => allows(wildcard, "") && (isDeclared || wildcard.processing !== "strict"))) return name;
    return soleNamesake(list, this.shapes.elements.values(), name);
  }
}

/** The one name with that local name which the wildcards allow, or else `name` itself. */
export function soleNamesake(wildcards: Wildcard[], declared: Iterable<Name>, name: Name): Name {
  const isAllowed = ({ uri, local }: Name): boolean =>
    local === name.local && wildcards.some((one) => allows(one, uri));
  const isClosed = wildcards.every(({ isNegated, processing }) => !isNegated || processing === "strict");
  const namesakes = [...declared].filter(isAllowed).map(({ uri }) => uri);
  const uris = new Set(
    namesakes.length > 0 || !isClosed ? namesakes : wildcards.flatMap((one) => (one.isNegated ? [] : one.uris)),
  );
  return uris.size === 1 ? { uri: [...uris][0], local: name.local } : name;
}

function bySlot(items: Item[]): Item[] {
  for (let at = 1; at < items.length; at++) {
    if (items[at - 1].slot > items[at].slot) return items.sort((a, b) => a.slot - b.slot);
  }
  return items;
}
