import { appendTree, emptyStore } from "../build/builders.js";
import type { XmlDocument } from "../dom/document.js";
import type { Content } from "../dom/node.js";
import { setDoctype } from "../edit/prolog.js";
import type { PathLike } from "../path/like.js";
import { abortable } from "../read/abort.js";
import { inflatedWhole } from "../read/gzip.js";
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

const optionsFor = (file: string, options: HtmlOptions | undefined): HtmlOptions => ({
  url: runtime.files().urlOf(file),
  ...checkHtmlOptions(options),
});

const parseFile = (bytes: Uint8Array, options: HtmlOptions, name: string): XmlDocument =>
  parseHtml(inflatedWhole(bytes, { limits: options.limits, name }), options, name);

/** Reads and parses a file, which may be gzipped. */
export function load(path: PathLike, options?: HtmlOptions): XmlDocument {
  const file = runtime.files().toFsPath(path, "path");
  const checked = optionsFor(file, options);
  return parseFile(runtime.files().readWholeSync(file), checked, file);
}

/** Reads the file without blocking. The parser is JavaScript, and runs on this thread. */
export async function loadAsync(path: PathLike, options?: HtmlOptions): Promise<XmlDocument> {
  const file = runtime.files().toFsPath(path, "path");
  const checked = optionsFor(file, options);
  return parseFile(await abortable(runtime.files().readWhole(file), checked.signal), checked, file);
}

/** A document with `<!DOCTYPE html>`, and the identifiers if they are given. */
export function build(tree: Content, systemId?: string, publicId?: string): XmlDocument {
  const store = emptyStore(true);
  setDoctype(store, { name: "html", systemId, publicId });
  return appendTree(store, tree);
}
