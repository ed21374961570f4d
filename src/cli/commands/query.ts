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
    ...READING_FLAGS,
  ],
  leading: ["xpath"],
  async run([xpath, ...files], flags) {
    refuseTogether(flags, "html", "records");
    checkMatches(flags, "records");
    const options = parseOptionsOf(flags);
    const prepared = prepareQuery(xpath, flags);
    const { header, lines } = printerFor(prepared, flags);
    const inputs = inputsFor(files);
    let hasMatched = false;
    if (header !== undefined) print(`${header}\n`);
    await forEachInput(inputs, async (input) => {
      for await (const context of await contextsIn(input, flags, options)) {
        if (flags.records) warnOfFaults(context.document(), input, options);
        const isListed = flags["files-with-matches"] && context.xpathValue(`boolean(${xpath})`, prepared.options);
        for (const line of !flags["files-with-matches"] ? lines(context, input.name) : isListed ? [input.name] : []) {
          hasMatched = true;
          print(`${line}\n`);
          if (isFull()) await flush();
        }
        context.document().dispose();
        if (isListed) break;
      }
    });
    if (!hasMatched) reportFailure();
  },
};
