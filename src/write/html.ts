// Writes a tree as HTML, by the standard's rules for serialising fragments.
import type { Tape } from "../../types/addon.js";
import { joinPieces, type Piece, readPieces } from "../convert/references.js";
import { type Doctype, doctypeText, getDoctype } from "../edit/prolog.js";
import { addon, copyOf, shared } from "../engine/addon.js";
import { editError } from "../engine/error.js";
import {
  NAME_SHIFT,
  NODE_TYPES,
  Relation,
  STEP_BITS,
  STEP_MASK,
  Step,
  TapeUse,
  TOP,
  TYPE_MASK,
} from "../engine/numbers.js";
import type { Store } from "../engine/store.js";
import { TapeReader } from "../engine/tape.js";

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

type Attribute = [name: string, value: string];

/** An open element, as a reader of HTML would see it. */
interface HtmlContext {
  readonly name: string;
  readonly language: "html" | "svg" | "math";
  readonly holdsHtml: boolean;
  readonly isUnsure: boolean;
  /** Inside SVG's or MathML's <style>, <title> or the like, which a reader may take for HTML's. */
  readonly isInLookalike: boolean;
}

const HTML_TOP: HtmlContext = {
  name: "",
  language: "html",
  holdsHtml: true,
  isUnsure: false,
  isInLookalike: false,
};

/** `encoding` is the element's attribute of that name. */
function enterHtml(parent: HtmlContext, typedName: string, encoding = ""): HtmlContext {
  // Not toLowerCase alone, which makes a "k" of the Kelvin sign.
  const name = typedName.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  const staysMath = parent.language === "math" && HTML_IN_MATH.has(parent.name) && /^(mglyph|malignmark)$/.test(name);
  const startsForeign =
    name === "svg" ? parent.holdsHtml || parent.name === "annotation-xml" : name === "math" && parent.holdsHtml;
  const language = startsForeign ? (name as "svg" | "math") : parent.holdsHtml && !staysMath ? "html" : parent.language;
  const holdsHtml =
    language === "html" ||
    (language === "svg" ? HTML_IN_SVG : HTML_IN_MATH).has(name) ||
    (language === "math" && name === "annotation-xml" && /^(text\/html|application\/xhtml\+xml)$/i.test(encoding));
  const isUnsure = parent.isUnsure || UNSURE.has(parent.name);
  const isInLookalike = parent.isInLookalike || (language !== "html" && ENDED_BY_TAG_ALONE.has(name));
  return { name, language, holdsHtml, isUnsure, isInLookalike };
}

/** After these, a reader passes over most start tags, and so would read raw text as markup. */
const hidesLaterTags = (element: HtmlContext, parent: HtmlContext): boolean =>
  element.name === "frameset" || (element.name === "col" && parent.name === "template");

const LOOKALIKE_END = new RegExp(`</(${[...ENDED_BY_TAG_ALONE].join("|")})(?![^\\s/>])`, "i");
const mayEndAncestor = (text: string, around: HtmlContext): boolean => around.isInLookalike && LOOKALIKE_END.test(text);

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\u00A0": "&nbsp;" };
const escaped = (text: string, pattern: RegExp): string => text.replace(pattern, (character) => ESCAPES[character]);
const escapedValue = (text: string): string => escaped(text, /[&"<>\u00A0]/g);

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

/** A text that is harmless in <xmp> may end a <script>. */
export const rawTextKey = (name: string, text: string): string => `${name} ${text}`;

function doctypeToHtml(doctype: Doctype): string {
  const text = doctypeText({ ...doctype, subset: undefined });
  if (text.includes(">")) throw editError('HTML cannot hold a doctype with ">" in an identifier');
  return `<!DOCTYPE ${text}>`;
}

interface Open {
  typedName: string;
  context: HtmlContext;
  /** What was written before its content. */
  before: string;
  childCount: number;
  lastText: string | undefined;
}

/** Reads the tape itself, since a Tree's object would put an attribute named "1" first. */
function toHtml(tape: Tape, around: HtmlContext, source: Store): string {
  const reader = new TapeReader(tape);
  const parsedRawTexts = source.facts?.parsedRawTexts;
  const ancestors: Open[] = [];
  let parent: Open = { typedName: "", context: around, before: "", childCount: 0, lastText: undefined };
  let html = "";
  const spelt = new Map<string, Piece[]>();

  const open = (typedName: string): void => {
    const attributes = Array.from(
      { length: reader.word() },
      (): Attribute => [source.nameOf(reader.word()), reader.text()],
    );
    const context = enterHtml(parent.context, typedName, attributes.find(([name]) => name === "encoding")?.[1]);
    const before = html + startTag(typedName, attributes, spelt);
    if (spelt.size > 0) spelt.clear();
    ancestors.push(parent);
    parent = { typedName, context, before, childCount: 0, lastText: undefined };
    html = "";
  };
  const text = (value: string): void => {
    const { name, language } = parent.context;
    parent.lastText = value;
    html += language === "html" && RAW_TEXT.has(name) ? value : escaped(value, /[&<>\u00A0]/g);
  };
  const close = (): void => {
    const closed = parent;
    html = closed.before + contentAndEndTag(closed, html, parsedRawTexts);
    parent = ancestors.pop() as Open;
    if (hidesLaterTags(closed.context, parent.context)) parent.context = { ...parent.context, isUnsure: true };
  };

  while (reader.hasMore()) {
    const word = reader.word();
    const step = word & STEP_MASK;
    if (step === Step.close) {
      close();
      continue;
    }
    if (step === Step.references) {
      spelt.set(source.nameOf(word >>> STEP_BITS), readPieces(reader));
      continue;
    }
    parent.childCount++;
    if (step === Step.open || step === Step.leaf) open(source.nameOf(word >>> STEP_BITS));
    else if (step === Step.text || step === Step.cdata) text(reader.text());
    else if (step === Step.comment) html += commentToHtml(reader.text(), parent.context);
    else if (step === Step.pi) html += piToHtml(source.nameOf(word >>> STEP_BITS), reader.text(), parent.context);
    else html += `&${reader.text()};`;
    if (step === Step.leaf) {
      parent.childCount = 1;
      text(reader.text());
      close();
    }
  }
  return html;
}

function startTag(name: string, attributes: Attribute[], spelt: Map<string, Piece[]>): string {
  if (!/^[a-z]/i.test(name)) throw editError(`HTML would read <${name}> as text: its names start with an ASCII letter`);
  let tag = `<${name}`;
  for (const [key, value] of attributes) {
    const pieces = spelt.get(key);
    tag += ` ${key}="${pieces ? joinPieces(pieces, escapedValue) : escapedValue(value)}"`;
  }
  return `${tag}>`;
}

function contentAndEndTag(element: Open, content: string, parsedRawTexts?: ReadonlySet<string>): string {
  const { typedName, context, childCount, lastText } = element;
  const { name } = context;
  const endTag = `</${typedName}>`;
  if (context.language !== "html") return content + endTag;
  if (VOID.has(name)) {
    if (content !== "") throw editError(`HTML cannot hold content in <${name}>`);
    return "";
  }
  // What a parser found in such an element reads back the same, unless something was added to it.
  if (childCount === 1 && lastText !== undefined && holdsRawMarkup(name, lastText)) {
    if (parsedRawTexts?.has(rawTextKey(name, lastText))) return lastText + endTag;
  }
  if (breaksOut(name, content) || (context.isUnsure && RAW_TEXT.has(name) && /<[a-z/!?]/i.test(content))) {
    throw editError(
      `The content of <${name}> would become markup: HTML has no way to escape "</${name}" or the like there`,
    );
  }
  return content + endTag;
}

const endsEarly = (what: string, text: string): Error =>
  editError(`In HTML, the text ${JSON.stringify(text)} would end its ${what} early`);

function commentToHtml(text: string, around: HtmlContext): string {
  if (/^-?>|--!?>/.test(text) || mayEndAncestor(text, around)) throw endsEarly("comment", text);
  return `<!--${text}-->`;
}

function piToHtml(target: string, text: string, around: HtmlContext): string {
  if (text.includes(">") || mayEndAncestor(text, around)) throw endsEarly("instruction", text);
  return `<?${target} ${text}>`;
}

/** What a reader of HTML would have open around an element. */
function contextAround(store: Store, handle: number): HtmlContext {
  const ancestors: [handle: number, info: number][] = [];
  for (let at = handle; addon.relative(store.id, at, Relation.parent, undefined) !== 0; at = shared[0]) {
    ancestors.push([shared[0], shared[1]]);
  }
  return ancestors.reduceRight(
    (context, [at, info]) =>
      enterHtml(context, store.nameOf(info >>> NAME_SHIFT), addon.attribute(store.id, at, "encoding")),
    HTML_TOP,
  );
}

export function nodeToHtml(store: Store, handle: number): string {
  if (handle === TOP) {
    const handles = copyOf(addon.nodes(store.id, TOP)).filter((_, index) => index % 2 === 0);
    return handles.reduce((html, child) => html + nodeToHtml(store, child), "");
  }
  addon.describe(store.id, handle);
  const info = shared[1];
  const type = NODE_TYPES[info & TYPE_MASK];
  if (type === "doctype") {
    const isInDocument = addon.relative(store.id, handle, Relation.parent, undefined) !== 0;
    return doctypeToHtml((isInDocument && getDoctype(store).doctype) || { name: store.nameOf(info >>> NAME_SHIFT) });
  }
  // Text alone is escaped even if it is a script's, since we cannot know where it will be put.
  const around = type === "element" ? contextAround(store, handle) : HTML_TOP;
  return toHtml(addon.tree(store.id, handle, TapeUse.html), around, store);
}
