// Some of a node's properties are sent along with it and cached in Luau, so that reading them needs no call to the
// host. Nodes whose values are the same share one set of them, a shape.
import type { XmlNode } from "../dom/node.js";
import { changes } from "../engine/changes.js";
import { HAS_NO_ELEMENTS } from "../engine/numbers.js";
import { lazy } from "../lazy.js";
import { TAG, type Wire } from "./wire.js";

const PROPERTIES = ["name", "type", "localName", "prefix"] as const;
const MOST_SHAPES = 4096;
/** Longer names are rare, and might not fit on a page. */
const LONGEST_NAME = 256;

const access = lazy(() => (require("../engine/handles.js") as typeof import("../engine/handles.js")).access);

/** The shapes that Luau holds. They are those of documents as they were read, so a first edit makes all void. */
export class Shapes {
  readonly #wire: Wire;
  /** By name, then by what `access.traitsOf` gives. */
  readonly #numbers = new Map<string, number[]>();
  #count = 0;
  #changes = changes.count;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  /** Starts a message. `isInDoubt` if the one before may not have been sent. */
  refresh(isInDoubt: boolean): void {
    const isVoid = isInDoubt || this.#changes !== changes.count || this.#count === MOST_SHAPES;
    this.#changes = changes.count;
    if (!isVoid || (this.#count === 0 && !isInDoubt)) return;
    this.#numbers.clear();
    this.#count = 0;
    this.#wire.put(TAG.forget, 0);
  }

  /** The number of the node's shape, which is sent now if it is new; 0 if it has none. */
  numberOf(node: XmlNode): number {
    const traits = access().traitsOf(node);
    if (traits === undefined) return 0;
    const { name } = node;
    const known = this.#numbers.get(name)?.[traits];
    if (known !== undefined) return known;
    if (this.#count === MOST_SHAPES || name.length > LONGEST_NAME) return 0;
    const numbers = this.#numbers.get(name) ?? [];
    this.#numbers.set(name, numbers);
    numbers[traits] = ++this.#count;
    this.#send(node, (traits & HAS_NO_ELEMENTS) !== 0);
    return this.#count;
  }

  #send(node: XmlNode, isLeaf: boolean): void {
    const wire = this.#wire;
    wire.put(TAG.shape, this.#count);
    wire.put(TAG.map, PROPERTIES.length + 1);
    for (const key of PROPERTIES) {
      wire.putText(key);
      wire.putText(node[key]);
    }
    // No script can ask for this key, since a handle has it itself.
    wire.putNumber(1);
    wire.put(TAG.boolean, Number(isLeaf));
  }
}
