import { type ParseOptions, recordsAsync, type XmlDocument, type XmlNode } from "../../api.js";
import { lazy } from "../../lazy.js";
import { type Command, type Flags, refuseTogether } from "../shell/arguments.js";
import { forEachInput, type Input, inputsFor, readAll, readChunks } from "../shell/inputs.js";
import { printerFor } from "../shell/matches.js";
import { flush, isFull, print } from "../shell/output.js";
import { checkMatches, parseOptionsOf, READING_FLAGS, readDocument, warnOfFaults } from "../shell/reading.js";
import { inTermsOfFlags, reportFailure, warn } from "../shell/status.js";
import { prepareQuery } from "../shell/xpath.js";

const html = lazy((): typeof import("../../html/parse.js") => require("../../html/parse.js"));

const items = lazy((): typeof import("../shell/items.js") => require("../shell/items.js"));

async function readHtml(input: Input, encoding: string | undefined): Promise<XmlDocument> {
  const doc = html().parseHtml(await readAll(input), { encoding }, input.name);
  // Listing the faults parses the page again, so first see whether there can be one.
  const isSuspect = doc.xpathValue("boolean(/*[contains(., '\uFFFD')] | //@*[contains(., '\uFFFD')])");
  const damage = isSuspect ? doc.errors.find(({ code }) => code === "ERR_XML_ENCODING") : undefined;
  if (damage) warn(inTermsOfFlags(damage.message));
  return doc;
}

async function contextsIn(
  input: Input,
  flags: Flags,
  options: ParseOptions,
): Promise<AsyncIterable<XmlNode> | XmlNode[]> {
  if (flags.records) return recordsAsync(readChunks(input), flags.records, { ...options, name: input.name });
  return [(await (flags.html ? readHtml(input, flags.encoding) : readDocument(input, options))).node()];
}

interface Search {
  header: string | undefined;
  /** With --files-with-matches, the input's name if it matches. */
  lines(context: XmlNode, input: Input): Iterable<string>;
}

function searchFor(xpath: string, flags: Flags, { resolve }: ParseOptions): Search {
  if (flags.xpath3) {
    const later = new (items().ItemQuery)(xpath, flags, resolve);
    return { header: later.header, lines: (context, input) => later.lines(context, [input]) };
  }
  const prepared = prepareQuery(xpath, flags);
  const { header, lines } = printerFor(prepared, flags);
  if (!flags["files-with-matches"]) return { header, lines: (context, { name }) => lines(context, name) };
  return {
    header,
    lines: (context, { name }) => (context.xpathValue(`boolean(${xpath})`, prepared.options) ? [name] : []),
  };
}

/** Gives whether there was any. */
async function printLines(lines: Iterable<string>): Promise<boolean> {
  let hasPrinted = false;
  for (const line of lines) {
    hasPrinted = true;
    print(`${line}\n`);
    if (isFull()) await flush();
  }
  return hasPrinted;
}

/** A result from only some of the files would be wrong, so there is none unless all were read. */
async function queryTogether(xpath: string, inputs: Input[], flags: Flags, options: ParseOptions): Promise<void> {
  for (const other of ["records", "with-filename", "files-with-matches"] as const)
    refuseTogether(flags, "together", other);
  const later = new (items().ItemQuery)(xpath, flags, options.resolve);
  const documents: XmlNode[] = [];
  await forEachInput(inputs, async (input) => {
    for await (const document of await contextsIn(input, flags, options)) documents.push(document);
  });
  if (documents.length < inputs.length) return;
  if (later.header !== undefined) print(`${later.header}\n`);
  if (!(await printLines(later.lines(undefined, inputs, documents)))) reportFailure();
}

export const query: Command = {
  flags: [
    "json",
    "ordered",
    "csv",
    "field",
    "with-filename",
    "files-with-matches",
    "records",
    "html",
    "ns",
    "var",
    "xpath3",
    "together",
    "catalog",
    ...READING_FLAGS,
  ],
  leading: ["xpath"],
  async run([xpath, ...files], flags) {
    refuseTogether(flags, "html", "records");
    checkMatches(flags, "records");
    const options = parseOptionsOf(flags);
    if (flags.together) return queryTogether(xpath, inputsFor(files), flags, options);
    const { header, lines } = searchFor(xpath, flags, options);
    const inputs = inputsFor(files);
    let hasMatched = false;
    if (header !== undefined) print(`${header}\n`);
    await forEachInput(inputs, async (input) => {
      for await (const context of await contextsIn(input, flags, options)) {
        if (flags.records) warnOfFaults(context.document(), input, options);
        const hasLines = await printLines(lines(context, input));
        hasMatched ||= hasLines;
        context.document().dispose();
        if (hasLines && flags["files-with-matches"]) break;
      }
    });
    if (!hasMatched) reportFailure();
  },
};
