import { type XmlDocument, XmlError, type XmlNode } from "../../api.js";
import { declaredPrefixOf, isQualifiedName, localNameOf, prefixOf } from "../../convert/characters.js";
import { type Command, UsageError } from "../shell/arguments.js";
import { EDITING_FLAGS, editAll, editFiles, type Outcome, queryToEdit, refuseUnboundPrefix } from "../shell/editing.js";
import { warn } from "../shell/status.js";
import type { Query } from "../shell/xpath.js";

/** A path, cut before its last steps that are plain names. */
interface Creation {
  start: string;
  elements: string[];
  attribute: string | undefined;
}

function creationFor(path: string): Creation {
  const steps = path
    .trim()
    .replace(/\/text\(\)$/, "")
    .split("/");
  const attribute =
    steps.at(-1)?.startsWith("@") && isQualifiedName(steps.at(-1)?.slice(1) as string)
      ? steps.pop()?.slice(1)
      : undefined;
  const elements: string[] = [];
  // The root cannot be made, and after "//" nothing says where.
  while (steps.length > 1 && steps.at(-2) !== "" && isQualifiedName(steps.at(-1) as string)) {
    elements.unshift(steps.pop() as string);
  }
  const start = steps.join("/");
  const outline = start.replace(/"[^"]*"|'[^']*'/g, "");
  const isUnion = outline.split("|").some((_, at, parts) => {
    const before = parts.slice(0, at).join("");
    return at > 0 && before.split(/[[(]/).length === before.split(/[\])]/).length;
  });
  if (isUnion || start === "" || start.endsWith("/")) {
    throw new UsageError(`--create needs one path that says where, such as /a/b/c or //b/@c, not ${path}`);
  }
  return { start, elements, attribute };
}

/** How the document spells the name that a step means there, and the declaration that this needs, if any. */
function spell(step: string, at: XmlNode, { options }: Query, isAttribute: boolean): [string, Record<string, string>] {
  const prefix = prefixOf(step);
  const isUnbound = prefix === "xml" || prefix === "xmlns" || (isAttribute && prefix === "");
  if (!options?.namespaces || isUnbound) {
    refuseUnboundPrefix(step, at, "bind it with --ns");
    return [step, {}];
  }
  const uri = options.namespaces[prefix] ?? "";
  const inScope = { "": "", ...at.namespaces() };
  const [own] = Object.entries(inScope).find(([other, bound]) => bound === uri && !(isAttribute && other === "")) ?? [];
  if (own !== undefined) return [own === "" ? localNameOf(step) : `${own}:${localNameOf(step)}`, {}];
  if (isAttribute && Object.hasOwn(inScope, prefix)) {
    throw new Error(`the prefix "${prefix}" has another meaning at ${at.path()}; give --ns another`);
  }
  return [step, { [prefix === "" ? "xmlns" : `xmlns:${prefix}`]: uri }];
}

/** Gives the number of places that it changed. */
function createMissing(
  doc: XmlDocument,
  query: Query,
  { start, elements, attribute }: Creation,
  value: string,
): number {
  let count = 0;
  let nodes = doc.xpath(`(${start})/self::*`, query.options);
  for (const step of elements) {
    nodes = nodes.flatMap((parent) => {
      const found = parent.xpath(step, query.options);
      if (found.length > 0) return found;
      count++;
      return parent
        .append(spell(step, parent, query, false))
        .children()
        .slice(-1);
    });
  }
  for (const node of attribute === undefined ? [] : nodes) {
    const step = attribute as string;
    // XPath does not see a declaration as an attribute.
    if (declaredPrefixOf(step) === undefined && node.xpathOne(`@${step}`, query.options)) continue;
    const [name, declaration] = spell(step, node, query, true);
    node.setAttrs({ ...declaration, [name]: value });
    count++;
  }
  for (const node of attribute === undefined ? nodes : []) {
    if (node.nodes().length > 0 || value === "") continue;
    node.setText(value);
    count++;
  }
  return count;
}

const HOLDS_MARKUP = "self::*[node()[not(self::text())]]";

/** An element that holds only text is set as usual, and so keeps its CDATA section. */
function setWhole(doc: XmlDocument, query: Query, value: string): Outcome {
  const elements = doc.xpath(`(${query.text})/${HOLDS_MARKUP}`, query.options);
  const others = editAll(doc, "setMatches", { ...query, text: `(${query.text})[not(${HOLDS_MARKUP})]` }, value);
  for (const element of elements) element.replaceChildren(value);
  return { count: others.count + elements.length, hasChanged: others.hasChanged || elements.length > 0 };
}

const withoutSpace = (text: string): string => text.replace(/[ \t\r\n]+/g, "");

function setFirstText(doc: XmlDocument, query: Query, value: string, name: string): Outcome {
  const branches = doc.xpath(`(${query.text})/self::*[*]`, query.options);
  const partial = branches.filter((element) => withoutSpace(element.textContent()) !== withoutSpace(element.text()));
  try {
    const outcome = editAll(doc, "setMatches", query, value);
    if (partial.length > 0) {
      const more = partial.length > 1 ? ` and ${partial.length - 1} more` : "";
      warn(`${name}: only the first run of text was set in ${partial[0].path()}${more}; --whole replaces all of it`);
    }
    return outcome;
  } catch (error) {
    if (error instanceof XmlError && error.message.endsWith("match the one to set"))
      error.message += ", or use --whole";
    throw error;
  }
}

export const set: Command = {
  flags: ["create", "whole", ...EDITING_FLAGS],
  leading: ["xpath", "value"],
  async run([xpath, value, ...files], flags) {
    const query = queryToEdit("set", xpath, flags);
    const creation = flags.create ? creationFor(xpath) : undefined;
    await editFiles(files, flags, query, (doc, name) => {
      const created = creation ? createMissing(doc, query, creation, value) : 0;
      const { count, hasChanged } = flags.whole ? setWhole(doc, query, value) : setFirstText(doc, query, value, name);
      return { count: count + created, hasChanged: hasChanged || created > 0 };
    });
  },
};
