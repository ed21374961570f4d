import * as fs from "node:fs";
import { pathToFileURL } from "node:url";
import { withPath } from "../fs/errors.js";
import { type PathLike, toFsPath } from "../path/like.js";
import { abortable } from "../xml/abort.js";
import { appendTree, emptyStore } from "../xml/builders.js";
import type { XmlDocument } from "../xml/document.js";
import type { Source } from "../xml/parse-options.js";
import { setDoctype } from "../xml/prolog.js";
import type { Tree } from "../xml/tree.js";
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
  url: pathToFileURL(file).href,
  ...checkHtmlOptions(options),
});

export function load(path: PathLike, options?: HtmlOptions): XmlDocument {
  const file = toFsPath(path, "path");
  const checked = optionsFor(file, options);
  try {
    return parseHtml(fs.readFileSync(file), checked, file);
  } catch (error) {
    throw withPath(error, file);
  }
}

/** Reads the file without blocking. The parser is JavaScript, and runs on this thread. */
export async function loadAsync(path: PathLike, options?: HtmlOptions): Promise<XmlDocument> {
  const file = toFsPath(path, "path");
  const checked = optionsFor(file, options);
  try {
    return parseHtml(await abortable(fs.promises.readFile(file), checked.signal), checked, file);
  } catch (error) {
    throw withPath(error, file);
  }
}

/** A document with `<!DOCTYPE html>`, and the identifiers if they are given. */
export function build(tree: Tree, systemId?: string, publicId?: string): XmlDocument {
  const store = emptyStore(true);
  setDoctype(store, { name: "html", systemId, publicId });
  return appendTree(store, tree);
}
