// What native/binding exports, as an addon or as WebAssembly. Only src/engine/addon.ts hands it out; nothing here is public.

/** A count of words in the shared results, or the words themselves where they do not fit there. */
export type Results = number | Uint32Array;
/** Words, and the ASCII and the other text that they cut up. */
export type Tape = [words: Uint32Array, narrow: string, wide: string];
export type Resource = { readonly __resource: unique symbol };
export type Output = [resource: Resource, size: number, sightings: [offset: number, watched: number][]];
export type FaultPlace = [line: number, column: number, offset: number, before: string, after: string];
/** A negative `code` is an errno. */
export type ErrorFactory = (code: number, reason: string, topic: number, file: string, place?: FaultPlace) => Error;
export type Entries<T> = (readonly [name: string, value: T])[];
/** For an entity, or for an external file. `base` is the location of the file that names it; "" for the document. */
export type Question = [name: string] | [systemId: string, base: string, publicId?: string];
/** `encoding` is what the text was decoded from: "" for UTF-8, or "string". */
export type TextFile = [location: string, utf8: Uint8Array, encoding: string];
export type Answer = string | TextFile | undefined;
/** An import may have no location. */
export type SchemaFetcher = (location: string | undefined, base: string, namespace: string) => TextFile | undefined;
/** See native/schema/run/request.h. `declaration` is the index of an element. */
export interface ValidationRequest {
  mostFaults: number;
  reading: number;
  roots?: readonly string[];
  declaration?: number;
}
/** The faults, if there are any; else the reading, if one was asked for. */
export type Verdict = [faults: Tape | undefined, reading: Tape | undefined];
export type Resolver = (question: Question) => Answer;
export type Callback<T> = (error: Error | undefined, result: T) => void;
export type FileSource = [descriptor: number, offset: number];
export type Shape = [kind: number, query: string, ...parts: Shape[]];

/** See native/xpath3/syntax/query.h. A name is "a", "p:a" or "{uri}a". */
export interface StaticContext {
  namespaces: Entries<string>;
  variables: string[];
  functions?: string[];
  baseUri?: string;
  collation?: string;
  /** `signs` has the nine characters in the order of native/xpath3/format/decimal_format.h. */
  decimalFormats?: [name: string, signs: string, infinity: string, notANumber: string][];
  isCompatible?: boolean;
  isOptimised?: boolean;
}

export interface XPathHost {
  ask(question: number, args: Tape): (string | number)[];
  /** See Trees.adopt. */
  adopt(id?: number): object | number;
  /** Throws the error, with the standard's code. */
  stamp(error: Error, code: string): never;
}

export type LoadOptions =
  | number
  | {
      flags: number;
      name?: string;
      encoding?: string;
      maxBytes?: number;
      maxDepth?: number;
      maxEntityBytes?: number;
      syntax?: Record<string, string>;
    };

export interface Repertoire {
  encoding: string;
  plane: Uint8Array;
  hasOtherPlanes: boolean;
}

export interface WriteOptions {
  preserve?: boolean;
  raw?: boolean;
  indentOnly?: boolean;
  pairsEmptyElements?: boolean;
  compactsEmptyElements?: boolean;
  attributePerLine?: boolean;
  doctype?: boolean;
  declaration?: boolean;
  indent?: string;
  margin?: string;
  newline?: string;
  declaredEncoding?: string;
  repertoire?: Repertoire;
  escapes?: [codePoint: number, reference: string][];
  /** Only about this many bytes are wanted. */
  limit?: number;
  attributeOrder?: string[];
  watchedOffsets?: number[];
}

type Scalar = string | number | boolean;

export interface QueryOptions {
  /** A list is of handles. */
  variables?: Entries<Scalar | number[]>;
  namespaces?: Entries<string>;
  timeout?: number;
  functionNames?: string[];
  /** In an argument, a node is its two words, and an attribute its value. A list in the result is of handles. */
  callFunction?(callee: number, args: (Scalar | (string | [handle: number, info: number])[])[]): Scalar | number[];
}

/** Each part that is set has to fit. */
export interface NameTest {
  name?: string;
  local?: string;
  uri?: string;
}

/** One name at any depth, or the steps of a path from the root. */
export interface Match {
  steps: NameTest[];
  isPath: boolean;
}

/** A call on a node: its document's number, its handle, and the rest. */
type OnNode<Rest extends unknown[], Result> = (document: number, handle: number, ...rest: Rest) => Result;

/** `hasStrangers`: a variable leads to another subtree. */
export type MatchEdit = OnNode<
  [query: string, options: QueryOptions | undefined, value: string | undefined, hasStrangers: boolean],
  [count: number, hasChanged: boolean, removed: Results]
>;

export interface Addon {
  connect(makeError: ErrorFactory, results: Uint32Array): void;
  useParser(parser: number): void;
  /** How many documents pugixml has parsed in this process. Tests ask, to prove that it ran. */
  pugixmlCount(): number;

  // loading.cpp. A document lives as long as its `owner`.
  parse(
    owner: object,
    source: string | string[] | Uint8Array | Uint8Array[] | FileSource,
    options: LoadOptions,
    resolver: Resolver | undefined,
  ): number;
  /** Each name is followed by a space. */
  parseObject(
    order: number,
    source: string | string[] | Uint8Array | Uint8Array[] | FileSource,
    options: LoadOptions,
    resolver: Resolver | undefined,
  ): [tape: Tape, names: string];
  /** Gives the document's number, or the questions that `known` lacks. */
  parseInBackground(
    owner: object,
    source: Uint8Array[] | FileSource,
    options: LoadOptions,
    known: [Question, Answer][] | undefined,
    callback: Callback<number | Question[]>,
  ): void;
  /** Whether the addon reads `head` at the start of that descriptor too. */
  canReadFile(descriptor: number, head: Uint8Array): boolean;
  createDocument(owner: object, isHtml: boolean): number;
  cloneDocument(document: number, owner: object): number;
  dispose(document: number): void;
  faults(document: number, file: string): Error[];
  warnings(document: number, file: string): Error[];
  /** Keeps a lone surrogate, as bytes that are not valid. */
  encodeUtf8(text: string): Uint8Array;
  /** For valid bytes. It is several times as fast as the runtime's decoder. */
  decodeUtf8(bytes: Uint8Array): string;
  /** As UTF-8; undefined if XML cannot hold it. `escapes` has each character and its spelling, and then a NUL. */
  escapeText(text: string, escapes: string): Uint8Array | undefined;

  // reading.cpp. These Results are nodes, two words each.
  relative: OnNode<[relation: number, name: string | undefined], Results>;
  children: OnNode<[name: string | undefined], Results>;
  nodes: OnNode<[], Results>;
  descendants: OnNode<[name: string | undefined], Results>;
  childNS: OnNode<[uri: string, localName: string], Results>;
  declaration(document: number): Results;
  name(document: number, id: number): string;
  text: OnNode<[], string>;
  textContent: OnNode<[], string>;
  attribute: OnNode<[name: string], string | undefined>;
  inheritedAttribute: OnNode<[name: string], string | undefined>;
  attributeNS: OnNode<[uri: string, localName: string], string | undefined>;
  attributes: OnNode<[], string>;
  namespaceUri: OnNode<[], string | undefined>;
  namespaces: OnNode<[], Entries<string>>;
  path: OnNode<[delimiter: string], string>;
  position: OnNode<[], [line: number, column: number, offset: number] | undefined>;
  equals: OnNode<[otherDocument: number, otherHandle: number], boolean>;
  fingerprint: OnNode<[], string>;
  tree: OnNode<[use: number], Tape>;
  object: OnNode<[order: number], Tape>;
  doctype(document: number): Tape | undefined;
  entityDeclarations(document: number): Tape;
  unexpandedEntities(document: number): string[];

  // canonical.cpp
  canonical: OnNode<
    [
      subset: string | undefined,
      query: QueryOptions | undefined,
      options: { method: number; comments: boolean; inclusivePrefixes: string[]; exclude: number[] },
    ],
    string
  >;

  // xpath3.cpp
  compileXPath(query: string, context: StaticContext, stamp: XPathHost["stamp"]): Resource;
  /** `values` has the context item, and then each variable, as sequences. */
  runXPath(
    query: Resource,
    values: (string | number)[],
    settings: [now: number, zone: number, timeout: number | undefined],
    host: XPathHost,
    wantsOne: boolean,
  ): Tape;

  // schemas.cpp
  compileSchema(
    roots: TextFile[],
    fetch: SchemaFetcher,
    keepsDocumentation: boolean,
  ): [schema: Resource, bytes: number];
  schemaTypes(schema: Resource): string;
  /** JSON, in the form of src/schema/typed/components.ts. */
  describeSchema(schema: Resource): string;
  /** The queue of each child, in the one order that the type allows. Empty if there is none; undefined if several. */
  interleaveChildren(
    schema: Resource,
    type: number,
    queues: [count: number, ...leaves: number[]][],
  ): number[] | undefined;
  validateTree(schema: Resource, document: number, handle: number, request: ValidationRequest): Verdict;
  validateSource(
    schema: Resource,
    options: LoadOptions,
    request: ValidationRequest,
    resolver: Resolver | undefined,
    source: string | string[] | Uint8Array | Uint8Array[] | FileSource,
  ): Verdict;
  openValidation(
    schema: Resource,
    options: LoadOptions,
    request: ValidationRequest,
    resolver: Resolver | undefined,
  ): Resource;
  /** Undefined is the end, which gives the verdict. A callback is for a validation that has no resolver. */
  feedValidation(
    validation: Resource,
    utf8: Uint8Array | undefined,
    resolver?: Resolver,
    callback?: Callback<Verdict | undefined>,
  ): Verdict | undefined;

  // editing.cpp. These Results are the removed subtrees: a count of handles, then the handles, the top's first.
  setText: OnNode<[value: string], Results>;
  setAttribute: OnNode<[name: string, value: string], Results>;
  setAttributes: OnNode<[attributes: Entries<string | undefined>], Results>;
  removeAttribute: OnNode<[name: string], Results>;
  setName: OnNode<[name: string], Results>;
  setNamespace: OnNode<[uri: string, prefix: string], Results>;
  normalize: OnNode<[], Results>;
  remove: OnNode<[], Results>;
  removeChild: OnNode<[name: string], Results>;
  setDeclaration: OnNode<[fields: Entries<string | undefined> | undefined], Results>;
  setDoctype: OnNode<[text: string | undefined], Results>;
  insert: OnNode<[placement: number, steps: Uint32Array, text: string], Results>;
  replaceChildren: OnNode<[steps: Uint32Array, text: string], Results>;
  setMatches: MatchEdit;
  renameMatches: MatchEdit;
  removeMatches: MatchEdit;
  handlesBelow: OnNode<[], Results>;
  // These Results are one node.
  addElement: OnNode<[placement: number, name: string], Results>;
  cloneNode: OnNode<[], Results>;
  describe: OnNode<[], Results>;
  /** Called for each island that was collected; with the handle 0 if its nodes were inserted again. */
  freeRemoved: OnNode<[], void>;

  // querying.cpp
  select: OnNode<[query: string, options: QueryOptions | undefined], Results>;
  selectFirst: OnNode<[query: string, options: QueryOptions | undefined], Results>;
  evaluate: OnNode<[query: string, options: QueryOptions | undefined], string | number | boolean | undefined>;
  extract: OnNode<[shape: Shape, options: QueryOptions | undefined], Tape>;

  // writing.cpp
  writeString: OnNode<[options: WriteOptions], string>;
  writeOutput: OnNode<[options: WriteOptions], Output>;
  writeChildren: OnNode<[], string>;
  writeInBackground(document: number, options: WriteOptions, callback: Callback<Output>): void;
  readOutput(output: Resource, offset: number, target: Uint8Array): void;
  /** Copies the access list and the extended attributes to a new file. False if the list may now differ. */
  copyAccess(from: string, to: string, descriptor: number): boolean;
  attributeNames: OnNode<[], string[]>;
  openPrinter(options: WriteOptions): Resource;
  /** At a depth above 0, the first item is an element with the declarations in scope. */
  print(
    printer: Resource,
    steps: Uint32Array,
    text: string,
    depth: number,
    flags: number,
    sortNames: ((names: string[]) => string[]) | undefined,
  ): [bytes: Uint8Array, flags: number];

  // streaming.cpp
  openEvents(options: LoadOptions, hasResolver: boolean, wanted: number): Resource;
  openRecords(options: LoadOptions, hasResolver: boolean, matches: Match[]): Resource;
  /** Says whether there may be something to read. Undefined ends the input. */
  feed(stream: Resource, chunk: string | Uint8Array | undefined): boolean;
  readEvents(stream: Resource, resolver: Resolver | undefined): [progress: number, events: Tape, faults: Error[]];
  readRecords(
    stream: Resource,
    resolver: Resolver | undefined,
  ): [progress: number, count: number, ancestorChanges: Tape | undefined];
  /** For each owner: its document's number, and the root as a node. */
  takeRecords(stream: Resource, owners: object[]): Results;
  close(resource: Resource): void;
}
