// Makes objects of the exact shape from what native/schema/run/exact_tape.h wrote.
import type { Tape } from "../../../types/addon.js";
import { CONTENT_KEY } from "../../convert/object-options.js";
import { EXACT_STEP_BITS, ExactStep, OPEN_FLAG_BITS, OpenFlag, Scalar } from "../../engine/numbers.js";
import { setOwn, TapeReader } from "../../engine/tape.js";
import { type Element, INSTANCE_NAMESPACE, type SimpleType, splitName, type Type, wildKeyAmong } from "./components.js";
import type { Place } from "./layout.js";
import { BESIDE, type Shape, type Shapes, TEXT_KEY, typeKeyOf } from "./shapes.js";
import { fromScalar, readValue, scalarOf } from "./values.js";

type Fields = Record<string, unknown>;

/** An open element. */
interface Level {
  key: string;
  /** Undefined for the root. */
  place: Place | undefined;
  element: Element;
  declared: Shape;
  /** With xsi:type, this is not `declared`. */
  shape: Shape;
  isNil: boolean;
  fields: Fields | undefined;
  content: unknown[] | undefined;
  value: unknown;
  outer: Level | undefined;
}

const INSTANCE_KEYS = new Set(["nil", "schemaLocation", "noNamespaceSchemaLocation"]);

class ExactReader {
  readonly #tape: TapeReader;
  readonly #shapes: Shapes;
  readonly #root: Element | undefined;

  constructor(tape: Tape, shapes: Shapes, root: Element | undefined) {
    this.#tape = new TapeReader(tape);
    this.#shapes = shapes;
    this.#root = root;
  }

  read(): Fields {
    const tape = this.#tape;
    let level = this.#open(undefined, tape.word() >>> EXACT_STEP_BITS);
    for (;;) {
      const word = tape.word();
      const step = word & ((1 << EXACT_STEP_BITS) - 1);
      if (step === ExactStep.open) {
        level = this.#open(level, word >>> EXACT_STEP_BITS);
      } else if (step === ExactStep.close) {
        if (level.outer === undefined) return put({}, level, false);
        addTo(level.outer, level);
        level = level.outer;
      } else if (step === ExactStep.value) {
        level.value = elementValue(level, tape.text());
      } else if (step === ExactStep.attribute) {
        const { key, attribute } = level.shape.attributeList[word >>> EXACT_STEP_BITS];
        level.fields ??= {};
        level.fields[key] = readValue(attribute.type, tape.text(), attribute.fixed);
      } else if (step === ExactStep.text) {
        const content = contentOf(level);
        content.push((typeof content.at(-1) === "string" ? content.pop() : "") + tape.text());
      } else {
        this.#addOtherAttribute(level, tape.text(), tape.text());
      }
    }
  }

  #open(outer: Level | undefined, word: number): Level {
    const shapes = this.#shapes;
    const places = outer?.shape.nodes[word >>> OPEN_FLAG_BITS].places;
    let place = places?.[0];
    let element = place?.element as Element;
    let key = place?.member.key as string;
    if (word & OpenFlag.hasName) {
      const name = splitName(this.#tape.text());
      if (outer === undefined) {
        element = this.#root ?? shapes.wildElement(name, "strict");
        key = shapes.rootKeyOf(element);
      } else if (place?.member.wildcard) {
        element = shapes.wildElement(name, place.member.wildcard.processing);
        key = wildKeyAmong(outer.shape.members, name);
      } else {
        place = places?.find(({ element }) => element?.local === name.local && element.uri === name.uri) as Place;
        element = place.element as Element;
        key = place.member.key;
      }
    }
    const declared = shapes.of(element.type);
    const shape = word & OpenFlag.hasType ? shapes.of(shapes.types.get(this.#tape.text()) as Type) : declared;
    const isNil = (word & OpenFlag.isNil) !== 0;
    return { key, place, element, declared, shape, isNil, fields: undefined, content: undefined, value: null, outer };
  }

  #addOtherAttribute(level: Level, expanded: string, text: string): void {
    const name = splitName(expanded);
    level.fields ??= {};
    if (name.uri === INSTANCE_NAMESPACE && name.local === "type") {
      level.fields[typeKeyOf(level.declared, level.shape)] = text;
    } else if (name.uri === INSTANCE_NAMESPACE && INSTANCE_KEYS.has(name.local)) {
      const isBoolean = name.local === "nil" && /^(true|false|0|1)$/.test(text);
      level.fields[`@xsi:${name.local}`] = isBoolean ? fromScalar(text, Scalar.boolean) : text;
    } else {
      const attribute = this.#shapes.wildAttribute(level.shape, name);
      const key = wildKeyAmong(level.shape.attributes, name, "@");
      level.fields[key] = attribute ? readValue(attribute.type, text, attribute.fixed) : text;
    }
  }
}

function elementValue({ element, declared, shape }: Level, text: string): unknown {
  const actual = shape.value as SimpleType;
  if (shape === declared) return readValue(actual, text, element.fixed);
  // What xsi:type narrows keeps the JavaScript type that was declared, unless that would lose a spelling that it needs.
  if (!declared.isBare && (declared.value === undefined || declared.value.scalar === actual.scalar)) {
    return readValue(actual, text, undefined);
  }
  return actual.hasPattern && scalarOf(actual) === Scalar.string
    ? text
    : readValue(declared.value as SimpleType, text, undefined);
}

function contentOf(level: Level): unknown[] {
  if (level.content === undefined) {
    level.content = [];
    level.fields ??= {};
    level.fields[CONTENT_KEY] = level.content;
  }
  return level.content;
}

function finishedValue({ declared, shape, isNil, fields, value }: Level): unknown {
  if (declared.isBare && (isNil || shape.value !== undefined)) return value;
  if (shape.value === undefined && !isNil) return fields ?? {};
  if (shape.value === undefined && fields === undefined) return null;
  const object = fields ?? {};
  object[TEXT_KEY] = value;
  return object;
}

/** Adds the element to its parent's object, or to an item of "#content". */
function put(target: Fields, level: Level, isArray: boolean): Fields {
  const { key, fields } = level;
  const value = finishedValue(level);
  let index = 0;
  if (!isArray) setOwn(target, key, value);
  else if (Object.hasOwn(target, key)) index = (target[key] as unknown[]).push(value) - 1;
  else setOwn<unknown>(target, key, [value]);
  if (fields === undefined || fields === value) return target;
  for (const [attribute, text] of Object.entries(fields)) {
    const besideKey = key + BESIDE + attribute;
    target[besideKey] ??= isArray ? [] : text;
    if (!isArray) continue;
    const list = target[besideKey] as unknown[];
    while (list.length < index) list.push(null);
    list.push(text);
  }
  return target;
}

function addTo(parent: Level, child: Level): void {
  const { isInContent, member } = child.place as Place;
  if (isInContent) contentOf(parent).push(put({}, child, false));
  else parent.fields = put(parent.fields ?? {}, child, member.isArray);
}

/** `root` is the declaration of a root that is not global. */
export const readExact = (tape: Tape, shapes: Shapes, root?: Element): unknown =>
  new ExactReader(tape, shapes, root).read();
