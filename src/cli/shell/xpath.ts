// The query of `query` and of the edits.
import { document, XmlError, type XPathOptions } from "../../api.js";
import { type Flags, pairsOf } from "./arguments.js";
import { inTermsOfFlags } from "./status.js";

export interface Query {
  text: string;
  options: XPathOptions | undefined;
  /** Whether it gives a string, a number or a boolean, and not nodes. */
  isScalar: boolean;
}

/** Tries the query on an empty document: its faults and its type do not depend on the input. */
export function prepareQuery(text: string, flags: Flags): Query {
  const namespaces = pairsOf(flags, "ns", "prefix=uri");
  const variables = pairsOf(flags, "var", "name=value");
  const options = (namespaces || variables) && {
    namespaces: namespaces && Object.fromEntries(namespaces),
    variables: variables && Object.fromEntries(variables),
  };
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
