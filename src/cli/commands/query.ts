import { loadAsync, parseAsync, recordsAsync, type XmlDocument, type XmlNode } from "../api.js";
import { parseHtml } from "../html/parse.js";
import { type Command, type Flags, refuseTogether, UsageError } from "./arguments.js";
import { forEachInput, type Input, inputsFor, readAll, readChunks } from "./inputs.js";
import { flush, isFull, print } from "./output.js";
import { inTermsOfFlags, reportFailure, warn } from "./status.js";
import { prepareQuery, type Query, VALUE_UNLESS_ELEMENT } from "./xpath.js";

/** Undefined for an element and for the document, which are printed as XML. */
const TEXT_OF_MATCH = `${VALUE_UNLESS_ELEMENT}[..]`;

/** A line break in text reads the same as a reference. One in a comment, CDATA or instruction has to stay. */
function onOneLine(node: XmlNode): string {
  const xml = node.toString({ raw: true, declaration: false, doctype: false });
  if (!xml.includes("\n")) return xml;
  return xml.replace(/<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|\n/gs, (found) => (found === "\n" ? "&#10;" : found));
}

function* linesFor(context: XmlNode, { text, options, isScalar }: Query, asJson: boolean): Generator<string> {
  if (isScalar) {
    // XPath has its own spelling of numbers.
    yield asJson
      ? JSON.stringify(context.xpathValue(text, options))
      : `${context.xpathValue(`string(${text})`, options)}`;
    return;
  }
  let nodes: XmlNode[] | undefined;
  for (const [index, value] of context.extract([text, TEXT_OF_MATCH], options).entries()) {
    if (value !== undefined) {
      yield asJson ? JSON.stringify(value) : `${value}`;
    } else {
      nodes ??= context.xpath(text, options);
      yield asJson ? JSON.stringify(nodes[index].toObject()) : onOneLine(nodes[index]);
    }
  }
}

async function readHtml(input: Input, encoding: string | undefined): Promise<XmlDocument> {
  const bytes = await readAll(input);
  const doc = parseHtml(bytes, { encoding }, input.name);
  // Listing the faults parses the page again, so first see whether there can be one.
  const isSuspect = doc.xpathValue("boolean(/*[contains(., '\uFFFD')] | //@*[contains(., '\uFFFD')])");
  const damage = isSuspect ? doc.errors.find(({ code }) => code === "ERR_XML_ENCODING") : undefined;
  if (damage) warn(inTermsOfFlags(damage.message));
  return doc;
}

async function readDocument(input: Input, { html, encoding }: Flags): Promise<XmlDocument> {
  if (html) return readHtml(input, encoding);
  if (input.path !== undefined) return loadAsync(input.path, { encoding });
  return parseAsync(await readAll(input), { encoding, name: input.name });
}

function readRecords(input: Input, match: string, { encoding }: Flags): AsyncIterable<XmlNode> {
  try {
    return recordsAsync(readChunks(input), match, { encoding, name: input.name });
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message.replace(/\bmatch\b/, "--records")) : error;
  }
}

export const query: Command = {
  flags: ["json", "ns", "var", "html", "records"],
  leading: ["xpath"],
  async run([xpath, ...files], flags) {
    refuseTogether(flags, "html", "records");
    const prepared = prepareQuery(xpath, flags);
    let hasMatched = false;
    await forEachInput(inputsFor(files), async (input) => {
      const contexts =
        flags.records === undefined
          ? [(await readDocument(input, flags)).node()]
          : readRecords(input, flags.records, flags);
      for await (const context of contexts) {
        for (const line of linesFor(context, prepared, flags.json === true)) {
          hasMatched = true;
          print(`${line}\n`);
          if (isFull()) await flush();
        }
        context.document().dispose();
      }
    });
    if (!hasMatched) reportFailure();
  },
};
