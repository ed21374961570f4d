import { parse } from "parse5";

const count = (node) => (node.childNodes ?? []).reduce((sum, child) => sum + count(child), node.tagName ? 1 : 0);

export default { parseHtml: (input) => parse(input.text), count };
