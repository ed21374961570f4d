// The query of `query` and `set`.
import { document, XmlError, type XPathOptions } from "../api.js";
import { type Flags, UsageError } from "./arguments.js";
import { inTermsOfFlags } from "./status.js";

export interface Query {
  text: string;
  options: XPathOptions | undefined;
  /** Whether it gives a string, a number or a boolean, and not nodes. */
  isScalar: boolean;
}

/** Tells a match from its element, which is all that `xpath` gives for an attribute: undefined for an element. */
export const VALUE_UNLESS_ELEMENT = "self::node()[not(self::*)]";

function pairsOf(pairs: string[] | undefined, flag: string, form: string): Record<string, string> | undefined {
  const split = (pair: string): [string, string] => {
    const at = pair.indexOf("=");
    if (at < 0 || (at === 0 && flag === "--var")) throw new UsageError(`${flag} takes ${form}, not "${pair}"`);
    return [pair.slice(0, at), pair.slice(at + 1)];
  };
  return pairs && Object.fromEntries(pairs.map(split));
}

/** Tries the query on an empty document: its faults and its type do not depend on the input. */
export function prepareQuery(text: string, flags: Flags): Query {
  const namespaces = pairsOf(flags.ns, "--ns", "prefix=uri");
  const variables = pairsOf(flags.var, "--var", "name=value");
  const options = (namespaces || variables) && { namespaces, variables };
  const empty = document();
  try {
    empty.xpathValue(text, options);
  } catch (error) {
    throw error instanceof XmlError ? new Error(inTermsOfFlags(error.message)) : error;
  }
  try {
    empty.xpath(text, options);
    return { text, options, isScalar: false };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { text, options, isScalar: true };
  }
}
