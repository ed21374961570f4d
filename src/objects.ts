// XML as plain objects. What does the work loads on first use.
import type { KeyOptions, ObjectOptions, XmlObject } from "./convert/object-options.js";
import type { Tree } from "./convert/tree.js";
import { lazy } from "./lazy.js";
import type { ParseOptions, Source } from "./read/options.js";
import type { SaveOptions } from "./write/options.js";

const reading = lazy((): typeof import("./read/object.js") => require("./read/object.js"));
const writing = lazy((): typeof import("./build/from-object.js") => require("./build/from-object.js"));

/**
 * Parses XML into plain data, with the root's name as its key. Values are strings unless `types` says otherwise.
 * @example parseObject('<a id="1"><b>x</b></a>', { arrays: ["b"] }) // { a: { "@id": "1", b: ["x"] } }
 */
export function parseObject<T = XmlObject>(source: Source, options?: ParseOptions & ObjectOptions): T {
  return reading().readObject(source, options) as T;
}

/**
 * The inverse of `parseObject`, laid out as `save` does. A value is always text, never markup.
 * @example stringify({ a: { "@id": 1, b: ["x", "y"] } }, { raw: true, declaration: false }) // <a id="1"><b>x</b><b>y</b></a>
 */
export function stringify(value: object, options?: SaveOptions & KeyOptions): string {
  return writing().objectToString(value, options);
}

/**
 * An object as a "#fragment", to insert or to write.
 * @example dependencies.append(fromObject({ dependency: { groupId: "junit", version: "4.13" } }))
 */
export function fromObject(value: object, options?: KeyOptions): Tree {
  return writing().objectToTree(value, options);
}
