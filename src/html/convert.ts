// Turns parse5's tree into ours.
import type { DefaultTreeAdapterTypes as Html } from "parse5";
import type { Tree } from "../convert/tree.js";
import type { StepWriter } from "../edit/step-writer.js";
import { Step } from "../engine/numbers.js";
import { setOwn } from "../engine/tape.js";
import { holdsRawMarkup, rawTextKey } from "../write/html.js";

const HTML_NAMESPACE: string = "http://www.w3.org/1999/xhtml";

const childrenOf = (element: Html.Element): Html.ChildNode[] =>
  ((element as Html.Template).content ?? element).childNodes;

const nameOf = ({ prefix, name }: Html.Element["attrs"][number]): string => (prefix ? `${prefix}:${name}` : name);

interface Visitor {
  open(element: Html.Element): void;
  close(): void;
  text(text: string, parent: Html.ParentNode | null): void;
  comment(text: string): void;
}

/** Keeps its own stack, so any depth will do. */
export function visitAll(nodes: Html.ChildNode[], visitor: Visitor): void {
  const lists: Html.ChildNode[][] = [];
  const indexes: number[] = [];
  for (let list = nodes, index = 0; ; ) {
    if (index === list.length) {
      if (lists.length === 0) return;
      visitor.close();
      list = lists.pop() as Html.ChildNode[];
      index = indexes.pop() as number;
      continue;
    }
    const node = list[index++];
    if (node.nodeName === "#text") visitor.text((node as Html.TextNode).value, node.parentNode);
    else if (node.nodeName === "#comment") visitor.comment((node as Html.CommentNode).data);
    else if ("tagName" in node) {
      visitor.open(node);
      lists.push(list);
      indexes.push(index);
      list = childrenOf(node);
      index = 0;
    }
  }
}

/** Also collects the texts that `toHtml` would not write as they are, had the parser not found them so. */
export function writeNodes(nodes: Html.ChildNode[], writer: StepWriter, rawTexts: Set<string>): void {
  visitAll(nodes, {
    open({ tagName, attrs }) {
      writer.open(tagName, attrs.length);
      for (const attribute of attrs) {
        writer.text(nameOf(attribute));
        writer.text(attribute.value);
      }
    },
    close: () => writer.word(Step.close),
    text(text, parent) {
      writer.leaf(Step.text, text);
      const name = parent?.nodeName ?? "";
      const isRaw = holdsRawMarkup(name, text) && (parent as Html.Element).namespaceURI === HTML_NAMESPACE;
      if (isRaw) rawTexts.add(rawTextKey(name, text));
    },
    comment: (text) => writer.leaf(Step.comment, text),
  });
}

export function toFragment(nodes: Html.ChildNode[]): Tree {
  const open: unknown[][] = [["#fragment"]];
  const add = (child: unknown): unknown => open[open.length - 1].push(child);
  visitAll(nodes, {
    open({ tagName, attrs }) {
      const attributes = {};
      for (const attribute of attrs) setOwn(attributes, nameOf(attribute), attribute.value);
      const element = [tagName, attributes];
      add(element);
      open.push(element);
    },
    close: () => open.pop(),
    text: add,
    comment: (text) => add(["#comment", text]),
  });
  return open[0] as Tree;
}
