import { parse } from "txml";

function visit(element, attribute, tally) {
  let text;
  let elements = 0;
  for (const child of element.children) {
    if (typeof child === "string") text ??= child;
    else {
      elements++;
      visit(child, attribute, tally);
    }
  }
  tally.add(element.tagName, text ?? "", element.attributes[attribute], elements);
}

const rootOf = (nodes) => nodes.find((node) => typeof node !== "string" && node.tagName[0] !== "?");
const count = (node) => (typeof node === "string" ? 0 : node.children.reduce((sum, child) => sum + count(child), 1));
// By default it takes some names for HTML's void elements.
const parseString = (input) => parse(input.text, { selfClosingTags: [] });

// It reads only strings, and is not charged for decoding the bytes.
export default {
  parse: parseString,
  parseString,
  count: (nodes) => count(rootOf(nodes)),
  walk: (nodes, attribute, tally) => visit(rootOf(nodes), attribute, tally),
};
