import { expectFunction, expectOptions, expectString, wrongArgument } from "../arguments.js";
import { XmlDocument } from "../dom/document.js";
import { XmlNode } from "../dom/node.js";
import type { PathLike } from "../path/like.js";
import { refusePath } from "../read/foreign.js";
import { expectFilePath } from "../read/input.js";
import type { Resolver, Source } from "../read/options.js";
import { parse } from "../read/parse.js";
import { expectSource, type TextOrBytes } from "../read/source.js";
import { CompiledSchema } from "./compiled.js";
import { fetcherFor, fileOf, rootFile } from "./files.js";
import { Schema } from "./schema.js";

export type { Schema, TypedOptions, ValidateOptions } from "./schema.js";
export type { StringifyOptions } from "./typed/stringify.js";

export interface LoadOptions {
  /**
   * Gives the files that a schema includes or imports, or `undefined` to leave one unread. For an import that has no
   * location, `location` is its namespace.
   */
  resolve?: Resolver;
}

export interface CompileOptions extends LoadOptions {
  /** Shown in errors. Relative locations are resolved against it. */
  name?: string;
}

type SchemaSource = Source | XmlDocument | XmlNode;

/** An element takes along every declaration in scope, since a schema names types by prefix in its attributes. */
function textOf(source: SchemaSource, parameter: string): TextOrBytes {
  const expected = "a string, bytes, a document or an element";
  if (source instanceof XmlDocument) return source.save();
  if (!(source instanceof XmlNode)) return expectSource(source, parameter, expected);
  if (source.type === "document") return source.document().save();
  if (source.type !== "element") throw wrongArgument(parameter, expected, source);
  const copy = parse(source.toString());
  try {
    const root = copy.root() as XmlNode;
    for (const [prefix, uri] of Object.entries(source.namespaces()))
      root.setAttr(prefix ? `xmlns:${prefix}` : "xmlns", uri);
    return copy.save();
  } finally {
    copy.dispose();
  }
}

/**
 * Compiles an XML Schema 1.0 or the schemas of a WSDL 1.1 file, from one source or a list. Other files come only from
 * `resolve`. A bad schema throws `ERR_XML_SCHEMA`.
 * @example compile(xsd).validate("<age>x</age>")[0].message // 1:1: <age> is "x", which is not a whole number
 */
export function compile(source: SchemaSource | readonly SchemaSource[], options?: CompileOptions): Schema {
  const { name = "", resolve } = expectOptions(options, "options", { name: expectString, resolve: expectFunction });
  const list: SchemaSource[] = Array.isArray(source) ? Array.from(source) : [source];
  if (list.length === 0) throw wrongArgument("source", "at least one schema", source);
  const roots = list.map((one, at) => {
    const index = list.length > 1 ? `[${at}]` : "";
    const text = textOf(one, `source${index}`);
    refusePath(text, {});
    // Files are told apart by their locations.
    return fileOf(text, index ? `${name || "source"}${index}` : name);
  });
  return new Schema(new CompiledSchema(roots, fetcherFor(resolve, false)));
}

/**
 * Compiles the schema in one or more XSD or WSDL files. It asks `resolve` first, then follows relative locations to local files.
 * Nothing is fetched from a network.
 * @example load("maindoc/UBL-Invoice-2.1.xsd").validateFile("invoice.xml")
 */
export function load(paths: PathLike | readonly PathLike[], options?: LoadOptions): Schema {
  const { resolve } = expectOptions(options, "options", { resolve: expectFunction });
  const list: unknown[] = Array.isArray(paths) ? Array.from(paths) : [paths];
  if (list.length === 0) throw wrongArgument("paths", "at least one path", paths);
  const roots = list.map((path) => rootFile(expectFilePath(path, "paths", "use compile"), resolve));
  return new Schema(new CompiledSchema(roots, fetcherFor(resolve, true)));
}
