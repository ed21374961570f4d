// What set, insert, remove and rename share.
import { existsSync, realpathSync } from "node:fs";
import { parseAsync, type XmlDocument, type XmlNode } from "../../api.js";
import { prefixOf } from "../../convert/characters.js";
import { type Address, access } from "../../engine/handles.js";
import { lazy } from "../../lazy.js";
import { checkXPathOptions, editMatches } from "../../query/xpath.js";
import { type FlagName, type Flags, UsageError } from "./arguments.js";
import { forEachInput, inputsFor, readEditable } from "./inputs.js";
import { printXml } from "./output.js";
import { reportFailure, warn } from "./status.js";
import { prepareQuery, type Query } from "./xpath.js";

const dryRun = lazy((): typeof import("./dry-run.js") => require("./dry-run.js"));

export const EDITING_FLAGS: FlagName[] = ["dry-run", "ns", "var", "no-atomic"];

export interface Outcome {
  count: number;
  hasChanged: boolean;
  /** A last change, to the bytes that the document saves. */
  rewrite?: (saved: Buffer) => Buffer;
}

export function queryToEdit(command: string, xpath: string, flags: Flags): Query {
  const query = prepareQuery(xpath, flags);
  if (query.isScalar)
    throw new UsageError(`${command} needs a query that matches nodes, and this one computes a value`);
  return query;
}

/** As `xpathSet` and its kin, but it also says whether the file needs saving. */
export function editAll(
  doc: XmlDocument,
  edit: Parameters<typeof editMatches>[0],
  query: Query,
  value?: string,
): Outcome {
  const top = access.addressOf(doc.node()) as Address;
  return editMatches(edit, query.text, value, checkXPathOptions(query.options), top);
}

/** The library allows it, but other parsers would refuse the file. */
export function refuseUnboundPrefix(name: string, at: XmlNode, advice: string): void {
  const prefix = prefixOf(name);
  if (["", "xml", "xmlns"].includes(prefix) || Object.hasOwn(at.namespaces(), prefix)) return;
  throw new Error(`the prefix of "${name}" is not declared at ${at.path() || "the top"}; ${advice}`);
}

/** Patterns that overlap name a file twice, and it would get the edit twice. */
function eachOnce(files: string[]): string[] {
  const seen = new Set<string>();
  return files.filter((file) => file === "-" || !existsSync(file) || seen.size < seen.add(realpathSync(file)).size);
}

export async function editFiles(
  files: string[],
  flags: Flags,
  query: Query,
  edit: (doc: XmlDocument, name: string) => Outcome,
) {
  let hasMatched = false;
  await forEachInput(inputsFor(eachOnce(files)), async (input) => {
    const { path, name } = input;
    const { encoding } = flags;
    const before = await readEditable(input);
    let doc = await parseAsync(before, { preserve: true, encoding, name });
    try {
      const { count, hasChanged, rewrite } = edit(doc, name);
      if (rewrite) {
        const rewritten = rewrite(doc.saveBuffer());
        doc.dispose();
        doc = await parseAsync(rewritten, { preserve: true, encoding, name });
      }
      hasMatched ||= count > 0;
      if (count === 0) warn(`${name}: nothing matches ${query.text}`);
      if (!doc.root()) throw new Error("this would leave the file without a root element");
      if (flags["dry-run"]) await dryRun().printDiff(input, before, doc.saveBuffer(), encoding);
      else if (path === undefined) await printXml(doc.saveBuffer());
      else if (hasChanged) await doc.saveFileAsync(path, { atomic: !flags["no-atomic"] });
    } finally {
      doc.dispose();
    }
  });
  if (!hasMatched) reportFailure();
}
