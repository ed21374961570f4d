import type { ModuleName } from "../host/names.js";

/** The classes whose objects stay in JavaScript, each with the module that declares it. */
export const CLASSES: [name: string, module: ModuleName][] = [
  ["XmlNode", "xml"],
  ["XmlDocument", "xml"],
  ["File", "fs"],
  ["Path", "path"],
  ["XmlWriter", "xml"],
  ["Schema", "schema"],
  ["Atomic", "xpath3"],
  ["XmlAttribute", "xpath3"],
];

const classNames = new WeakMap<object, string | undefined>();

/** The name of the class of `value` if it is one of ours. Going by name leaves unused modules unloaded. */
export function classNameOf(value: unknown): string | undefined {
  const prototype = typeof value === "object" && value !== null ? Object.getPrototypeOf(value) : null;
  if (prototype === null || prototype === Object.prototype || prototype === Array.prototype) return undefined;
  const known = classNames.get(prototype);
  if (known !== undefined || classNames.has(prototype)) return known;
  const name = CLASSES.find(([name]) => name === prototype.constructor?.name)?.[0] ?? classNameOf(prototype);
  classNames.set(prototype, name);
  return name;
}

/** The place of a class in CLASSES, from 1. */
export const classNumber = (name: string): number => CLASSES.findIndex(([candidate]) => candidate === name) + 1;
