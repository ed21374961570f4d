import type { DefaultTreeAdapterTypes as Html, ParserOptions, DefaultTreeAdapterMap as TreeMap } from "parse5";
import { type Check, expectBoolean, expectOptions, expectString } from "../arguments.js";
import { appendTo, emptyStore } from "../build/builders.js";
import type { Tree } from "../convert/tree.js";
import type { XmlDocument } from "../dom/document.js";
import { setHtmlDoctype } from "../edit/prolog.js";
import { StepWriter } from "../edit/step-writer.js";
import { locatedError, type XmlError } from "../engine/error.js";
import { refuseCompressed } from "../read/foreign.js";
import { checkSize } from "../read/input.js";
import { checkInputLimit, sizeOf } from "../read/input-limit.js";
import { checkLimits, checkSignal, type Limits, type Source } from "../read/options.js";
import { expectSource, type TextOrBytes } from "../read/source.js";
import { runtime } from "../runtime/index.js";
import { toFragment, visitAll, writeNodes } from "./convert.js";
import { type Decoded, decodeAs, decodeHtml, inMeta, wellFormed } from "./decode.js";
import { errorsIn, PREFIX } from "./errors.js";
import { parse5 } from "./library.js";

export interface HtmlOptions {
  /** The base URL, which `doc.url` gives back. */
  url?: string;
  /** For bytes without a byte-order mark. Default: as a <meta> says, else UTF-8 if that fits, else windows-1252. */
  encoding?: string;
  /** Whether a <meta> overrules `encoding`. Default: true without `encoding`, else false. */
  preferMetaCharset?: boolean;
  limits?: Limits;
  /** For `loadAsync`. */
  signal?: AbortSignal;
}

const CHECKS: Record<keyof HtmlOptions, Check> = {
  url: expectString,
  encoding: expectString,
  preferMetaCharset: expectBoolean,
  limits: checkLimits,
  signal: checkSignal,
};

export const checkHtmlOptions = (options: HtmlOptions | undefined): HtmlOptions =>
  expectOptions(options, "options", CHECKS);

function parseWithinDepth<Top extends Html.ParentNode>(
  parse: (options: ParserOptions<TreeMap>) => Top,
  limits?: Limits,
  file?: string,
): Top {
  const most = limits?.maxDepth ?? 10_000;
  let depth = 0;
  const open = (): void => {
    if (++depth <= most) return;
    const reason = `elements are nested more than ${most} deep; raise limits.maxDepth`;
    throw locatedError("ERR_XML_LIMIT", PREFIX, reason, file);
  };
  const close = (): void => {
    depth--;
  };
  // Stops at the limit while parsing, since parse5 takes quadratic time over deep nesting.
  const top = parse({ treeAdapter: { ...parse5().defaultTreeAdapter, onItemPush: open, onItemPop: close } });
  // The tree can be deeper than the parser's stack ever was: </form> takes an element out of the middle of that.
  depth = 0;
  visitAll(top.childNodes, { open, close, text() {}, comment() {} });
  return top;
}

function decode(source: TextOrBytes, options: HtmlOptions, file: string | undefined): Decoded {
  const named = { limits: options.limits, name: file };
  checkInputLimit(() => sizeOf(source), named);
  if (options.limits || typeof source !== "string") checkSize(sizeOf(source), named);
  if (typeof source !== "string") {
    refuseCompressed(source, "HTML", file);
    if (source.length <= runtime.longestString) return decodeHtml(source, options);
    const reason = `the input is larger than ${runtime.longestString} bytes, the longest string that Node can hold`;
    throw locatedError("ERR_XML_LIMIT", PREFIX, reason, file);
  }
  const text = source[0] === "\uFEFF" ? source.slice(1) : source;
  return { text, encoding: "UTF-8", isGuess: false, isDamaged: false };
}

/** The encoding that the first <meta> with one names. */
function declaredEncoding(tree: Html.Document): string | undefined {
  let found: string | undefined;
  const open = ({ tagName, attrs }: Html.Element): void => {
    if (found || tagName !== "meta") return;
    found = inMeta((name) => attrs.find((attribute) => attribute.name === name)?.value ?? "");
  };
  visitAll(tree.childNodes, { open, close() {}, text() {}, comment() {} });
  return found;
}

export function parseHtml(given: Source, options: HtmlOptions, file?: string): XmlDocument {
  const source = expectSource(given, "source");
  const parse = ({ text }: Decoded): Html.Document =>
    parseWithinDepth((limited) => parse5().parse(wellFormed(text), limited), options.limits, file);
  let decoded = decode(source, options, file);
  let tree = parse(decoded);
  // Browsers start again at a late <meta>. ASCII reads the same either way, but for the escapes of ISO-2022-JP.
  const late = decoded.isGuess && /[^\t\n\f\r -~]/.test(decoded.text) ? declaredEncoding(tree) : undefined;
  if (late && late !== decoded.encoding) {
    decoded = decodeAs(source as Uint8Array, late);
    tree = parse(decoded);
  }

  const store = emptyStore(true);
  const parsedRawTexts = new Set<string>();
  const append = (nodes: Html.ChildNode[]): XmlDocument => {
    const writer = new StepWriter();
    writeNodes(nodes, writer, parsedRawTexts);
    return appendTo(store, writer);
  };
  const at = tree.childNodes.findIndex((node) => node.nodeName === "#documentType");
  if (at > 0) append(tree.childNodes.slice(0, at));
  if (at >= 0) {
    const { name, publicId, systemId } = tree.childNodes[at] as Html.DocumentType;
    setHtmlDoctype(store, { name, ...(publicId && { publicId }), ...(systemId && { systemId }) });
  }
  const document = append(tree.childNodes.slice(at + 1));
  const final = decoded;
  store.isPristine = true;
  store.facts = {
    ...store.facts,
    url: options.url,
    parsedRawTexts,
    findErrors: (): XmlError[] => errorsIn(final, file),
  };
  return document;
}

/** Parses HTML as it would stand in a <template>, into a "#fragment". */
export function parseFragment(source: Source): Tree {
  const text = wellFormed(decode(expectSource(source, "source"), {}, undefined).text);
  // With scripts off, the content of <noscript> is elements. As text, it would be escaped when it is written.
  const parse = (limited: ParserOptions<TreeMap>): Html.DocumentFragment =>
    parse5().parseFragment(text, { ...limited, scriptingEnabled: false });
  return toFragment(parseWithinDepth(parse).childNodes);
}
