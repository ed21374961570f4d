// Decides, for a content model, which children are keys and which are items of "#content".
//
// Keys lose no order if the schema alone says how to put them back in a row. So the children are vertices of a graph whose
// edges say "can come before". Its topological order numbers the slots that the writer fills, and names on a common cycle,
// whose order is free, go to "#content".
import { allows, type Element, expandedName, keyAmong, overlap, type Particle, type Wildcard } from "./components.js";
import { stronglyConnected } from "./graph.js";

/** All the children that go by one key, or all that one wildcard matches. */
export interface Member {
  /** Empty for a wildcard. */
  key: string;
  wildcard: Wildcard | undefined;
  places: Place[];
  /** Whether the value of its key is an array. */
  isArray: boolean;
  /** Where the values of its key go, and how many to each slot. Empty if it is only ever in "#content". */
  runs: { slot: number; count: number }[];
  /** Where its items of "#content" go, if it can have any. */
  contentSlot: number | undefined;
}

/** A member at one leaf of the model. */
export interface Place {
  member: Member;
  leaf: ModelNode;
  element: Element | undefined;
  isInContent: boolean;
}

/** A particle at one position of the model. Nodes are numbered in document order, as the validator's are. */
export interface ModelNode {
  particle: Particle;
  index: number;
  /** The index after the last node below it. */
  end: number;
  children: ModelNode[];
  /** For a leaf: one for its wildcard, or for each element that may stand there. */
  places: Place[];
  canBeEmpty: boolean;
}

export interface Layout {
  nodes: ModelNode[];
  /** The declared children, by key. */
  members: Map<string, Member>;
  wildcards: Member[];
  hasContent: boolean;
}

/** Places that stay together: those of an outermost repeating node, or else one place. */
interface Unit {
  node: ModelNode;
  places: Place[];
  isInContent: boolean;
  /** It occurs the same number of times in every instance. */
  isConstant: boolean;
  slot: number;
  isOnCycle: boolean;
}

export const placesBelow = ({ nodes }: Layout, node: ModelNode): Place[] =>
  nodes.slice(node.index, node.end).flatMap((below) => below.places);

/** Whether the member can occur nowhere but below the node. */
export const isOnlyBelow = ({ places }: Member, { index, end }: ModelNode): boolean =>
  places[0].leaf.index >= index && places[places.length - 1].leaf.index < end;

const newMember = (key: string, wildcard?: Wildcard): Member => ({
  key,
  wildcard,
  places: [],
  isArray: false,
  runs: [],
  contentSlot: undefined,
});

function addNodes(layout: Layout, byName: Map<string, Member>, particle: Particle): ModelNode {
  const { element, wildcard, kind } = particle;
  const node: ModelNode = { particle, index: layout.nodes.length, end: 0, children: [], places: [], canBeEmpty: false };
  layout.nodes.push(node);
  const addPlace = (member: Member, element?: Element): void => {
    const place = { member, leaf: node, element, isInContent: false };
    node.places.push(place);
    member.places.push(place);
  };
  if (wildcard) addPlace(layout.wildcards[layout.wildcards.push(newMember("", wildcard)) - 1]);
  for (const one of element ? [element, ...(element.substitutes ?? [])] : []) {
    if (one.isAbstract) continue;
    const member = byName.get(expandedName(one)) ?? newMember(keyAmong(layout.members, one));
    byName.set(expandedName(one), member);
    layout.members.set(member.key, member);
    addPlace(member, one);
  }
  node.children = particle.children?.map((child) => addNodes(layout, byName, child)) ?? [];
  node.end = layout.nodes.length;
  const isEmptiable = (child: ModelNode): boolean => child.canBeEmpty;
  node.canBeEmpty =
    particle.least === 0 ||
    (kind === "choice" ? node.children.some(isEmptiable) : !!particle.children && node.children.every(isEmptiable));
  return node;
}

function unitsBelow(layout: Layout, node: ModelNode, isAlwaysThere: boolean): Unit[] {
  const { least, most, kind } = node.particle;
  const unitOf = (places: Place[], isInContent: boolean): Unit => {
    const isConstant = isAlwaysThere && least === most && node.places.length === 1;
    return { node, places, isInContent, isConstant, slot: 0, isOnCycle: false };
  };
  if (most > 1) {
    const places = placesBelow(layout, node);
    const isFree = places.some(({ member }) => member !== places[0].member || member.wildcard);
    return places.length === 0 ? [] : [unitOf(places, isFree)];
  }
  if (node.children.length === 0) return node.places.map((place) => unitOf([place], false));
  return node.children.flatMap((child) =>
    unitsBelow(layout, child, isAlwaysThere && least === 1 && kind === "sequence"),
  );
}

function groupBy<Key, Item>(pairs: [Key, Item][]): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const [key, item] of pairs) groups.get(key)?.push(item) ?? groups.set(key, [item]);
  return groups;
}

const unitsByMember = (units: Unit[]): Map<Member, Unit[]> =>
  groupBy(
    units.flatMap((unit) =>
      [...new Set(unit.places.map(({ member }) => member))].map((member): [Member, Unit] => [member, unit]),
    ),
  );

/** As in (a, b, a*), where the first value of the key `a` always comes before b. */
const canBeDealtOut = (units: Unit[]): boolean => units.slice(0, -1).every((unit) => unit.isConstant);

/** Lists of units that the writer could not tell apart by a child's key. */
function lookAlikes(units: Unit[]): Unit[][] {
  return [true, false].flatMap((isInContent) => {
    const byMember = unitsByMember(units.filter((unit) => unit.isInContent === isInContent));
    const lists = [...byMember.values()].filter((list) => isInContent || !canBeDealtOut(list));
    for (const [{ wildcard }, list] of byMember) {
      for (const [other, otherList] of wildcard ? byMember : []) {
        const clashes = other.wildcard
          ? overlap(wildcard as Wildcard, other.wildcard)
          : other.key[0] === "{" && allows(wildcard as Wildcard, (other.places[0].element as Element).uri);
        if (clashes && list !== otherList) lists.push([...list, ...otherList]);
      }
    }
    return lists;
  });
}

/** Gives each unit its slot. True if that moved some to "#content", so that it has to be done again. */
function assignSlots(root: ModelNode, units: Unit[]): boolean {
  // Units are the first vertices. The others are the gaps between the nodes, which keep the number of edges linear.
  const successors = units.map((): number[] => []);
  const newGap = (): number => successors.push([]) - 1;
  const vertices = new Map(units.map((unit, vertex) => [unit, vertex]));
  const verticesAt = groupBy(units.map(({ node }, vertex) => [node, vertex]));
  const connect = (node: ModelNode, before: number): number => {
    const own = verticesAt.get(node);
    if (!own && node.particle.kind === "sequence")
      return node.children.reduce((gap, next) => connect(next, gap), before);
    const after = newGap();
    successors[before].push(after);
    for (const vertex of own ?? []) successors[before].push(vertex);
    for (const last of own ?? node.children.map((child) => connect(child, before))) successors[last].push(after);
    return after;
  };
  connect(root, newGap());

  // Units that look alike must share a slot, so they are joined in a ring.
  for (const list of lookAlikes(units)) {
    for (const [at, unit] of list.entries()) {
      const [from, to] = [unit, list[(at + 1) % list.length]].map((one) => vertices.get(one) as number);
      successors[from].push(to);
    }
  }

  let hasMoved = false;
  for (const [slot, component] of stronglyConnected(successors).entries()) {
    const own = component.filter((vertex) => vertex < units.length);
    // Without a gap, the units are branches of a choice, and only one of them occurs.
    const isOnCycle = own.length < component.length;
    const first = units[own[0]]?.places[0].member;
    const isFree =
      isOnCycle && own.some((vertex) => units[vertex].isInContent || units[vertex].places[0].member !== first);
    for (const unit of own.map((vertex) => units[vertex])) {
      hasMoved ||= isFree && !unit.isInContent;
      Object.assign(unit, { slot, isOnCycle, isInContent: unit.isInContent || isFree });
    }
  }
  return hasMoved;
}

export function layoutOf(particle: Particle | undefined, isMixed: boolean): Layout {
  const layout: Layout = { nodes: [], members: new Map(), wildcards: [], hasContent: isMixed };
  if (!particle) return layout;
  const root = addNodes(layout, new Map(), particle);
  const units = unitsBelow(layout, root, true);
  // In mixed content and in xs:all there is one slot, so the children stay in the order in which they are given.
  if (isMixed) for (const unit of units) unit.isInContent = true;
  for (let isSettled = isMixed || particle.kind === "all"; !isSettled; ) isSettled = !assignSlots(root, units);

  for (const { places, isInContent } of units) for (const place of places) place.isInContent = isInContent;
  for (const [member, own] of unitsByMember(units)) {
    const keyed = own.filter((unit) => !unit.isInContent);
    const isDealtOut = keyed.length > 1 && canBeDealtOut(keyed);
    member.contentSlot = own.find((unit) => unit.isInContent)?.slot;
    member.isArray = isDealtOut || keyed.some((unit) => unit.isOnCycle || unit.node.particle.most > 1);
    member.runs = keyed.slice(0, isDealtOut ? keyed.length : 1).map(({ slot, node }, at, { length }) => ({
      slot,
      count: at === length - 1 ? Infinity : node.particle.most,
    }));
    layout.hasContent ||= member.contentSlot !== undefined;
  }
  return layout;
}
