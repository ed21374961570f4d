// Says what the validator found in the output in terms of the object that it was written from.
import { CONTENT_KEY } from "../../convert/object-options.js";
import { reasonOf, type XmlError } from "../../engine/error.js";
import { type Child, describeWildcard, hasFields } from "./children.js";
import { isOnlyBelow, type Member, type ModelNode, placesBelow } from "./layout.js";
import { faultAt, type Item, listOf, pathOf } from "./paths.js";
import { type Shape, TEXT_KEY } from "./shapes.js";

const nameOf = ({ key, wildcard }: Member): string => (wildcard ? describeWildcard(wildcard) : key);
const countOf = (count: number): string => `${count} ${count === 1 ? "item" : "items"}`;

/** Looks for a key that is missing, too long, or in conflict with another. It does not judge the order of "#content". */
class KeyCheck {
  readonly #counts = new Map<Member | undefined, number>();
  readonly #shape: Shape;

  constructor(
    private readonly item: Item,
    children: Child[],
  ) {
    this.#shape = item.shape as Shape;
    for (const child of children) {
      if (typeof child !== "string") this.#counts.set(child.member, (this.#counts.get(child.member) ?? 0) + 1);
    }
  }

  faultIn(node: ModelNode): XmlError | undefined {
    const { kind, most } = node.particle;
    const members = this.#membersBelow(node);
    // A member that has other places too may have been meant for those.
    const present = members.filter((member) => this.#counts.has(member) && isOnlyBelow(member, node));
    if (present.length === 0 && node.canBeEmpty) return undefined;
    const isEmpty = !members.some((member) => this.#counts.has(member) || (member.wildcard && this.#hasWild()));
    if (isEmpty && (most > 1 || kind !== "sequence") && kind !== "all") return this.#missing(node, members);
    if (most > 1 && node.children.length > 0) return undefined;
    if (kind === "sequence" || kind === "all") {
      for (const child of node.children) {
        const fault = this.faultIn(child);
        if (fault) return fault;
      }
      return undefined;
    }
    if (kind === "choice") {
      const fitting = node.children.filter((child) =>
        present.every((member) => this.#membersBelow(child).includes(member)),
      );
      const faults = fitting.map((child) => this.faultIn(child));
      return fitting.length === 0 ? this.#conflict(present) : faults.includes(undefined) ? undefined : faults[0];
    }
    if (present.length > 1 && most === 1) return this.#conflict(present);
    return members.length === 1 && present.length === 1 ? this.#wrongCount(node, present[0]) : undefined;
  }

  #membersBelow(node: ModelNode): Member[] {
    return [...new Set(placesBelow(this.#shape, node).map(({ member }) => member))];
  }

  #hasWild(): boolean {
    return this.#shape.wildcards.some((member) => this.#counts.has(member));
  }

  #missing(node: ModelNode, members: Member[]): XmlError | undefined {
    if (members.length === 0) return undefined;
    const names = listOf(members.map(nameOf));
    if (placesBelow(this.#shape, node).every((place) => place.isInContent)) {
      return faultAt(pathOf(this.item, CONTENT_KEY), `lacks an item, expected ${names}`);
    }
    if (members.length > 1 || members[0].wildcard) return faultAt(pathOf(this.item), `lacks a key, expected ${names}`);
    return faultAt(pathOf(this.item, members[0].key), "is missing");
  }

  #conflict(present: Member[]): XmlError {
    return faultAt(pathOf(this.item), `has ${listOf(present.map(nameOf), "and")}, but the schema makes them a choice`);
  }

  #wrongCount({ particle: { least, most } }: ModelNode, member: Member): XmlError | undefined {
    const count = this.#counts.get(member) as number;
    if (member.wildcard || member.contentSlot !== undefined || (count >= least && count <= most)) return undefined;
    const expected = most === 1 ? "one value" : count < least ? `at least ${least}` : `at most ${most}`;
    return faultAt(pathOf(this.item, member.key), `has ${countOf(count)}, expected ${expected}`);
  }
}

/** The key in the item's object of the attribute that a fault's path ends with. */
function attributeKeyIn({ value, beside }: Item, local: string): string {
  const keys = Object.keys({ ...beside, ...(hasFields(value) && value) }).filter((key) => key[0] === "@");
  const isNamesake = (key: string): boolean => key.endsWith(`}${local}`) || key.endsWith(`:${local}`);
  return keys.includes(`@${local}`) ? `@${local}` : (keys.find(isNamesake) ?? `@${local}`);
}

/** Elements are keys here. */
const withoutTags = (text: string): string => text.replace(/<(?:[^\s<>:{]+:|\{[^}]*\})?([^\s<>]+)>/g, "$1");

/** `item` is the element at which the fault was found. */
export function explain(fault: XmlError, item: Item, childrenOf: Map<Item, Child[]>): XmlError {
  const reason = reasonOf(fault);
  const attribute = /\/@([^/]+)$/.exec(fault.path ?? "")?.[1];
  const isMisplaced = reason.startsWith("found ") && item.parent !== undefined;
  const owner = isMisplaced ? (item.parent as Item) : item;
  const [model] = (owner.shape as Shape).nodes;
  const { value } = owner;
  const isNil = value === null || (hasFields(value) && (value[TEXT_KEY] === null || value["@xsi:nil"] === true));
  const keyFault = model && !attribute && !isNil && new KeyCheck(owner, childrenOf.get(owner) ?? []).faultIn(model);
  if (keyFault) return keyFault;

  if (isMisplaced) {
    const isLoose = item.contentIndex < 0 && item.member?.contentSlot !== undefined;
    const expected = withoutTags(reason.slice(reason.indexOf(", expected ")));
    return faultAt(pathOf(item), `cannot come here${expected}${isLoose ? `; "${CONTENT_KEY}" sets the order` : ""}`);
  }
  const subject = /^(?:the attribute "[^"]*" of )?<[^>]*> |^this element /.exec(reason)?.[0];
  const rest = reason.slice(subject?.length);
  const predicate = !subject ? `is not valid: ${rest}` : model && !attribute && !isNil ? withoutTags(rest) : rest;
  if (attribute) return faultAt(pathOf(item, attributeKeyIn(item, attribute)), predicate);
  const isInText = item.shape?.value && hasFields(item.value) && subject && rest.startsWith("is ");
  return faultAt(isInText ? pathOf(item, TEXT_KEY) : pathOf(item), predicate);
}
