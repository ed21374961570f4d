// A node as a string, a tree or an object.
import { addon } from "./addon.js";
import type { Store } from "./handles.js";
import type { XmlNode } from "./node.js";
import { getDoctype } from "./prolog.js";
import { checkSaveOptions, type SaveOptions, writeOptionsFor } from "./save-options.js";
import { TOP } from "./store.js";
import { setOwn } from "./tape.js";
import { checkToObjectOptions, readObject, type ToObjectOptions } from "./to-object.js";
import type { Tree } from "./tree.js";
import { readFragment } from "./tree-reader.js";
import { htmlWriter, saving } from "./writers.js";

/** Takes apart the string that the addon's `attributes` describes. */
export function readAttributes(store: Store, handle: number): Record<string, string> {
  const joined = addon.attributes(store.id, handle);
  const attributes: Record<string, string> = {};
  for (let at = 0; at < joined.length; ) {
    const end = joined.indexOf("\0", at + 2);
    setOwn(
      attributes,
      store.nameOf((joined.charCodeAt(at) << 12) | joined.charCodeAt(at + 1)),
      joined.slice(at + 2, end),
    );
    at = end + 1;
  }
  return attributes;
}

export function nodeToString(store: Store, handle: number, given: SaveOptions | undefined): string {
  const options = checkSaveOptions(given);
  if (handle === TOP) return saving().saveString(store, options);
  const write = writeOptionsFor(store, handle, options);
  return addon.writeString(store.id, handle, write);
}

export function nodeToTree(node: XmlNode, store: Store, handle: number): Tree {
  const fragment = readFragment(addon.tree(store.id, handle, true), store);
  if (fragment.length === 1 && node.type === "pcdata") return "";
  return fragment.length === 2 && handle !== TOP ? fragment[1] : (fragment as Tree);
}

export function nodeToObject(node: XmlNode, store: Store, handle: number, given: ToObjectOptions | undefined): unknown {
  const options = checkToObjectOptions(given);
  if (node.type !== "element" && handle !== TOP) return node.text();
  return readObject(addon.tree(store.id, handle, false), store, options, handle === TOP);
}

export function nodeToHtml(node: XmlNode, store: Store, handle: number): string {
  if (handle === TOP) return node.nodes().reduce((html, child) => html + child.toHtml(), "");
  const { doctypeToHtml, enterHtml, HTML_TOP, toHtml } = htmlWriter();
  if (node.type === "doctype")
    return doctypeToHtml((node.parent() && getDoctype(store).doctype) ?? { name: node.name });
  const ancestors: XmlNode[] = [];
  // Text alone is escaped even if it is a script's, since we cannot know where it will be put.
  for (let parent = node.parent(); node.type === "element" && parent; parent = parent.parent()) ancestors.push(parent);
  const around = ancestors.reduceRight(
    (context, parent) => enterHtml(context, parent.name, parent.attr("encoding")),
    HTML_TOP,
  );
  return toHtml(addon.tree(store.id, handle, false), around, store);
}
