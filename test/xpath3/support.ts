import type { XmlError } from "luxml";
import { evaluate } from "luxml/xpath3";
import { thrownBy } from "../support/files.js";

export const textsOf = (query: string, context?, options?): string[] => evaluate(query, context, options).map(String);

export const errorOf = (query: string, context?, options?): XmlError =>
  thrownBy(() => evaluate(query, context, options)) as XmlError;
