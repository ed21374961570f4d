// The flags that say how XML is read, and what is said of the faults that they pass over.
import { statSync } from "node:fs";
import { catalog, load, loadAsync, type ParseOptions, parseAsync, type XmlDocument } from "../../api.js";
import { readMatch } from "../../convert/match.js";
import { createDecoder } from "../../encoding/decoders.js";
import { UTF8 } from "../../encoding/labels.js";
import { sniff } from "../../read/sniff.js";
import { type FlagName, type Flags, UsageError } from "./arguments.js";
import { type Input, readAll } from "./inputs.js";
import { inTermsOfFlags, warn } from "./status.js";

export const READING_FLAGS: FlagName[] = ["recover", "whitespace", "html-entities", "replace-invalid"];

export function parseOptionsOf(flags: Flags): ParseOptions {
  const { encoding, recover, whitespace } = flags;
  if (whitespace !== undefined && whitespace !== "all" && whitespace !== "content") {
    throw new UsageError(`--whitespace takes "all" or "content", not "${whitespace}"`);
  }
  const entities = flags["html-entities"] ? "html" : undefined;
  const resolve = flags.catalog && catalog(flags.catalog);
  return { encoding, recover, whitespace, entities, resolve, replaceInvalid: flags["replace-invalid"] };
}

export function checkMatches(flags: Flags, name: "records" | "array"): void {
  const odd = flags[name]?.find((text) => !readMatch(text));
  if (odd !== undefined)
    throw new UsageError(`expected a name, or a path such as /feed/*/item, for --${name}, not "${odd}"`);
}

const warned = new WeakSet<Input>();

/** Once for each input. */
export function warnOfFaults(doc: XmlDocument, input: Input, { recover, replaceInvalid }: ParseOptions): void {
  if (!(recover || replaceInvalid) || warned.has(input) || doc.errors.length === 0) return;
  warned.add(input);
  const more = doc.errors.length - 1;
  warn(inTermsOfFlags(doc.errors[0].message) + (more > 0 ? `\n  and ${more} more` : ""));
}

/** One that is read sooner than Node starts its threads. */
function isSmallFile(path: string): boolean {
  try {
    const status = statSync(path);
    return status.isFile() && status.size < 1 << 18;
  } catch {
    return false;
  }
}

export async function readDocument(input: Input, options: ParseOptions): Promise<XmlDocument> {
  const { path, name } = input;
  const doc = await (path === undefined
    ? parseAsync(await readAll(input), { ...options, name })
    : (isSmallFile(path) ? load : loadAsync)(path, options));
  // Those with a place are about the DTD, and harmless. The others say that a part of the file was not read.
  for (const { line, message } of doc.warnings) if (line === undefined) warn(message);
  warnOfFaults(doc, input, options);
  return doc;
}

/** With its byte-order mark. What is not valid is a lone surrogate, or in UTF-8 U+FFFD. */
export function textOf(bytes: Buffer, label: string | undefined): string {
  const { encoding } = sniff(bytes, { encoding: label });
  return encoding === UTF8 ? bytes.toString() : createDecoder(encoding)(bytes, true);
}
