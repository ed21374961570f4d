import type { Tape } from "../../types/addon.js";
import { expectOptions } from "../arguments.js";
import { addon, shared } from "../engine/addon.js";
import type { Address } from "../engine/handles.js";
import { NAME_SHIFT, ObjectOrder, Relation, TOP } from "../engine/numbers.js";
import { type Ancestor, ancestorsIn } from "../engine/store.js";
import { readAttributes } from "./attributes.js";
import { goesByUri, hasPaths, type Namespaces, namespacesWith, Scope } from "./object-keys.js";
import { type CheckedObjectOptions, OBJECT_CHECKS, type ObjectOptions } from "./object-options.js";
import { ObjectReader } from "./object-reader.js";

const NO_NAMESPACES: Namespaces = new Map();

export const checkObjectOptions = (options: ObjectOptions | undefined): CheckedObjectOptions =>
  expectOptions(options, "options", OBJECT_CHECKS) as CheckedObjectOptions;

/** For the tape of a whole document. */
export function tapeToObject(
  tape: Tape,
  names: { nameOf(id: number): string },
  options: CheckedObjectOptions,
): unknown {
  const start = { scope: Scope.top(options), namespaces: NO_NAMESPACES, isDocument: true, pathAbove: () => "" };
  return new ObjectReader(tape, names, options, start).read();
}

/** Outermost first, with those that a record had in its stream. */
function ancestorsOf({ store, handle, island }: Address): Ancestor[] {
  const inTree: Ancestor[] = [];
  for (let at = handle; addon.relative(store.id, at, Relation.parent, undefined) !== 0 && shared[0] !== TOP; ) {
    at = shared[0];
    inTree.push({ name: store.nameOf(shared[1] >>> NAME_SHIFT), attrs: readAttributes(store, at) });
  }
  return [...ancestorsIn(island ? undefined : store.facts?.lineage), ...inTree.reverse()];
}

/** For an element or the document. */
export function nodeToObject(at: Address, given: CheckedObjectOptions): unknown {
  const { store, handle } = at;
  const options = { ...given, order: given.order ?? "none" };
  const top = Scope.top(options);
  let [scope, outer] = [top, NO_NAMESPACES];
  for (const { name, attrs } of hasPaths(options) ? ancestorsOf(at) : []) {
    outer = namespacesWith(outer, attrs);
    scope = scope.element(name, outer).inside;
  }
  // A record and a removed subtree have kept the declarations that were around them.
  const holder = handle === TOP && addon.relative(store.id, TOP, Relation.firstChild, undefined) ? shared[0] : handle;
  return new ObjectReader(addon.object(store.id, handle, ObjectOrder[options.order]), store, options, {
    scope: scope === top ? top : scope.joinedWith(top),
    namespaces: goesByUri(options) ? new Map(addon.namespaces(store.id, holder)) : NO_NAMESPACES,
    isDocument: handle === TOP,
    pathAbove: () => ancestorsOf(at).reduce((path, { name }) => `${path}/${name}`, ""),
  }).read();
}
