import { expectFunction, expectOptions, expectString, wrongArgument } from "../arguments.js";
import { XmlDocument } from "../dom/document.js";
import type { PathLike } from "../path/like.js";
import { refusePath } from "../read/foreign.js";
import { expectFilePath } from "../read/input.js";
import type { Resolver, Source } from "../read/options.js";
import { expectSource } from "../read/source.js";
import { CompiledSchema } from "./compiled.js";
import { fetcherFor, fileOf, rootFile } from "./files.js";
import { Schema } from "./schema.js";

export type { Schema, ValidateOptions } from "./schema.js";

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

/**
 * Compiles an XML Schema 1.0. Other files come only from `resolve`. A bad schema throws `ERR_XML_SCHEMA`.
 * @example compile(xsd).validate("<age>x</age>")[0].message // 1:1: <age> is "x", which is not a whole number
 */
export function compile(source: Source | XmlDocument, options?: CompileOptions): Schema {
  const { name = "", resolve } = expectOptions(options, "options", { name: expectString, resolve: expectFunction });
  const text =
    source instanceof XmlDocument ? source.save() : expectSource(source, "source", "a string, bytes or a document");
  refusePath(text, {});
  return new Schema(new CompiledSchema([fileOf(text, name)], fetcherFor(resolve, false)));
}

/**
 * Compiles the schema in one or more files. It asks `resolve` first, then follows relative locations to local files.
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
