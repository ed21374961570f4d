import type { LoadOptions } from "../../types/addon.js";
import {
  type Check,
  expectBoolean,
  expectFunction,
  expectOneOf,
  expectOptions,
  expectString,
  isPlainObject,
  wrongArgument,
} from "../arguments.js";
import { ParseFlag } from "../engine/numbers.js";
import { lazy } from "../lazy.js";

/**
 * A string, or bytes: a Buffer, an ArrayBuffer or any view of one. A string is already decoded; bytes go by their
 * byte-order mark, then their declaration, then UTF-8.
 */
export type Source = string | ArrayBufferLike | ArrayBufferView;

/**
 * Gives a file that a document names, or `undefined` to leave it unread. `location` is the system identifier, resolved
 * against the name or path of the file that holds it. The document chooses it, so check it before you read it.
 */
export type Resolver = (request: { location: string; publicId?: string; namespace?: string }) => Source | undefined;

type EntityLookup = (name: string) => string | undefined;

export interface Limits {
  /** For one tree, record or token. Default: 4 GiB. */
  maxBytes?: number;
  /** For the whole input, even a stream, after inflating. Default: Infinity. */
  maxInputBytes?: number;
  /** Default: 10,000. */
  maxDepth?: number;
  /** Default: the larger of 8 MiB and ten times the input. `&amp;` and `&#65;` are free. */
  maxEntityBytes?: number;
}

export interface ParseOptions {
  /** Refuses all that is not well-formed XML 1.0, fifth edition. Default: false. */
  strict?: boolean;
  /** The namespace rules that `strict` checks. Default: "1.0". */
  namespaces?: "1.0" | "1.1" | false;
  /** Reads tag soup, and lists the faults in `doc.errors`. Default: false. */
  recover?: boolean;
  /** Invalid bytes and characters that XML forbids become U+FFFD, and are listed in `doc.errors`. Default: false. */
  replaceInvalid?: boolean;
  /** Makes a save give the source back, but for what was edited. Default: false. */
  preserve?: boolean;
  /** Gives nodes and events their place. Default: false. */
  positions?: boolean;
  /** "content" drops the white space that only lays out elements. Default: "content". */
  whitespace?: "content" | "all";
  /** Default: true. */
  comments?: boolean;
  /** Default: true. */
  processingInstructions?: boolean;
  /** Default: "keep". */
  doctype?: "keep" | "reject" | "reject-subset";
  /** More entities, as plain text. The document's own come first. "html" is all of HTML's, such as `&nbsp;`. */
  entities?: Record<string, string> | ((name: string) => string | undefined) | "html";
  /** Makes `entities` come before the document's own declarations. Default: false. */
  overrideEntities?: boolean;
  /** Gives external DTDs and entities. Without it, none is read. */
  resolve?: Resolver;
  /** Default: "keep". */
  unknownEntities?: "keep" | "reject";
  /** Overrides what the bytes say. */
  encoding?: string;
  /** Shown in errors. `load` uses the path. */
  name?: string;
  limits?: Limits;
  /** For the async calls. */
  signal?: AbortSignal;
}

/** The characters that make markup, each in ASCII. */
export interface Syntax {
  tagStart?: string;
  tagEnd?: string;
  tagClose?: string;
  equals?: string;
  entityStart?: string;
  entityEnd?: string;
  /** Any number of characters. */
  quotes?: string;
  /** Any number of characters: what separates attributes. */
  whitespace?: string;
}

export interface ScanOptions extends ParseOptions {
  /** False gives each named reference in text as an "entity" event. Default: true. */
  expandEntities?: boolean;
  syntax?: Syntax;
}

const oneOf =
  (...allowed: unknown[]): Check =>
  (value, parameter) =>
    expectOneOf(value, parameter, allowed);

const checkLimit: Check = (value, parameter) => {
  if (value !== Infinity && !(Number.isInteger(value) && (value as number) >= 0)) {
    throw wrongArgument(parameter, "a whole number or Infinity", value);
  }
};

export const checkLimits: Check = (value, parameter) =>
  expectOptions(value as Limits, parameter, {
    maxBytes: checkLimit,
    maxInputBytes: checkLimit,
    maxDepth: checkLimit,
    maxEntityBytes: checkLimit,
  });

export const checkSignal: Check = (value, parameter) => {
  const signal = value as AbortSignal | null;
  if (typeof signal?.throwIfAborted !== "function") throw wrongArgument(parameter, "an AbortSignal", value);
};

const htmlEntities = lazy((): typeof import("../vendor/entities.js") => require("../vendor/entities.js"));

function htmlEntity(name: string): string | undefined {
  const text = htmlEntities().decodeHTMLStrict(`&${name};`);
  return text === `&${name};` ? undefined : text;
}

/** Turns each form into a function that gives a string or nothing. */
const checkEntities: Check = (value, parameter): EntityLookup => {
  if (value === "html") return htmlEntity;
  if (typeof value !== "function" && !isPlainObject(value))
    throw wrongArgument(parameter, 'an object, a function or "html"', value);
  return (name) => {
    const text: unknown =
      typeof value === "function" ? value(name) : Object.hasOwn(value, name) ? value[name] : undefined;
    return text === undefined ? text : expectString(text, `the entity "${name}"`);
  };
};

export const PARSE_CHECKS: Record<keyof ParseOptions, Check> = {
  strict: expectBoolean,
  namespaces: oneOf("1.0", "1.1", false),
  recover: expectBoolean,
  replaceInvalid: expectBoolean,
  preserve: expectBoolean,
  positions: expectBoolean,
  whitespace: oneOf("content", "all"),
  comments: expectBoolean,
  processingInstructions: expectBoolean,
  doctype: oneOf("keep", "reject", "reject-subset"),
  entities: checkEntities,
  overrideEntities: expectBoolean,
  resolve: expectFunction,
  unknownEntities: oneOf("keep", "reject"),
  encoding: expectString,
  name: expectString,
  limits: checkLimits,
  signal: checkSignal,
};

const MARKS = { tagStart: "<", tagEnd: ">", tagClose: "/", equals: "=", entityStart: "&", entityEnd: ";" };
const DEFAULT_SYNTAX: Required<Syntax> = { ...MARKS, quotes: "\"'", whitespace: " \t\r\n" };

const checkSyntax: Check = (value, parameter) => {
  const ascii =
    (pattern: RegExp, expected: string): Check =>
    (text, name) => {
      if (typeof text !== "string" || !pattern.test(text)) throw wrongArgument(name, expected, text);
    };
  const one = ascii(/^[!-~]$/, "one visible ASCII character");
  const syntax = expectOptions(value as Syntax, parameter, {
    ...(Object.fromEntries(Object.keys(MARKS).map((key) => [key, one])) as Record<keyof typeof MARKS, Check>),
    quotes: ascii(/^[!-~]*$/, "visible ASCII characters"),
    whitespace: ascii(/^[^\0\x7F-\uFFFF]+$/, "ASCII characters"),
  });
  const whole = { ...DEFAULT_SYNTAX, ...syntax };
  const roles = new Map<string, string>();
  for (const [role, characters] of Object.entries(whole)) {
    // The end of a reference is looked for only after its start, so it can be any character.
    for (const character of role === "entityEnd" ? "" : new Set(characters)) {
      const other = roles.get(character);
      if (other) throw new TypeError(`${parameter} gives ${JSON.stringify(character)} to both ${other} and ${role}`);
      roles.set(character, role);
    }
  }
  if (whole.entityEnd === whole.tagStart) throw new TypeError(`${parameter}.entityEnd cannot be its tagStart`);
  return whole;
};

const SCAN_CHECKS: Record<keyof ScanOptions, Check> = {
  ...PARSE_CHECKS,
  expandEntities: expectBoolean,
  syntax: checkSyntax,
};

export interface CheckedOptions extends ScanOptions {
  entities?: EntityLookup;
  /** Reads the content of an element instead of a document. */
  fragment?: boolean;
}

const NO_OPTIONS: CheckedOptions = Object.freeze({});

export const checkParseOptions = (options: ParseOptions | undefined): CheckedOptions =>
  options === undefined ? NO_OPTIONS : (expectOptions(options, "options", PARSE_CHECKS) as CheckedOptions);

export const checkScanOptions = (options: ScanOptions | undefined): CheckedOptions =>
  expectOptions(options, "options", SCAN_CHECKS) as CheckedOptions;

const FLAGS: [flag: number, isSet: (options: CheckedOptions) => boolean | undefined][] = [
  [ParseFlag.strict, (options) => options.strict],
  [ParseFlag.recover, (options) => options.recover],
  [ParseFlag.replaceInvalid, (options) => options.replaceInvalid],
  [ParseFlag.overrideEntities, (options) => options.overrideEntities],
  [ParseFlag.resolve, (options) => options.resolve !== undefined],
  [ParseFlag.chosenEncoding, (options) => options.encoding !== undefined],
  [ParseFlag.preserve, (options) => options.preserve],
  [ParseFlag.positions, (options) => options.positions],
  [ParseFlag.allSpace, (options) => options.whitespace === "all"],
  [ParseFlag.noComments, (options) => options.comments === false],
  [ParseFlag.noPis, (options) => options.processingInstructions === false],
  [ParseFlag.rejectUnknown, (options) => options.unknownEntities === "reject"],
  [ParseFlag.keepEntities, (options) => options.expandEntities === false],
  [ParseFlag.fragment, (options) => options.fragment],
  [ParseFlag.noNamespaces, (options) => options.namespaces === false],
  [ParseFlag.namespaces11, (options) => options.namespaces === "1.1"],
  [ParseFlag.rejectDoctype, (options) => options.doctype === "reject"],
  [ParseFlag.rejectSubset, (options) => options.doctype === "reject-subset"],
];

/** What messages say the text was decoded from: a string, UTF-8 (undefined), or the encoding of that name. */
export type DecodedFrom = typeof STRING | string | undefined;
export const STRING = Symbol("string");

export function loadOptionsFor(options: CheckedOptions, from: DecodedFrom): LoadOptions {
  let flags = from === STRING ? ParseFlag.fromString : 0;
  if (options !== NO_OPTIONS) for (const [flag, isSet] of FLAGS) if (isSet(options)) flags |= flag;
  const { name, limits, syntax } = options;
  const encoding = from === STRING ? undefined : from;
  // A number crosses much faster than an object, which counts for a small document.
  if (name === undefined && !limits && !syntax && !encoding) return flags;
  return { flags, name, encoding, syntax: syntax as Record<string, string> | undefined, ...limits };
}
