// `Schema.stringify`: writes the XML, validates those very bytes, and traces a fault back to the object.
import { expectOptions, wrongArgument } from "../../arguments.js";
import { addon } from "../../engine/addon.js";
import { XmlError } from "../../engine/error.js";
import { SAVE_CHECKS, type SaveOptions } from "../../write/options.js";
import { type Child, ChildLister, type Fields, hasFields, type Interleave } from "./children.js";
import { explain } from "./explain.js";
import type { Item } from "./paths.js";
import { checkNamespaces, NEEDS_NO_DEFAULT, Prefixes } from "./prefixes.js";
import { Printer } from "./printer.js";
import type { Shapes } from "./shapes.js";
import { type Observer, Writer } from "./writer.js";

export interface StringifyOptions extends SaveOptions {
  /** Namespaces by prefix, with "" for the default one. Default: the prefixes that the schema's files use. */
  namespaces?: Record<string, string>;
}

/** What the writer needs of the compiled schema. */
export interface Judge {
  shapes: Shapes;
  interleave: Interleave;
  firstFault(xml: Uint8Array): XmlError | undefined;
}

interface Checked extends SaveOptions {
  namespaces?: [prefix: string, uri: string][];
}

interface Output {
  bytes: Uint8Array;
  /** Offsets from here on are `shift` greater than the observer was told, since the declarations were put in. */
  shiftedFrom: number;
  shift: number;
}

const CHECKS = { ...SAVE_CHECKS, namespaces: checkNamespaces };

function write(judge: Judge, value: Fields, options: Checked, observe?: Observer, allowsDefault = true): Output {
  const { shapes } = judge;
  const prefixes = new Prefixes(options.namespaces ?? [], shapes.components.prefixes, allowsDefault);
  const printer = new Printer(options);
  try {
    new Writer(shapes, prefixes, new ChildLister(shapes, prefixes, judge.interleave), printer, observe).write(value);
  } catch (error) {
    if (error === NEEDS_NO_DEFAULT) return write(judge, value, options, observe, false);
    throw error;
  }
  const [bytes, shift] = printer.finish(prefixes.declared);
  return { bytes, shiftedFrom: printer.declarationsAt, shift };
}

/** Writes the value again, now with a record of each element, which would slow down every valid one. */
function traceBack(judge: Judge, value: Fields, options: Checked, fault: XmlError, output: Output): XmlError {
  const { offset = 0 } = fault;
  const wanted = offset < output.shiftedFrom ? offset : Math.max(offset - output.shift, output.shiftedFrom - 1);
  const childrenOf = new Map<Item, Child[]>();
  let found: Item | undefined;
  write(judge, value, options, (item, start, children) => {
    if (start > wanted && item.parent) return;
    found = item;
    childrenOf.set(item, children);
  });
  return explain(fault, found as Item, childrenOf);
}

function faultIn(judge: Judge, bytes: Uint8Array): XmlError | undefined {
  try {
    return judge.firstFault(bytes);
  } catch (error) {
    // Two keys can name one attribute.
    if (error instanceof XmlError && error.code === "ERR_XML_SYNTAX") return error;
    throw error;
  }
}

export function stringify(judge: Judge, value: unknown, given: StringifyOptions | undefined): string {
  const options = expectOptions(given, "options", CHECKS) as Checked;
  if (options.preserve || options.indentOnly) {
    const name = options.preserve ? "preserve" : "indentOnly";
    throw new TypeError(`options.${name} needs a document that was parsed with \`preserve: true\``);
  }
  if (!hasFields(value)) throw wrongArgument("value", "an object with the root as its key", value);
  let output: Output;
  try {
    output = write(judge, value, options);
  } catch (error) {
    if ((error as Error)?.name !== "RangeError" || !/alloc|array length|size/i.test((error as Error).message))
      throw error;
    throw new XmlError("ERR_XML_LIMIT", "The XML is too large to be held in memory");
  }
  const fault = faultIn(judge, output.bytes);
  if (fault) throw traceBack(judge, value, options, fault, output);
  return addon.decodeUtf8(output.bytes);
}
