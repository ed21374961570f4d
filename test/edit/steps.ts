// Random edits, each done to a real document and to its model.
import * as xml from "luxml";
import { expect } from "vitest";
import { failureOf } from "../support/editing.js";
import * as model from "./model.js";
import { everyNode, type Model, make, place } from "./model.js";

export interface Side {
  doc: xml.XmlDocument;
  top: Model;
  /** Every node that was ever met, the removed ones too. */
  known: Model[];
  hasDefaults: boolean;
}

export type Pick = <T>(choices: readonly T[]) => T;
type Step = (side: Side, pick: Pick, other: Side) => void;

export const SUBSET = `<!ATTLIST d def CDATA "v" tok NMTOKENS #IMPLIED><!ENTITY t "t&#38;#60;"><!ENTITY m "m<b k='1'/><!--e-->n"><!ENTITY two "<a/><d><b/></d>"><!ENTITY none "">`;

const NAMES = ["a", "b", "d", "é", "__proto__"];
const URIS = ["urn:1", "urn:2", "urn:3"];
const SPACES = [" ", "\n", "\t ", "\r", "\n  "];
const TEXTS = [
  ...SPACES,
  "",
  "x",
  "a b",
  "<&>",
  "]]",
  ">",
  "]]>",
  "&t;",
  "'\"",
  "a\r\nb",
  "é€",
  "😀",
  "\u0085\u2028",
  "p:x",
];
const REMARKS = ["", "c", "<&]]>", "a\nb", "a-b ?"];

const realOf = (node: Model): xml.XmlNode => node.real as xml.XmlNode;
const elementsOf = (side: Side): Model[] => side.known.filter((node) => node.type === "element");
const isRoot = (node: Model): boolean => node.type === "element" && node.parent?.type === "document";
const holds = (node: Model, inner?: Model): boolean =>
  inner !== undefined && (inner === node || holds(node, inner.parent));

function addDefaults(side: Side, nodes: Model[]): void {
  for (const node of nodes) {
    if (side.hasDefaults && node.name === "d" && !node.attrs.has("def")) node.attrs.set("def", ["", "v"]);
  }
}

/** A name whose prefix, if it has one, is bound; and its URI. */
function nameIn(scope: Record<string, string>, pick: Pick): [string, string] {
  const prefix = pick(["", ...Object.keys(scope)]);
  return [prefix === "" ? pick(NAMES) : `${prefix}:${pick(NAMES)}`, scope[prefix] ?? ""];
}

/** Each prefix has its own local name, as two prefixes may stand for one URI. */
function attributeIn(scope: Record<string, string>, pick: Pick): [string, string] {
  const prefixed = Object.keys(scope).flatMap((prefix) => (prefix ? [`${prefix}:${prefix}k`] : []));
  const name = pick(["k", "__proto__", "def", "xml:space", ...prefixed]);
  return [name, pick(name === "xml:space" ? ["preserve", "default"] : TEXTS)];
}

function treeIn(outer: Record<string, string>, pick: Pick, depth = 0): [xml.Tree, Model] {
  const kind = pick(["element", "element", "element", "pcdata", "cdata", "comment", "pi"] as const);
  if (kind !== "element" || depth === 2) {
    const value = pick(kind === "comment" || kind === "pi" ? REMARKS : TEXTS);
    if (kind === "cdata") return [xml.cdata(value), make(kind, "", value)];
    if (kind === "comment") return [xml.comment(value), make(kind, "", value)];
    if (kind === "pi") return [xml.pi("go", value), make(kind, "go", value)];
    return [value || "x", make("pcdata", "", value || "x")];
  }
  const prefix = pick([undefined, undefined, "", "p", "q"]);
  const scope = prefix === undefined ? outer : { ...outer, [prefix]: pick(URIS) };
  const [name, uri] = nameIn(scope, pick);
  const element = make("element", name, "", uri);
  const attrs = prefix === undefined ? [] : [[prefix ? `xmlns:${prefix}` : "xmlns", scope[prefix]]];
  if (pick([false, true])) {
    const [key, value] = attributeIn(scope, pick);
    attrs.push([key, value]);
    element.attrs.set(key, [model.uriOfAttribute(key, scope), value]);
  }
  const children = Array.from({ length: pick([0, 1, 2]) }, () => treeIn(scope, pick, depth + 1));
  for (const [, child] of children) place(element, child);
  return [[name, Object.fromEntries(attrs), ...children.map(([tree]) => tree)], element];
}

const insert: Step = (side, pick, other) => {
  const how = pick(["append", "prepend", "before", "after", "replaceWith"] as const);
  const target = pick(side.known);
  const parent = how === "append" || how === "prepend" ? target : target.parent;
  const scope = parent ? realOf(parent).namespaces() : {};
  const items = Array.from({ length: pick([1, 1, 2, 3]) }, (): [xml.Item, Model] => {
    const owner = pick([side, side, other, undefined, undefined]);
    if (!owner) return treeIn(scope, pick);
    const node = pick(owner.known);
    return [realOf(node), owner === side ? node : model.copy(node)];
  });
  const call = () => realOf(target)[how](...items.map(([item]) => item));
  const nodes = items.map(([, node]) => node).filter((node, i, all) => all.lastIndexOf(node) === i);
  const isTopLevel = parent?.type === "document";
  const isRemark = (node: Model) => node.type === "comment" || node.type === "pi";
  // The rules of the top level have their own tests.
  if (isTopLevel && (!nodes.every(isRemark) || (how === "replaceWith" && !isRemark(target)))) return;
  if (!parent || (parent.type !== "element" && !isTopLevel) || nodes.some((node) => holds(node, parent))) {
    expect(failureOf(call)).toBe("ERR_XML_EDIT");
    return;
  }
  if (nodes.some((node) => isRoot(node))) return;
  const index = parent.children.indexOf(target);
  // A comment on the target's line stays there, which has its own tests.
  if (how === "after" && parent.children.slice(index + 1).find((node) => !nodes.includes(node))?.type === "comment")
    return;
  call();
  const before = how === "append" ? undefined : parent.children[how === "prepend" ? 0 : index + +(how !== "before")];
  const mark = place(parent, make("null"), before);
  if (how === "replaceWith") model.detach(target);
  for (const node of nodes) addDefaults(side, everyNode(place(parent, node, mark)));
  model.detach(mark);
};

export const STEPS: Record<string, Step> = {
  insert,
  insertAgain: insert,
  insertOnceMore: insert,
  addChild(side, pick) {
    const parent = pick(elementsOf(side));
    const [name, uri] = nameIn(realOf(parent).namespaces(), pick);
    const how = pick(["appendChild", "prependChild"] as const);
    const child = place(parent, make("element", name, "", uri), how === "appendChild" ? undefined : parent.children[0]);
    child.real = realOf(parent)[how](name);
    addDefaults(side, [child]);
  },
  remove(side, pick) {
    const node = pick(side.known);
    if (isRoot(node)) return;
    if (node.parent && pick([false, true])) realOf(node.parent).removeChild(realOf(node));
    else realOf(node).remove();
    model.detach(node);
  },
  removeByName(side, pick) {
    const parent = pick(elementsOf(side));
    const name = pick(NAMES);
    const child = parent.children.find((node) => node.name === name);
    expect(failureOf(() => realOf(parent).removeChild(name))).toBe(child ? undefined : "ERR_XML_EDIT");
    if (child) model.detach(child);
  },
  setText(side, pick) {
    const node = pick(side.known);
    const value = pick(node.type === "comment" || node.type === "pi" ? REMARKS : TEXTS);
    realOf(node).setText(value);
    model.setText(node, value);
  },
  setName(side, pick) {
    const node = pick(elementsOf(side));
    const [name, uri] = nameIn(realOf(node).namespaces(), pick);
    realOf(node).setName(name);
    if (name !== node.name) addDefaults(side, [Object.assign(node, { name, uri })]);
  },
  setAttr(side, pick) {
    const node = pick(elementsOf(side));
    const scope = realOf(node).namespaces();
    const [name, value] = attributeIn(scope, pick);
    if (pick([false, true])) realOf(node).setAttr(name, value);
    else realOf(node).setAttrs(Object.fromEntries([[name, value]]));
    node.attrs.set(name, [model.uriOfAttribute(name, scope), value]);
  },
  removeAttr(side, pick) {
    const node = pick(elementsOf(side));
    const name = pick([...node.attrs.keys(), "k"]);
    const canGo = node.attrs.has(name) && !(side.hasDefaults && node.name === "d" && name === "def");
    expect(failureOf(() => realOf(node).removeAttr(name))).toBe(canGo ? undefined : "ERR_XML_EDIT");
    if (canGo) node.attrs.delete(name);
  },
  setNamespace(side, pick) {
    const node = pick(elementsOf(side));
    const prefix = pick(["", "p", "q"]);
    const uri = pick(prefix ? URIS : ["", ...URIS]);
    const isTaken = [...node.attrs].some(([name, [own]]) => prefix && model.prefixOf(name) === prefix && own !== uri);
    expect(failureOf(() => realOf(node).setNamespace(uri, prefix))).toBe(isTaken ? "ERR_XML_EDIT" : undefined);
    if (isTaken) return;
    const name = (prefix && `${prefix}:`) + node.name.split(":").at(-1);
    node.uri = uri;
    if (name !== node.name) addDefaults(side, [Object.assign(node, { name })]);
  },
  normalize(side, pick) {
    const node = pick(side.known);
    realOf(node).normalize();
    model.normalize(node);
  },
  clone(side, pick) {
    const node = pick(side.known);
    const real = realOf(node).clone();
    expect(real.equals(realOf(node))).toBe(true);
    side.known.push(Object.assign(model.copy(node), { real }));
  },
  setDoctype(side, pick) {
    const doctype = pick([undefined, { name: "r" }, { name: "r", subset: SUBSET }]);
    side.doc.doctype = doctype;
    side.hasDefaults = doctype?.subset !== undefined;
    addDefaults(side, everyNode(side.top));
  },
  setDeclaration(side, pick) {
    side.doc.declaration = pick([undefined, { version: "1.0" }, { version: "1.0", encoding: "ISO-8859-1" }]);
  },
  refused(side, pick) {
    const real = realOf(pick(elementsOf(side)));
    const movable = realOf(pick(side.known));
    const call = pick([
      () => real.setText("a\0"),
      () => real.setAttrs({ k: "fine", "a b": "1" }),
      () => real.setName("1"),
      () => real.append(movable, ["a", ["b", xml.comment("--")]]),
    ]);
    expect(failureOf(call)).toBe("ERR_XML_EDIT");
  },
};
