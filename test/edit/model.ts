// A tree of plain objects that does each edit in the simplest way. As in the DOM, each name holds its own URI.
import type * as xml from "luxml";

export interface Model {
  type: xml.NodeType;
  name: string;
  uri: string;
  value: string;
  /** By name, the URI and the value. Namespace declarations are left out. */
  attrs: Map<string, [string, string]>;
  children: Model[];
  parent?: Model;
  /** White space from a preserved source, which is saved as typed even where a reader then drops it. */
  isTyped?: boolean;
  /** The node that this stands for, once the two have been compared. */
  real?: xml.XmlNode;
}

export const make = (type: xml.NodeType, name = "", value = "", uri = ""): Model => ({
  type,
  name,
  uri,
  value,
  attrs: new Map(),
  children: [],
});

export const isText = (node: Model): boolean => node.type === "pcdata" || node.type === "cdata";
export const isBlank = (text: string): boolean => /^[ \t\r\n]*$/.test(text);
export const isProlog = ({ type }: { type: xml.NodeType }): boolean => type === "declaration" || type === "doctype";
export const prefixOf = (name: string): string => (name.includes(":") ? name.split(":")[0] : "");
export const everyNode = (node: Model): Model[] => [node, ...node.children.flatMap(everyNode)];

export function uriOfAttribute(name: string, scope: Record<string, string>): string {
  const prefix = prefixOf(name);
  return prefix === "xml" ? "http://www.w3.org/XML/1998/namespace" : prefix === "" ? "" : scope[prefix];
}

/** Reads a real tree, but for its declaration and doctype. */
export function modelOf(real: xml.XmlNode): Model {
  const isParent = real.type === "element" || real.type === "document";
  const node = make(real.type, real.name, isParent ? "" : real.value, real.namespaceUri);
  node.real = real;
  for (const [name, value] of Object.entries(real.attrs())) {
    if (!name.startsWith("xmlns")) node.attrs.set(name, [uriOfAttribute(name, real.namespaces()), value]);
  }
  for (const child of real.nodes()) if (!isProlog(child)) place(node, modelOf(child));
  return node;
}

export function detach(node: Model): void {
  node.parent?.children.splice(node.parent.children.indexOf(node), 1);
  node.parent = undefined;
}

export function place(parent: Model, node: Model, before?: Model): Model {
  detach(node);
  parent.children.splice(before ? parent.children.indexOf(before) : parent.children.length, 0, node);
  node.parent = parent;
  return node;
}

export function copy(node: Model): Model {
  const made: Model = { ...node, attrs: new Map(node.attrs), children: [], parent: undefined, real: undefined };
  for (const child of node.children) place(made, copy(child));
  return made;
}

/** The children that are text, in runs that end at each child that `ends` accepts. */
function runsOf(parent: Model, ends: (child: Model) => boolean): Model[][] {
  const runs: Model[][] = [[]];
  for (const child of parent.children) {
    if (isText(child)) runs[runs.length - 1].push(child);
    else if (ends(child)) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

function firstRun(element: Model): Model[] {
  const runs = runsOf(element, (child) => child.type === "element");
  return runs.find((run) => run.some((text) => !isBlank(text.value))) ?? runs[0] ?? [];
}

const joined = (run: Model[]): string => run.map((text) => text.value).join("");

export const textOf = (node: Model): string => (node.type === "element" ? joined(firstRun(node)) : node.value);

export function setText(node: Model, value: string): void {
  if (node.type !== "element") {
    node.value = value;
    return;
  }
  const [first = place(node, make("pcdata")), ...rest] = firstRun(node);
  rest.forEach(detach);
  if (value === "" && first.type === "pcdata") detach(first);
  else first.value = value;
}

export function normalize(top: Model): void {
  for (const run of everyNode(top).flatMap((parent) => runsOf(parent, () => true))) {
    const keepsFirst = run.length === 1 || run[0].type === "pcdata";
    const text = keepsFirst ? run[0] : place(run[0].parent as Model, make("pcdata"), run[0]);
    const value = joined(run);
    text.value = value;
    for (const other of run) if (other !== text) detach(other);
    if (value === "" && text.type === "pcdata") detach(text);
  }
}

/** What a reader can tell apart: adjacent text and CDATA are one string. `clean` may change each. */
export function meaningOf(node: Model, clean = (text: string) => text): unknown[] {
  const content: unknown[] = [];
  let text = "";
  for (const child of node.children) {
    if (isText(child)) {
      text += child.value;
    } else {
      content.push(clean(text), meaningOf(child, clean));
      text = "";
    }
  }
  return [node.type, node.name, node.uri, node.value, [...node.attrs].sort(), ...content, clean(text)];
}
