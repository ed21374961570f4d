// Every number that C++ and TypeScript agree on. test/layout/numbers.test.ts compares them with native/.

/** By NodeType. */
export const NODE_TYPES = [
  "null",
  "document",
  "element",
  "pcdata",
  "cdata",
  "comment",
  "pi",
  "declaration",
  "doctype",
] as const;

/** The second word of a node in the engine's results: its type, two hints, and its name's number. */
export const TYPE_MASK = 0xf;
export const HAS_NO_ELEMENTS = 1 << 4;
export const HAS_NO_ATTRIBUTES = 1 << 5;
export const NAME_SHIFT = 6;

/** In the string of a node's attributes, a name's number is two characters of this many bits. */
export const NAME_HALF_BITS = 12;

/** The handle of the document node. */
export const TOP = 1;

export const Relation = { firstChild: 0, next: 1, previous: 2, parent: 3, top: 4 } as const;
export const Placement = { append: 0, prepend: 1, before: 2, after: 3, replace: 4 } as const;

/** The steps of a tree, each in the low bits of a word. */
export const Step = {
  open: 0,
  close: 1,
  text: 2,
  cdata: 3,
  comment: 4,
  pi: 5,
  entity: 6,
  node: 7,
  leaf: 8,
  references: 9,
  layout: 10,
} as const;
/** What a tape of steps will be read into. */
export const TapeUse = { tree: 0, html: 1 } as const;
export const STEP_BITS = 4;
export const STEP_MASK = (1 << STEP_BITS) - 1;

/** The same for a tape that an object is read from. */
export const ObjectStep = { leaf: 0, branch: 1, mixed: 2, text: 3, gap: 4, close: 5 } as const;
export const OBJECT_STEP_BITS = 3;
export const Parser = { quicker: 0, scanner: 1, pugixml: 2 } as const;
export const ObjectOrder = { none: 0, mixed: 1, all: 2 } as const;

/** The same for a tape of typed objects, and what JavaScript makes of a value there. */
export const TypedStep = { open: 0, attribute: 1, value: 2, text: 3, close: 4, name: 5 } as const;
export const TYPED_STEP_BITS = 3;
export const Scalar = { string: 0, number: 1, boolean: 2 } as const;

/** Which tape a validation writes, and the steps of that for the exact shape. */
export const Reading = { none: 0, typed: 1, exact: 2 } as const;
export const ExactStep = { open: 0, attribute: 1, otherAttribute: 2, value: 3, text: 4, close: 5 } as const;
export const EXACT_STEP_BITS = 3;
export const OpenFlag = { hasName: 1, hasType: 2, isNil: 4 } as const;
export const OPEN_FLAG_BITS = 3;

/** How an item of XPath 3.1 starts, in the low bits of a word; and what a run may ask of JavaScript. */
export const ItemTag = {
  end: 0,
  string: 1,
  false: 2,
  true: 3,
  double: 4,
  integer: 5,
  atomic: 6,
  node: 7,
  attribute: 8,
  namespace: 9,
  map: 10,
  array: 11,
  failure: 12,
} as const;
export const ITEM_TAG_BITS = 4;
export const Question = {
  call: 0,
  message: 1,
  document: 2,
  text: 3,
  collection: 4,
  documentUri: 5,
  normalize: 6,
  checkCollation: 7,
  compare: 8,
  collationKey: 9,
  zone: 10,
  canEncode: 11,
} as const;

export const CanonicalMethod = { v10: 0, v11: 1, exclusive: 2 } as const;

/** Dropped white space, as a layout step has it. */
export const Blank = { none: 0, space: 1, break: 2 } as const;

/** What holds where a writer prints. */
export const PrintFlag = {
  hasText: 1 << 0,
  hasWords: 1 << 1,
  preservesSpace: 1 << 2,
  isStartTag: 1 << 3,
  hasRoot: 1 << 4,
} as const;
/** Deeper levels get no indentation. */
export const DEEPEST_INDENT = 1000;

/** What starts each entry on a tape of events, in the low bits of a word. */
export const Entry = {
  open: 0,
  close: 1,
  text: 2,
  cdata: 3,
  comment: 4,
  pi: 5,
  entity: 6,
  declaration: 7,
  doctype: 8,
  fault: 9,
  name: 10,
  forget: 11,
} as const;
export const ENTRY_BITS = 4;

export const Progress = { hasMore: 0, needsInput: 1, ended: 2 } as const;

/** The parts of a shape for `extract`, and what precedes each of its values on the tape. */
export const ShapeKind = { value: 0, values: 1, map: 2, fields: 3 } as const;
export const ValueTag = { nothing: 0, text: 1, number: 2, false: 3, true: 4 } as const;

export const ParseFlag = {
  strict: 1 << 0,
  recover: 1 << 1,
  preserve: 1 << 2,
  positions: 1 << 3,
  allSpace: 1 << 4,
  noComments: 1 << 5,
  noPis: 1 << 6,
  rejectUnknown: 1 << 7,
  keepEntities: 1 << 8,
  fragment: 1 << 9,
  noNamespaces: 1 << 10,
  namespaces11: 1 << 11,
  rejectDoctype: 1 << 12,
  rejectSubset: 1 << 13,
  fromString: 1 << 14,
  replaceInvalid: 1 << 15,
  overrideEntities: 1 << 16,
  resolve: 1 << 17,
  chosenEncoding: 1 << 18,
} as const;

/** By ErrorCode. The one after the last is a wrong argument. */
export const ERROR_CODES = [
  "ERR_XML_SYNTAX",
  "ERR_XML_ENCODING",
  "ERR_XML_LIMIT",
  "ERR_XML_XPATH",
  "ERR_XML_EDIT",
  "ERR_XML_DISPOSED",
  "ERR_XML_INVALID",
  "ERR_XML_SCHEMA",
] as const;

/** What a failed call was doing. */
export const Topic = { other: 0, parse: 1, query: 2, schema: 3 } as const;
