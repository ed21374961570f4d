import type { Tape } from "../../types/addon.js";
import { type Check, expectOptions, expectString, wrongArgument } from "../arguments.js";
import { addon } from "../engine/addon.js";
import type { Address } from "../engine/handles.js";
import { NAME_HALF_BITS, STEP_BITS, STEP_MASK, Step, TapeUse, TOP } from "../engine/numbers.js";
import type { Store } from "../engine/store.js";
import { setOwn, TapeReader } from "../engine/tape.js";
import { readPieces } from "./references.js";

export interface ToObjectOptions {
  /** Elements of these names are arrays even where there is only one. */
  arrays?: string[];
}

const checkNames: Check = (value, parameter) => {
  if (!Array.isArray(value)) throw wrongArgument(parameter, "an array of names", value);
  return Array.from(value, (name) => expectString(name, `${parameter}[]`));
};

export const checkToObjectOptions = (options: ToObjectOptions | undefined): ToObjectOptions =>
  expectOptions(options, "options", { arrays: checkNames });

type Fields = Record<string, unknown>;

interface Key {
  name: string;
  attribute: string;
  isArray: boolean;
  /** Every object seems to have it, as with "constructor". */
  isInherited: boolean;
}

interface Level {
  key: Key | undefined;
  fields: Fields | undefined;
  text: string;
  hasElements: boolean;
}

function add(parent: Level, key: Key, value: unknown): void {
  parent.hasElements = true;
  parent.fields ??= {};
  const earlier = key.isInherited && !Object.hasOwn(parent.fields, key.name) ? undefined : parent.fields[key.name];
  if (earlier === undefined) setOwn(parent.fields, key.name, key.isArray ? [value] : value);
  else if (Array.isArray(earlier)) earlier.push(value);
  else parent.fields[key.name] = [earlier, value];
}

function contentOf(fields: Fields | undefined, text: string, hasElements: boolean): unknown {
  if (fields === undefined) return text;
  // White space alone between elements is layout.
  if (text !== "" && !(hasElements && /^[ \t\r\n]+$/.test(text))) fields["#text"] = text;
  return fields;
}

/** The content of the element on the tape; with `isWrapped`, of whatever holds the nodes on it. */
function readObject(
  tape: Tape,
  names: { nameOf(id: number): string },
  { arrays = [] }: ToObjectOptions,
  isWrapped: boolean,
): unknown {
  const reader = new TapeReader(tape);
  const keys: Key[] = [];
  const keyOf = (id: number): Key => {
    const name = names.nameOf(id);
    keys[id] = { name, attribute: `@${name}`, isArray: arrays.includes(name), isInherited: name in {} };
    return keys[id];
  };
  const ancestors: Level[] = [];
  let level: Level = { key: undefined, fields: undefined, text: "", hasElements: false };
  while (reader.hasMore()) {
    const word = reader.word();
    const step = word & STEP_MASK;
    if (step === Step.open || step === Step.leaf) {
      const key = keys[word >>> STEP_BITS] ?? keyOf(word >>> STEP_BITS);
      let fields: Fields | undefined;
      for (let count = reader.word(); count > 0; count--) {
        const id = reader.word();
        fields ??= {};
        fields[(keys[id] ?? keyOf(id)).attribute] = reader.text();
      }
      if (step === Step.open) {
        ancestors.push(level);
        level = { key, fields, text: "", hasElements: false };
        continue;
      }
      const content = contentOf(fields, reader.text(), false);
      if (ancestors.length === 0 && !isWrapped) return content;
      add(level, key, content);
    } else if (step === Step.close) {
      const { key, fields, text, hasElements } = level;
      level = ancestors.pop() as Level;
      if (ancestors.length === 0 && !isWrapped) return contentOf(fields, text, hasElements);
      add(level, key as Key, contentOf(fields, text, hasElements));
    } else if (step === Step.references) {
      readPieces(reader);
    } else {
      const text = reader.text();
      if (step === Step.text || step === Step.cdata) level.text += text;
      else if (step === Step.entity) level.text += `&${text};`;
    }
  }
  return contentOf(level.fields ?? {}, level.text, level.hasElements);
}

/** For an element or the document. */
export function nodeToObject({ store, handle }: Address, options: ToObjectOptions): unknown {
  return readObject(addon.tree(store.id, handle, TapeUse.object), store, options, handle === TOP);
}

/** Takes apart the string that the addon's `attributes` describes. */
export function readAttributes(store: Store, handle: number): Record<string, string> {
  const joined = addon.attributes(store.id, handle);
  const attributes: Record<string, string> = {};
  for (let at = 0; at < joined.length; ) {
    const end = joined.indexOf("\0", at + 2);
    setOwn(
      attributes,
      store.nameOf((joined.charCodeAt(at) << NAME_HALF_BITS) | joined.charCodeAt(at + 1)),
      joined.slice(at + 2, end),
    );
    at = end + 1;
  }
  return attributes;
}
