// Finds the declaration of an element that is a part of a larger document.
import { localNameOf, prefixOf } from "../../convert/characters.js";
import type { XmlNode } from "../../dom/node.js";
import type { Ancestor } from "../../engine/store.js";
import { type Element, expandedName, INSTANCE_NAMESPACE, type Name, type Type } from "./components.js";
import type { Shapes } from "./shapes.js";

interface Step extends Name {
  /** The expanded name in its xsi:type. */
  type: string | undefined;
}

function stepsOf(tags: Ancestor[]): Step[] {
  const uris = new Map<string, string>();
  const resolve = (name: string): Name => ({ uri: uris.get(prefixOf(name)) ?? "", local: localNameOf(name) });
  return tags.map(({ name, attrs }) => {
    const keys = Object.keys(attrs);
    for (const key of keys) if (key === "xmlns" || key.startsWith("xmlns:")) uris.set(key.slice(6), attrs[key]);
    const typeKey = keys.find((key) => key.endsWith(":type") && uris.get(prefixOf(key)) === INSTANCE_NAMESPACE);
    return { ...resolve(name), type: typeKey && expandedName(resolve(attrs[typeKey].trim())) };
  });
}

function childOf(shapes: Shapes, parent: Type | undefined, { uri, local }: Name): Element | undefined {
  const members = parent && shapes.of(parent).members;
  for (const key of [local, `{${uri}}${local}`]) {
    const element = members?.get(key)?.places[0].element;
    if (element?.uri === uri) return element;
  }
  return shapes.elements.get(expandedName({ uri, local }));
}

/**
 * Follows the declarations down from the outermost ancestor, those of a record included. Ancestors that the schema does
 * not know, such as a SOAP envelope, are passed over. Undefined unless the element's own declaration is a local one.
 */
export function localDeclarationOf(node: XmlNode, getShapes: () => Shapes): Element | undefined {
  const lineage: XmlNode[] = [];
  for (let at: XmlNode | undefined = node; at?.type === "element"; at = at.parent()) lineage.push(at);
  const isInDocument = lineage.at(-1)?.parent() !== undefined;
  const outside = isInDocument ? node.document().ancestors : [];
  if (lineage.length + outside.length < 2) return undefined;

  const shapes = getShapes();
  let element: Element | undefined;
  let type: Type | undefined;
  for (const step of stepsOf([
    ...outside,
    ...lineage.reverse().map((one) => ({ name: one.name, attrs: one.attrs() })),
  ])) {
    element = childOf(shapes, type, step);
    type = (step.type !== undefined && shapes.types.get(step.type)) || element?.type;
  }
  return element?.isGlobal ? undefined : element;
}
