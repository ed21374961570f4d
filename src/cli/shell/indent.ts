import { MOST_SPACES } from "../../write/options.js";
import { UsageError } from "./arguments.js";

export function indentFor(flag: string | undefined): string | undefined {
  if (flag === undefined) return undefined;
  if (flag === "tab" || flag === "\\t") return "\t";
  if (/^[ \t]*$/.test(flag)) return flag;
  if (/^\d+$/.test(flag) && Number(flag) <= MOST_SPACES) return " ".repeat(Number(flag));
  throw new UsageError(`--indent takes a count of spaces up to ${MOST_SPACES}, "tab" or white space, not "${flag}"`);
}
