import { loadAsync, parseAsync, type XmlDocument, type XmlNode } from "../api.js";
import { type Command, UsageError } from "./arguments.js";
import { forEachInput, inputsFor, readAll } from "./inputs.js";
import { printBytes } from "./output.js";
import { reportFailure, warn } from "./status.js";
import { prepareQuery, type Query, VALUE_UNLESS_ELEMENT } from "./xpath.js";

const FACTS = {
  name: "name()",
  old: VALUE_UNLESS_ELEMENT,
  isNamespace: "not(self::*) and count(. | ../namespace::*) = count(../namespace::*)",
} as const;

const isText = (node: XmlNode | undefined): boolean => node?.type === "pcdata" || node?.type === "cdata";

/** Adjacent text and CDATA are one match, of which `first` is only a part. */
function removeRestOfRun(first: XmlNode): void {
  const siblings = first.parent()?.nodes() ?? [];
  for (let at = siblings.indexOf(first) + 1; isText(siblings[at]); at++) siblings[at].remove();
}

/** A match that already has the value is left as it is spelt. */
function setMatches(doc: XmlDocument, { text, options }: Query, value: string): "no match" | "same" | "changed" {
  const nodes = doc.xpath(text, options);
  let outcome: "same" | "changed" = "same";
  for (const [index, { name, old, isNamespace }] of doc.extract([text, FACTS], options).entries()) {
    const node = nodes[index];
    if (node.type === "document" || isNamespace) {
      throw new Error(`the query matches ${isNamespace ? "a namespace node" : "the document"}, which cannot be set`);
    }
    if ((old ?? node.text()) === value) continue;
    // Text beside its children would make all their white space text too.
    if (old === undefined && node.text().trim() === "" && node.children().length > 0) {
      throw new Error(`the query matches <${node.name}>, which holds elements and no text; match the one to set`);
    }
    outcome = "changed";
    if (node.type === "element" && old !== undefined) {
      node.setAttr(name, value);
    } else {
      if (isText(node) && node.text() !== old) removeRestOfRun(node);
      node.setText(value);
    }
  }
  return nodes.length === 0 ? "no match" : outcome;
}

export const set: Command = {
  flags: ["ns", "var", "no-atomic"],
  leading: ["xpath", "value"],
  async run([xpath, value, ...files], flags) {
    if (files.length > 1) throw new UsageError(`set takes one file, not ${files.length}; quote a value with spaces`);
    const query = prepareQuery(xpath, flags);
    if (query.isScalar) throw new UsageError("set needs a query that matches nodes, and this one computes a value");
    await forEachInput(inputsFor(files), async (input) => {
      const { path, name } = input;
      const options = { preserve: true, encoding: flags.encoding, name };
      const doc = await (path === undefined ? parseAsync(await readAll(input), options) : loadAsync(path, options));
      const outcome = setMatches(doc, query, value);
      if (outcome === "no match") {
        reportFailure();
        warn(`${name}: nothing matches ${xpath}`);
      }
      if (path === undefined) await printBytes(doc.saveBuffer());
      else if (outcome === "changed") await doc.saveFileAsync(path, { atomic: !flags["no-atomic"] });
    });
  },
};
