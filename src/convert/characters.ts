// What XML allows in a name and in a text.
import { expectString } from "../arguments.js";

const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/**
 * Puts U+FFFD in place of each character that XML forbids, so that any string can be stored.
 * @example node.setText(sanitize(logLine))
 */
export function sanitize(text: string): string {
  return expectString(text, "text").replace(FORBIDDEN, "\uFFFD");
}

/** -1 if XML can hold all of it. */
export const indexOfForbidden = (text: string): number => text.search(FORBIDDEN);

export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);

const START =
  "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF" +
  "\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const PART = `[${START}][\\u0300-\\u036F${START}0-9.\\xB7\\u203F\\u2040-]*`;
let qualifiedName: RegExp | undefined;

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** QName ::= (NCName ':')? NCName */
export function isQualifiedName(name: string): boolean {
  qualifiedName ??= new RegExp(`^(?:${PART}:)?${PART}$`, "u");
  return /^[A-Za-z_][\w.-]*$/.test(name) || qualifiedName.test(name);
}

/** A colon at either end of a name makes no prefix. */
export function prefixOf(name: string): string {
  const colon = name.indexOf(":");
  return colon > 0 && colon < name.length - 1 ? name.slice(0, colon) : "";
}

export function localNameOf(name: string): string {
  const prefix = prefixOf(name);
  return prefix === "" ? name : name.slice(prefix.length + 1);
}

/** "" for `xmlns`, "p" for `xmlns:p`, and undefined for an attribute that declares nothing. */
export const declaredPrefixOf = (name: string): string | undefined =>
  name === "xmlns" || prefixOf(name) === "xmlns" ? name.slice("xmlns:".length) : undefined;
