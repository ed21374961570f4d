import { appendTree, emptyStore } from "../build/builders.js";
import type { XmlDocument } from "../dom/document.js";
import type { Content } from "../dom/node.js";
import { setDoctype } from "../edit/prolog.js";
import type { XmlError } from "../engine/error.js";
import { type Address, access } from "../engine/handles.js";
import type { PathLike } from "../path/like.js";
import { abortable } from "../read/abort.js";
import { joinInflated, joinInflatedAsync } from "../read/gzip.js";
import type { Source } from "../read/options.js";
import { runtime } from "../runtime/index.js";
import { checkHtmlOptions, type HtmlOptions, parseHtml } from "./parse.js";

export { type HtmlOptions, parseFragment } from "./parse.js";

/**
 * Parses HTML as browsers do, into the same tree as XML. Faults are in `doc.errors`.
 * @example parse("<a href=/x>y").xpathValues("//a/@href") // ["/x"]
 */
export function parse(source: Source, options?: HtmlOptions): XmlDocument {
  return parseHtml(source, checkHtmlOptions(options));
}

const CHUNK_SIZE = 1 << 18;

const optionsFor = (file: string, options: HtmlOptions | undefined): HtmlOptions => ({
  url: runtime.files().urlOf(file),
  ...checkHtmlOptions(options),
});

function parseFile(bytes: Uint8Array, options: HtmlOptions, file: string, warnings: XmlError[]): XmlDocument {
  const document = parseHtml(bytes, options, file);
  const { store } = access.addressOf(document.node()) as Address;
  store.facts = { ...store.facts, warnings };
  return document;
}

/** Reads and parses a file, which may be gzipped. */
export function load(path: PathLike, options?: HtmlOptions): XmlDocument {
  const file = runtime.files().toFsPath(path, "path");
  const checked = optionsFor(file, options);
  const warnings: XmlError[] = [];
  const chunks = runtime.files().fileChunksSync(file, CHUNK_SIZE);
  const bytes = joinInflated(chunks, { ...checked, name: file }, (warning) => warnings.push(warning));
  return parseFile(bytes, checked, file, warnings);
}

/** Reads the file without blocking. The parser is JavaScript, and runs on this thread. */
export async function loadAsync(path: PathLike, options?: HtmlOptions): Promise<XmlDocument> {
  const file = runtime.files().toFsPath(path, "path");
  const checked = optionsFor(file, options);
  const warnings: XmlError[] = [];
  const chunks = runtime.files().fileChunks(file, CHUNK_SIZE);
  const reading = joinInflatedAsync(chunks, { ...checked, name: file }, (warning) => warnings.push(warning));
  return parseFile(await abortable(reading, checked.signal), checked, file, warnings);
}

/** A document with `<!DOCTYPE html>`, and the identifiers if they are given. */
export function build(tree: Content, systemId?: string, publicId?: string): XmlDocument {
  const store = emptyStore(true);
  setDoctype(store, { name: "html", systemId, publicId });
  return appendTree(store, tree);
}
