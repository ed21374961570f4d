import type { Tape } from "../../types/addon.js";
import { type Check, expectOptions, wrongArgument } from "../arguments.js";
import type { XmlObject } from "../convert/object-options.js";
import { XmlDocument } from "../dom/document.js";
import type { XmlNode } from "../dom/node.js";
import { addon } from "../engine/addon.js";
import type { XmlError } from "../engine/error.js";
import { access } from "../engine/handles.js";
import { TOP } from "../engine/numbers.js";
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
import { readTyped } from "./typed-reader.js";

/** Input is always read as with `strict`, and the options that shape a tree have no effect. */
export interface ValidateOptions extends ParseOptions {
  /** The most faults to list. Default: 100. */
  maxErrors?: number;
}

const CHECKS: Record<keyof ValidateOptions, Check> = {
  ...PARSE_CHECKS,
  maxErrors(value, parameter) {
    if (!(Number.isInteger(value) || value === Infinity) || (value as number) < 1) {
      throw wrongArgument(parameter, "a whole number from 1, or Infinity", value);
    }
  },
};

function checkOptions(given: ValidateOptions | undefined, name?: string): Checked {
  const options = { maxErrors: 100, name, ...expectOptions(given, "options", CHECKS), strict: true } as Checked;
  if (options.recover)
    throw new TypeError("options.recover cannot go with a schema; parse with it, and validate the document");
  return options;
}

/** A compiled schema. It serves any number of validations, at once too. Input that is not well-formed throws. */
export class Schema {
  readonly #compiled: CompiledSchema;

  /** @internal */
  constructor(compiled: CompiledSchema) {
    this.#compiled = compiled;
  }

  /** The faults, as `ERR_XML_INVALID`s with a `path`; none if it is valid. An element is taken for a root. */
  validate(input: Source | XmlDocument | XmlNode, options?: ValidateOptions): XmlError[] {
    const checked = checkOptions(options);
    if (isSource(input)) return readFaults(this.#read(input, checked, false)[0], checked.name);
    const node = input instanceof XmlDocument ? input.node() : input;
    const address = access.addressOf(node);
    if (!address || !["element", "document"].includes(node.type))
      throw wrongArgument("input", "a string, bytes, a document or an element", input);
    const { store, handle } = address;
    const check = (id: number, [top]: number[]) =>
      addon.validateTree(this.#compiled.resource, id, top, checked.maxErrors);
    // Reading a preserved document again for each of its elements would be quadratic.
    const faults = handle === TOP ? withWholeTree(address, [TOP], check) : check(store.id, [handle]);
    return readFaults(faults, checked.name ?? store.facts?.file);
  }

  /** As `validate`, for a file of any size, which may be gzipped. */
  validateFile(path: PathLike, options?: ValidateOptions): XmlError[] {
    const file = expectFilePath(path, "path", "use validate");
    const checked = checkOptions(options, file);
    const chunks = inflated(runtime.files().fileChunksSync(file, PIECE_SIZE), checked);
    return readFaults(validateChunks(this.#compiled, chunks, checked), checked.name);
  }

  /** As `validate`, on another thread, and for streams too. Bytes are copied at the call. */
  async validateAsync(input: Source | AsyncChunks, options?: ValidateOptions): Promise<XmlError[]> {
    const checked = checkOptions(options);
    const chunks = expectAsyncChunks(
      isSource(input) ? snapshotOf(input, checked) : input,
      "a string, bytes or a stream",
    );
    return readFaults(await validateStream(this.#compiled, chunks, checked), checked.name);
  }

  /** As `validateFile`, on another thread. */
  async validateFileAsync(path: PathLike, options?: ValidateOptions): Promise<XmlError[]> {
    const file = expectFilePath(path, "path", "use validateAsync");
    const checked = checkOptions(options, file);
    const chunks = inflatedAsync(runtime.files().fileChunks(file, 4 * PIECE_SIZE), checked);
    return readFaults(await validateStream(this.#compiled, chunks, checked), checked.name);
  }

  /**
   * Validates, and gives plain data as `parseObject` does, but the schema says what is an array, a number or a boolean.
   * It throws the first fault. `toTypeScript` writes the type to give it.
   * @example const { order } = schema.parse<Root>(source)
   */
  parse<T = XmlObject>(source: Source, options?: ValidateOptions): T {
    const checked = { ...checkOptions(options), maxErrors: 1 };
    const [faults, typed] = this.#read(source, checked, true);
    if (!typed) throw readFaults(faults, checked.name)[0];
    return readTyped(typed) as T;
  }

  /** A TypeScript module whose `Root` is the type of what `parse` gives. */
  toTypeScript(): string {
    return addon.schemaTypes(this.#compiled.resource);
  }

  #read(source: Source, options: Checked, isTyped: boolean): [Tape | undefined, Tape | undefined] {
    const input = sourceInput(source, options);
    const loadOptions = loadOptionsFor(options, input.from);
    return addon.validateSource(
      this.#compiled.resource,
      loadOptions,
      options.maxErrors,
      resolverFor(options),
      inSlices(input),
      isTyped,
    );
  }
}
