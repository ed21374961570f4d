// Compiles a query, or finds it compiled, and runs it.
import type { Resource, StaticContext } from "../../types/addon.js";
import { XmlDocument } from "../dom/document.js";
import { XmlNode } from "../dom/node.js";
import { addon } from "../engine/addon.js";
import { TapeReader } from "../engine/tape.js";
import { readSequence, ValueWriter } from "./crossing.js";
import { Host, type HostOptions, stamp } from "./host.js";
import { type Item, XmlAttribute } from "./items.js";
import type { CheckedOptions } from "./options.js";
import { Trees } from "./trees.js";
import "./wasm-part.js";

/** With what only the command line, stylesheets and the test suites set. */
export interface Settings extends CheckedOptions, Pick<HostOptions, "collections"> {
  dialect?: Pick<StaticContext, "collation" | "decimalFormats" | "isCompatible" | "isOptimised">;
}

const MOST_QUERIES = 256;
const MOST_CHARACTERS = 1 << 18;
/** The latest used comes last. */
const compiled = new Map<string, Resource>();
let characters = 0;

export function compiledQuery(query: string, context: StaticContext): Resource {
  const key = JSON.stringify(context) + query;
  const resource = compiled.get(key) ?? addon.compileXPath(query, context, stamp);
  if (!compiled.delete(key)) characters += key.length;
  for (const [oldKey, old] of compiled) {
    if (compiled.size < MOST_QUERIES && characters <= MOST_CHARACTERS) break;
    compiled.delete(oldKey);
    characters -= oldKey.length;
    // A run that is under way keeps its own hold on it.
    addon.close(old);
  }
  compiled.set(key, resource);
  return resource;
}

/** The declarations on the root element of the context. */
export function namespacesAround(context: unknown): [string, string][] {
  let top =
    context instanceof XmlAttribute ? context.parent() : context instanceof XmlDocument ? context.root() : context;
  if (!(top instanceof XmlNode)) return [];
  const document = top.document();
  for (let above = top.parent(); above; above = above.parent()) top = above;
  const root = (top as XmlNode).type === "document" ? document.root() : (top as XmlNode);
  // These are always the standard's.
  return Object.entries(root?.namespaces() ?? {}).filter(([prefix]) => !/^(xs|fn|math|map|array|err)$/.test(prefix));
}

export function runQuery(query: string, context: unknown, settings: Settings, wantsOne = false): Item[] {
  const { variables = [], now = Date.now(), timeout, baseUri } = settings;
  const trees = new Trees();
  try {
    const values = new ValueWriter(trees).sequence([context], "context");
    for (const [name, value] of variables) values.sequence(value, `options.variables.${name}`);
    const resource = compiledQuery(query, {
      namespaces: settings.namespaces ?? namespacesAround(context),
      variables: variables.map(([name]) => name),
      functions: settings.functions?.map(([name]) => name),
      baseUri,
      ...settings.dialect,
    });
    const zone = settings.timezone ?? -Math.round(new Date(now).getTimezoneOffset());
    const tape = addon.runXPath(resource, values.flat, [now, zone, timeout], new Host(trees, settings), wantsOne);
    trees.check();
    return readSequence(new TapeReader(tape), trees);
  } finally {
    trees.release();
  }
}
