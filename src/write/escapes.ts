// The `escape` option of a save.
import { type Check, describe, expectString, isPlainObject, wrongArgument } from "../arguments.js";

const PREDEFINED: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const REFERENCE = /^&(?:#(\d+)|#x([\dA-Fa-f]+)|([^\s&;#<]+));$/;
/** As the value of a declared entity these are markup, or change in an attribute. */
const NOT_FOR_ENTITIES = "<&\t\n\r";

export const checkEscapes: Check = (value, parameter) => {
  if (!isPlainObject(value)) throw wrongArgument(parameter, "an object", value);
  const entries = Object.entries(value).map(([character, reference]) => {
    if ([...character].length !== 1) throw wrongArgument(`a key of ${parameter}`, "one character", character);
    return [character, expectString(reference, `${parameter}[${describe(character)}]`)];
  });
  return Object.fromEntries(entries);
};

function readsAs(reference: string, character: string, declared: () => Record<string, string>): boolean {
  const [, decimal, hex, name] = REFERENCE.exec(reference) ?? [];
  if (name === undefined) return Number.parseInt(decimal ?? hex, decimal ? 10 : 16) === character.codePointAt(0);
  if (Object.hasOwn(PREDEFINED, name)) return PREDEFINED[name] === character;
  return !NOT_FOR_ENTITIES.includes(character) && declared()[name] === character;
}

/** `declared` gives the entities that a reader of the output will know. */
export const escapesFor = (given: Record<string, string>, declared: () => Record<string, string>): [number, string][] =>
  Object.entries(given).map(([character, reference]) => {
    const code = character.codePointAt(0) as number;
    if (readsAs(reference, character, declared)) return [code, reference];
    const expected = `a reference that reads back as that character, such as "&#${code};",`;
    throw wrongArgument(`options.escape[${describe(character)}]`, expected, reference);
  });
