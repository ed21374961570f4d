export {
  build,
  cdata,
  comment,
  document,
  fragment,
  pi,
  type Tag,
  tags,
  template,
  type Values,
} from "./build/builders.js";
export { sanitize } from "./convert/characters.js";
export type { KeyOptions, ObjectOptions, XmlObject, XmlValue } from "./convert/object-options.js";
export type { Attributes, Tree } from "./convert/tree.js";
export { XmlDocument } from "./dom/document.js";
export {
  type CanonicalOptions,
  type Content,
  type Item,
  type NodeType,
  type Position,
  XmlNode,
  type XPathOptions,
} from "./dom/node.js";
export type { Declaration, Doctype, EntityDeclaration } from "./edit/prolog.js";
export { engine } from "./engine/addon.js";
export { XmlError, type XmlErrorCode } from "./engine/error.js";
export type { Ancestor } from "./engine/store.js";
export { fromObject, parseObject, stringify } from "./objects.js";
export type { PathLike } from "./path/like.js";
export type { Extracted, Shape } from "./query/shape.js";
export type { XPathValue } from "./query/value-type.js";
export { catalog } from "./read/catalog.js";
export type { Limits, ParseOptions, Resolver, ScanOptions, Source, Syntax } from "./read/options.js";
export { load, loadAsync, parse, parseAsync } from "./read/parse.js";
export type { XmlEvent } from "./stream/event-reader.js";
export { events, scan, scanAsync, type Visitor } from "./stream/events.js";
export type { AsyncChunks, Chunks } from "./stream/pump.js";
export { records, recordsAsync } from "./stream/records.js";
export { type WriterTarget, writer, type XmlWriter } from "./stream/writer.js";
export type { SaveFileOptions, SaveOptions } from "./write/options.js";
