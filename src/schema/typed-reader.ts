// Makes objects of what native/schema/run/typed_tape.h wrote.
import type { Tape } from "../../types/addon.js";
import { isBlank } from "../convert/characters.js";
import { CONTENT_KEY } from "../convert/object-options.js";
import { add } from "../convert/object-reader.js";
import { Scalar, TYPED_STEP_BITS, TypedStep } from "../engine/numbers.js";
import { TapeReader } from "../engine/tape.js";

type Fields = Record<string, unknown>;

interface Key {
  name: string;
  isArray: boolean;
  isInherited: boolean;
}

interface Level {
  key: Key;
  fields: Fields | undefined;
  value: unknown;
  /** The texts and the children, in order. */
  items: (string | [Key, unknown])[];
}

const keyFor = (name: string, isArray = false): Key => ({ name, isArray, isInherited: name in Object.prototype });
const TEXT_KEY = keyFor("#text");

function scalarOf(text: string, scalar: number): unknown {
  if (scalar === Scalar.string) return text;
  return scalar === Scalar.boolean ? text === "true" || text === "1" : Number(text.replace("INF", "Infinity"));
}

/** Only mixed content has texts. There a space between two elements parts words, but a line break is layout. */
const isProse = (item: unknown, at: number, items: unknown[]): boolean =>
  typeof item === "string" && (!isBlank(item) || (at > 0 && at < items.length - 1 && !item.includes("\n")));

function contentOf({ fields, value, items }: Level): unknown {
  if (items.every((item) => typeof item === "string")) {
    const text = items.length > 0 ? items.join("") : value;
    if (fields && text !== "") add(fields, TEXT_KEY, text);
    return fields ?? text;
  }
  const content = fields ?? {};
  if (items.some(isProse)) {
    content[CONTENT_KEY] = items.map((item) => (typeof item === "string" ? item : { [item[0].name]: item[1] }));
  } else {
    for (const item of items) if (typeof item !== "string") add(content, item[0], item[1]);
  }
  return content;
}

export function readTyped(typed: Tape): unknown {
  /** For each name: as an element, as one that may repeat, and as an attribute. */
  const keys: Key[][] = [];
  const ancestors: Level[] = [];
  let level: Level = { key: TEXT_KEY, fields: undefined, value: "", items: [] };
  for (const tape = new TapeReader(typed); tape.hasMore(); ) {
    const word = tape.word();
    const step = word & ((1 << TYPED_STEP_BITS) - 1);
    const scalar = (word >>> TYPED_STEP_BITS) & 3;
    const flag = (word >>> (TYPED_STEP_BITS + 2)) & 1;
    const name = word >>> (TYPED_STEP_BITS + 3);
    if (step === TypedStep.open) {
      ancestors.push(level);
      level = { key: keys[name][flag], fields: undefined, value: "", items: [] };
    } else if (step === TypedStep.close) {
      if (flag) level.value = null;
      const child: [Key, unknown] = [level.key, contentOf(level)];
      level = ancestors.pop() as Level;
      level.items.push(child);
    } else if (step === TypedStep.value) {
      level.value = scalarOf(tape.text(), scalar);
    } else if (step === TypedStep.attribute) {
      level.fields ??= {};
      add(level.fields, keys[name][2], scalarOf(tape.text(), scalar));
    } else if (step === TypedStep.text) {
      const { items } = level;
      items.push((typeof items.at(-1) === "string" ? items.pop() : "") + tape.text());
    } else {
      const text = tape.text();
      keys.push([keyFor(text), keyFor(text, true), keyFor(`@${text}`)]);
    }
  }
  return contentOf(level);
}
