import type { Verdict } from "../../types/addon.js";
import { type Check, expectBoolean, expectOptions, expectString, wrongArgument } from "../arguments.js";
import type { XmlObject } from "../convert/object-options.js";
import { XmlDocument } from "../dom/document.js";
import type { XmlNode } from "../dom/node.js";
import { addon } from "../engine/addon.js";
import type { XmlError } from "../engine/error.js";
import { access } from "../engine/handles.js";
import { Reading, TOP } from "../engine/numbers.js";
import type { PathLike } from "../path/like.js";
import { PIECE_SIZE } from "../read/decoding.js";
import { inflated, inflatedAsync } from "../read/gzip.js";
import { expectFilePath, inSlices, snapshotOf, sourceInput } from "../read/input.js";
import { loadOptionsFor, PARSE_CHECKS, type ParseOptions, type Source } from "../read/options.js";
import { resolverFor } from "../read/resolving.js";
import { isSource } from "../read/source.js";
import { runtime } from "../runtime/index.js";
import { type AsyncChunks, expectAsyncChunks } from "../stream/pump.js";
import { withWholeTree } from "../write/whole.js";
import type { CompiledSchema } from "./compiled.js";
import { readFaults } from "./faults.js";
import { type Checked, validateChunks, validateStream } from "./streams.js";
import { localDeclarationOf } from "./typed/ancestors.js";
import type { Element } from "./typed/components.js";
import { readExact } from "./typed/reader.js";
import { type StringifyOptions, stringify } from "./typed/stringify.js";
import { exactTypesOf } from "./typed/typescript.js";
import { readTyped } from "./typed-reader.js";

/** Input is always read as with `strict`, and the options that shape a tree have no effect. */
export interface ValidateOptions extends ParseOptions {
  /** The most faults to list. Default: 100. */
  maxErrors?: number;
  /** The elements that may be the root, as `local` or `{uri}local`. Default: any global element. */
  root?: string | readonly string[];
}

export interface TypedOptions extends ValidateOptions {
  /** The shape that depends only on the schema, and that `stringify` writes back without loss. Default: false. */
  exact?: boolean;
}

const checkRoots: Check = (value, parameter) => {
  const names = Array.isArray(value) ? Array.from(value) : [value];
  if (names.length === 0) throw wrongArgument(parameter, "at least one name", value);
  for (const name of names) {
    if (/^(?:\{.*\})?[^\s{}:<>/]+$/s.test(expectString(name, parameter))) continue;
    throw wrongArgument(parameter, 'a name such as "Invoice" or "{uri}Invoice", without a prefix', name);
  }
  return names;
};

const CHECKS: Record<keyof ValidateOptions, Check> = {
  ...PARSE_CHECKS,
  maxErrors(value, parameter) {
    if (!(Number.isInteger(value) || value === Infinity) || (value as number) < 1) {
      throw wrongArgument(parameter, "a whole number from 1, or Infinity", value);
    }
  },
  root: checkRoots,
};
const TYPED_CHECKS: Record<keyof TypedOptions, Check> = { ...CHECKS, exact: expectBoolean };

function withRequest({ maxErrors = 100, root, ...options }: ValidateOptions, reading: number): Checked {
  if (options.recover)
    throw new TypeError("options.recover cannot go with a schema; parse with it, and validate the document");
  const request = { mostFaults: reading === Reading.none ? maxErrors : 1, reading, roots: root };
  return { ...options, strict: true, request } as Checked;
}

const checkOptions = (given: ValidateOptions | undefined, name?: string): Checked =>
  withRequest({ name, ...expectOptions(given, "options", CHECKS) }, Reading.none);

function checkTypedOptions(given: TypedOptions | undefined): Checked {
  const { exact, ...options } = expectOptions(given, "options", TYPED_CHECKS);
  return withRequest(options, exact ? Reading.exact : Reading.typed);
}

const chunksOf = (input: Source | AsyncChunks, options: Checked) =>
  expectAsyncChunks(isSource(input) ? snapshotOf(input, options) : input, "a string, bytes or a stream");

interface Outcome {
  verdict: Verdict;
  file: string | undefined;
  /** The declaration of an element that was looked up through its ancestors. */
  root?: Element;
}

/** A compiled schema. It serves any number of validations, at once too. Input that is not well-formed throws. */
export class Schema {
  readonly #compiled: CompiledSchema;

  /** @internal */
  constructor(compiled: CompiledSchema) {
    this.#compiled = compiled;
  }

  /**
   * The faults, as `ERR_XML_INVALID`s with a `path`; none if it is valid. An element or a record is taken for a root,
   * and is looked up through its ancestors if it is not a global element.
   */
  validate(input: Source | XmlDocument | XmlNode, options?: ValidateOptions): XmlError[] {
    const { verdict, file } = this.#check(input, checkOptions(options));
    return readFaults(verdict[0], file);
  }

  /** As `validate`, for a file of any size, which may be gzipped. */
  validateFile(path: PathLike, options?: ValidateOptions): XmlError[] {
    const file = expectFilePath(path, "path", "use validate");
    const checked = checkOptions(options, file);
    const chunks = inflated(runtime.files().fileChunksSync(file, PIECE_SIZE), checked);
    return readFaults(validateChunks(this.#compiled, chunks, checked)[0], checked.name);
  }

  /** As `validate`, on another thread, and for streams too. Bytes are copied at the call. */
  async validateAsync(input: Source | AsyncChunks, options?: ValidateOptions): Promise<XmlError[]> {
    const checked = checkOptions(options);
    const [faults] = await validateStream(this.#compiled, chunksOf(input, checked), checked);
    return readFaults(faults, checked.name);
  }

  /** As `validateFile`, on another thread. */
  async validateFileAsync(path: PathLike, options?: ValidateOptions): Promise<XmlError[]> {
    const file = expectFilePath(path, "path", "use validateAsync");
    const checked = checkOptions(options, file);
    const chunks = inflatedAsync(runtime.files().fileChunks(file, 4 * PIECE_SIZE), checked);
    const [faults] = await validateStream(this.#compiled, chunks, checked);
    return readFaults(faults, checked.name);
  }

  /**
   * Validates, and gives plain data in which the schema says what is an array, a number or a boolean. It throws the
   * first fault. `toTypeScript` writes the type to give it.
   * @example const { order } = schema.parse<Root>(source, { exact: true })
   */
  parse<T = XmlObject>(input: Source | XmlDocument | XmlNode, options?: TypedOptions): T {
    const checked = checkTypedOptions(options);
    return this.#valueOf(this.#check(input, checked), checked) as T;
  }

  /** As `parse`, and for streams too. It validates on another thread, and makes the objects on this one. */
  async parseAsync<T = XmlObject>(input: Source | AsyncChunks, options?: TypedOptions): Promise<T> {
    const checked = checkTypedOptions(options);
    const verdict = await validateStream(this.#compiled, chunksOf(input, checked), checked);
    return this.#valueOf({ verdict, file: checked.name }, checked) as T;
  }

  /**
   * The inverse of `parse`, for either shape. The XML is valid, or it throws `ERR_XML_INVALID` with the path in the object.
   * @example schema.stringify({ order: { count: [2], date: "2024-02-29" } })
   */
  stringify<T>(value: T, options?: StringifyOptions): string {
    const compiled = this.#compiled;
    const checked = withRequest({ maxErrors: 1 }, Reading.none);
    return stringify(
      {
        shapes: compiled.shapes,
        interleave: (type, queues) => addon.interleaveChildren(compiled.resource, type, queues),
        firstFault: (xml) => readFaults(this.#checkSource(xml, checked)[0], undefined)[0],
      },
      value,
      options,
    );
  }

  /** A TypeScript module whose `Root` is the type of what `parse` gives, with the same value of `exact`. */
  toTypeScript(options?: { exact?: boolean }): string {
    const { exact } = expectOptions(options, "options", { exact: expectBoolean });
    return exact ? exactTypesOf(this.#compiled.documentedShapes()) : addon.schemaTypes(this.#compiled.resource);
  }

  #valueOf({ verdict: [faults, tape], file, root }: Outcome, { request }: Checked): unknown {
    if (!tape) throw readFaults(faults, file)[0];
    return request.reading === Reading.exact ? readExact(tape, this.#compiled.shapes, root) : readTyped(tape);
  }

  #check(input: Source | XmlDocument | XmlNode, options: Checked): Outcome {
    if (isSource(input)) return { verdict: this.#checkSource(input, options), file: options.name };
    const node = input instanceof XmlDocument ? input.node() : input;
    const address = access.addressOf(node);
    if (!address || !["element", "document"].includes(node.type))
      throw wrongArgument("input", "a string, bytes, a document or an element", input);
    const compiled = this.#compiled;
    const root = localDeclarationOf(node, () => compiled.shapes);
    const request = { ...options.request, declaration: root && compiled.shapes.indexOf(root) };
    const { store, handle } = address;
    const check = (id: number, [top]: number[]) => addon.validateTree(compiled.resource, id, top, request);
    // Reading a preserved document again for each of its elements would be quadratic.
    const verdict = handle === TOP ? withWholeTree(address, [TOP], check) : check(store.id, [handle]);
    return { verdict, file: options.name ?? store.facts?.file, root };
  }

  #checkSource(source: Source, options: Checked): Verdict {
    const input = sourceInput(source, options);
    const loadOptions = loadOptionsFor(options, input.from);
    const { resource } = this.#compiled;
    return addon.validateSource(resource, loadOptions, options.request, resolverFor(options), inSlices(input));
  }
}
