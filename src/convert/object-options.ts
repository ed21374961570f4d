import type { Match, NameTest } from "../../types/addon.js";
import { type Check, expectBoolean, expectOneOf, expectString, isPlainObject, wrongArgument } from "../arguments.js";
import { readMatch, readNameTest } from "./match.js";

/** An element's attributes and children by name. Give `parseObject` your own type for one that can be changed. */
export interface XmlObject {
  [key: string]: XmlValue;
}

/**
 * The content of an element, or a list where its name repeats. Any of them can be asked for a key, so
 * `feed.rss.channel.title` needs no cast; `typeof` and `Array.isArray` tell them apart.
 */
export type XmlValue =
  | XmlObject
  | (XmlValue[] & XmlObject)
  | (string & XmlObject)
  | (number & XmlObject)
  | (boolean & XmlObject)
  | (bigint & XmlObject);

export interface KeyOptions {
  /** Default: "@". */
  attributePrefix?: string;
  /** The key of the text of an element that has attributes. Default: "#text". */
  textKey?: string;
}

export interface ObjectOptions extends KeyOptions {
  /** Names, or paths such as "/rss/channel/item", that are arrays even where there is one. True: all below the root. */
  arrays?: readonly string[] | true;
  /** Default: true. */
  attributes?: boolean;
  /** "strip" also leaves out `xmlns`. Names that then collide form an array. Default: "keep". */
  prefixes?: "keep" | "strip";
  /** By name, "@name" or path. A value that does not fit is `ERR_XML_INVALID`, and `xsi:nil` is `null`. */
  types?: Record<string, ScalarType>;
  /**
   * Which elements are a list under "#content". "mixed": those with text beside elements. "all": also those whose order
   * would be lost otherwise. Default: "mixed" for `parseObject`, "none" for `toObject`.
   */
  order?: "none" | "mixed" | "all";
}

export type ScalarType = "number" | "boolean" | "bigint";

/** One entry of `arrays`, which has no type, or of `types`. */
export interface Rule extends Match {
  /** If it is about an attribute of the elements that match. */
  attribute?: NameTest;
  type?: ScalarType;
}

export interface CheckedObjectOptions extends Omit<ObjectOptions, "arrays" | "types"> {
  arrays?: Rule[] | true;
  types?: Rule[];
}

const checkArrays: Check = (value, parameter) => {
  if (value === true) return value;
  if (!Array.isArray(value)) throw wrongArgument(parameter, "an array of names or paths, or true", value);
  // An HTML name can be almost anything.
  return Array.from(
    value,
    (name) => readMatch(expectString(name, `${parameter}[]`)) ?? { steps: [{ name }], isPath: false },
  );
};

function readTypeRule(key: string): Rule | undefined {
  const [, path, name] = /^(?:(\/.*)\/)?@(.*)$/.exec(key) ?? [];
  if (name === undefined) return readMatch(key);
  const [match, attribute] = [readMatch(path ?? "*"), readNameTest(name)];
  return match && attribute && { ...match, attribute };
}

const checkTypes: Check = (value, parameter) => {
  if (!isPlainObject(value)) throw wrongArgument(parameter, "an object", value);
  return Object.entries(value).map(([key, type]) => {
    const rule = readTypeRule(key);
    if (!rule)
      throw wrongArgument(`a key of ${parameter}`, 'a name, "@name", or a path such as "/order/line/@id"', key);
    return { ...rule, type: expectOneOf(type, `${parameter}["${key}"]`, ["number", "boolean", "bigint"]) };
  });
};

export const KEY_CHECKS: Record<keyof KeyOptions, Check> = { attributePrefix: expectString, textKey: expectString };

export const OBJECT_CHECKS: Record<keyof ObjectOptions, Check> = {
  arrays: checkArrays,
  ...KEY_CHECKS,
  attributes: expectBoolean,
  prefixes: (value, parameter) => expectOneOf(value, parameter, ["keep", "strip"]),
  types: checkTypes,
  order: (value, parameter) => expectOneOf(value, parameter, ["none", "mixed", "all"]),
};

export const CONTENT_KEY = "#content";
/** Alone in a "#content" that has no real text, this is no text, but white space that keeps two words apart. */
export const GAP = "\n";
