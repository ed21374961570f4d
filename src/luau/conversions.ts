import { isBytes, isPlainObject, wrongArgument } from "../arguments.js";
import { File } from "../fs/file.js";

/**
 * What a Luau value does not tell by itself: whether a string is text or bytes, and whether an empty table is a
 * list. Depths count from the argument, which is 0. By default strings are text and an empty table is an object.
 */
export interface Conversion {
  /** From this depth on, strings are bytes. */
  bytesFrom?: number;
  /** From this depth on, an empty table is a list. */
  listsFrom?: number;
  /** Takes any value, as well as it can be had in JavaScript, where others throw. */
  isLenient?: boolean;
  /** A string that is not UTF-8 is bytes, and no error. */
  allowsBytes?: boolean;
  /** For what its callbacks give, if that differs. */
  results?: Conversion;
  finish?(value: unknown, parameter: string): unknown;
}

const CHUNK = 64 * 1024;

function* chunksFrom(next: () => unknown): Generator<unknown> {
  for (let chunk = next(); chunk !== undefined; chunk = next()) yield chunk;
}

function* chunksOfFile(file: File): Generator<Uint8Array> {
  let isAtEnd = false;
  try {
    for (let chunk = file.readBufferSync(CHUNK); chunk.length > 0; chunk = file.readBufferSync(CHUNK)) yield chunk;
    isAtEnd = true;
  } finally {
    // As in JavaScript, stopping early closes the source.
    if (!isAtEnd) file.closeSync();
  }
}

function toChunks(input: unknown): unknown {
  if (input instanceof File) return chunksOfFile(input);
  return typeof input === "function" ? chunksFrom(input as () => unknown) : input;
}

function toData(data: unknown, parameter: string): unknown {
  if (typeof data === "number") return String(data);
  if (!isBytes(data)) throw wrongArgument(parameter, "a string or a buffer", data);
  return data;
}

/** Inside a tree an empty table is attributes, but as the whole tree it is a list. */
const toTree = (tree: unknown): unknown => (isPlainObject(tree) && Object.keys(tree).length === 0 ? [] : tree);

const withListsFor =
  (...keys: string[]) =>
  (options: unknown): unknown =>
    isPlainObject(options)
      ? { ...options, ...Object.fromEntries(keys.map((key) => [key, toTree(options[key])])) }
      : options;

const withArraysListed = withListsFor("arrays");

const toTarget = (target: unknown): unknown =>
  target instanceof File ? (chunk: Uint8Array) => target.writeSync(chunk) : target;

function withFalseRemoving(attrs: unknown): unknown {
  if (!isPlainObject(attrs)) return attrs;
  return Object.fromEntries(Object.entries(attrs).map(([name, value]) => [name, value === false ? undefined : value]));
}

/** Luau's comparators say whether the first comes first. */
function withNumericComparator(options: unknown): unknown {
  if (!isPlainObject(options) || typeof options.sortAttributes !== "function") return options;
  const compare = options.sortAttributes;
  const sortAttributes = (a: string, b: string) => {
    const order = compare(a, b);
    return typeof order !== "boolean" ? order : order ? -1 : Number(compare(b, a));
  };
  return { ...options, sortAttributes };
}

/** A file that `resolve` gives is bytes, which its own declaration says how to read. */
function withFilesAsBytes(options: unknown): unknown {
  if (!isPlainObject(options) || typeof options.resolve !== "function") return options;
  const give = options.resolve;
  const resolve = (request: unknown): unknown => {
    const file = give(request);
    return typeof file === "string" ? Buffer.from(file) : file;
  };
  return { ...options, resolve };
}

const READING: Conversion = { results: { allowsBytes: true }, finish: withFilesAsBytes };

/** The conversions of the declared types that need one. */
const CONVERSIONS: Record<string, Conversion> = {
  Source: { bytesFrom: 0 },
  Markup: { allowsBytes: true },
  Data: { bytesFrom: 0, finish: toData },
  ScanInput: { bytesFrom: 0, listsFrom: 0, finish: toChunks },
  RecordInput: { bytesFrom: 1, listsFrom: 0, finish: toChunks },
  Tree: { finish: toTree },
  TemplateData: { listsFrom: 0 },
  ObjectOptions: { finish: withArraysListed },
  ParseOptions: READING,
  ScanOptions: READING,
  ValidateOptions: READING,
  TypedOptions: READING,
  CompileOptions: READING,
  LoadOptions: READING,
  Instance: { bytesFrom: 0 },
  Instances: { bytesFrom: 0, listsFrom: 0 },
  TypedValue: { allowsBytes: true },
  CanonicalOptions: { finish: withListsFor("inclusivePrefixes", "exclude") },
  ParseObjectOptions: { ...READING, finish: (options) => withFilesAsBytes(withArraysListed(options)) },
  PermissionOptions: { listsFrom: 1 },
  StringifyOptions: { finish: withNumericComparator },
  WriterOptions: { finish: withNumericComparator },
  WriterTarget: { finish: toTarget },
  LooseText: { allowsBytes: true, finish: (text) => (isBytes(text) ? text.toString() : text) },
  QueryOptions: { ...READING, listsFrom: 2, finish: (options) => withFilesAsBytes(withListsFor("folders")(options)) },
  XPathOptions: { listsFrom: 2 },
  AttributeChanges: { finish: withFalseRemoving },
  SaveOptions: { finish: withNumericComparator },
  IndentOrOptions: { finish: withNumericComparator },
  IndentOrFileOptions: { finish: withNumericComparator },
  unknown: { listsFrom: 0, isLenient: true, allowsBytes: true },
};

export const conversionFor = (type: string): Conversion => CONVERSIONS[type] ?? {};
