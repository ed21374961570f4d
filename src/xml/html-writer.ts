// Writes a tree as HTML, by the standard's rules for serialising fragments.
import { editError } from "./error.js";
import { type Doctype, doctypeText } from "./prolog.js";
import type { Tree } from "./tree.js";

const names = (list: string): Set<string> => new Set(list.split(" "));
const VOID = names(
  "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr",
);
/** Their text is written as it is, so nothing can escape what would end them. */
const RAW_TEXT = names("script style xmp iframe noembed noframes plaintext");
const ENDED_BY_TAG_ALONE = names("script style xmp iframe noembed noframes noscript textarea title");
/** Below these, a reader may not take a raw-text element for one. */
const UNSURE = names("svg math select frameset noscript");
const HTML_IN_SVG = names("foreignobject desc title");
const HTML_IN_MATH = names("mi mo mn ms mtext");

type Attributes = Record<string, string>;

/** An open element, as a reader of HTML would see it. */
export interface HtmlContext {
  readonly name: string;
  readonly language: "html" | "svg" | "math";
  readonly holdsHtml: boolean;
  readonly isUnsure: boolean;
}

export const HTML_TOP: HtmlContext = { name: "", language: "html", holdsHtml: true, isUnsure: false };

export function enterHtml(parent: HtmlContext, typedName: string, attributes: Attributes): HtmlContext {
  const name = typedName.toLowerCase();
  const staysMath = parent.language === "math" && HTML_IN_MATH.has(parent.name) && /^(mglyph|malignmark)$/.test(name);
  const startsForeign =
    name === "svg" ? parent.holdsHtml || parent.name === "annotation-xml" : name === "math" && parent.holdsHtml;
  const language = startsForeign ? (name as "svg" | "math") : parent.holdsHtml && !staysMath ? "html" : parent.language;
  const holdsHtml =
    language === "html" ||
    (language === "svg" ? HTML_IN_SVG : HTML_IN_MATH).has(name) ||
    (language === "math" &&
      name === "annotation-xml" &&
      /^(text\/html|application\/xhtml\+xml)$/i.test(attributes.encoding));
  return { name, language, holdsHtml, isUnsure: parent.isUnsure || UNSURE.has(parent.name) };
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\u00A0": "&nbsp;" };
const escaped = (text: string, pattern: RegExp): string => text.replace(pattern, (character) => ESCAPES[character]);

/** Whether a reader would not find the element's end tag just after `content`. */
function breaksOut(name: string, content: string): boolean {
  if (!ENDED_BY_TAG_ALONE.has(name)) return false;
  if (new RegExp(`</${name}(?![^\\s/>])`, "i").test(content)) return true;
  // After "<!--" and "<script", the next end tag does not count.
  const comment = name === "script" ? content.indexOf("<!--", Math.max(content.lastIndexOf("-->") - 2, 0)) : -1;
  return comment >= 0 && /<script(?![^\s/>])/i.test(content.slice(comment));
}

/** Whether `text` looks like markup, in an element whose text is not escaped. */
export const holdsRawMarkup = (name: string, text: string): boolean =>
  name === "noscript" || (RAW_TEXT.has(name) && text.includes("<"));

export function doctypeToHtml(doctype: Doctype): string {
  const text = doctypeText({ ...doctype, subset: undefined });
  if (text.includes(">")) throw editError('HTML cannot hold a doctype with ">" in an identifier');
  return `<!DOCTYPE ${text}>`;
}

interface Open {
  branch: unknown[];
  next: number;
  context: HtmlContext;
  /** What was written before its content. */
  before: string;
}

/** `parsedRawTexts` came out of such elements, and so read back the same. */
export function toHtml(fragment: Tree, around: HtmlContext, parsedRawTexts?: ReadonlySet<string>): string {
  const open: Open[] = [{ branch: fragment as unknown[], next: 1, context: around, before: "" }];
  let html = "";
  for (let parent = open[0]; ; parent = open[open.length - 1]) {
    if (parent.next < parent.branch.length) {
      const child = parent.branch[parent.next++] as string | [string, Attributes | string];
      if (typeof child === "string" || typeof child[1] === "string") {
        html += leafToHtml(child as string | [string, string], parent.context, parsedRawTexts);
        continue;
      }
      const context = enterHtml(parent.context, child[0], child[1]);
      open.push({ branch: child, next: 2, context, before: html + startTag(child[0], child[1]) });
      html = "";
      continue;
    }
    if (open.length === 1) return html;
    open.pop();
    html = parent.before + html + endTag(parent, html, parsedRawTexts);
  }
}

function startTag(name: string, attributes: Attributes): string {
  if (!/^[a-z]/i.test(name)) throw editError(`HTML would read <${name}> as text: its names start with an ASCII letter`);
  let tag = `<${name}`;
  for (const key of Object.keys(attributes)) tag += ` ${key}="${escaped(attributes[key], /[&"\u00A0]/g)}"`;
  return `${tag}>`;
}

function endTag({ branch, context }: Open, content: string, parsedRawTexts?: ReadonlySet<string>): string {
  const { name } = context;
  if (context.language !== "html") return `</${branch[0]}>`;
  if (VOID.has(name)) {
    if (content !== "") throw editError(`HTML cannot hold content in <${name}>`);
    return "";
  }
  const isRisky = breaksOut(name, content) || (context.isUnsure && RAW_TEXT.has(name) && /<[a-z/!?]/i.test(content));
  if (isRisky && !parsedRawTexts?.has(content)) {
    throw editError(
      `The content of <${name}> would become markup: HTML has no way to escape "</${name}" or the like there`,
    );
  }
  return `</${branch[0]}>`;
}

function leafToHtml(
  leaf: string | [string, string],
  context: HtmlContext,
  parsedRawTexts?: ReadonlySet<string>,
): string {
  const [kind, text] = typeof leaf === "string" ? ["#cdata", leaf] : leaf;
  if (kind === "#entity") return `&${text};`;
  if (kind === "#cdata") {
    // With scripts off, a reader takes the text of <noscript> for markup.
    const isRaw = RAW_TEXT.has(context.name) || (context.name === "noscript" && parsedRawTexts?.has(text));
    return isRaw && context.language === "html" ? text : escaped(text, /[&<>\u00A0]/g);
  }
  if (kind === "#comment" ? /^-?>|--!?>/.test(text) : text.includes(">")) {
    throw editError(`In HTML, the text ${JSON.stringify(text)} would end its comment or instruction early`);
  }
  return kind === "#comment" ? `<!--${text}-->` : `<${kind} ${text}>`;
}
