// Simple values: from their text to JavaScript, and back.

import { isBytes, tagOf } from "../../arguments.js";
import { Scalar } from "../../engine/numbers.js";
import { toHex } from "../../runtime/index.js";
import type { SimpleType } from "./components.js";

/** A number that has to match a pattern is a string, since 7 would not match `\d{3}` again. */
export const scalarOf = ({ scalar, hasPattern }: SimpleType): number =>
  scalar === Scalar.number && hasPattern ? Scalar.string : scalar;

const isOrHolds = (type: SimpleType, primitive: string): boolean =>
  type.primitive === primitive ||
  (type.members ?? (type.item ? [type.item] : [])).some((one) => isOrHolds(one, primitive));

export const holdsNames = (type: SimpleType): boolean => isOrHolds(type, "QName") || isOrHolds(type, "NOTATION");

/** Whether each value of its enumeration is read in one spelling, so that TypeScript can list them. */
export const hasLiterals = (type: SimpleType): boolean =>
  type.enumeration !== undefined &&
  (scalarOf(type) === Scalar.number ||
    type.primitive === "string" ||
    type.primitive === "anyURI" ||
    (type.primitive === "decimal" && !type.hasPattern));

export function fromScalar(text: string, scalar: number): string | number | boolean {
  if (scalar === Scalar.string) return text;
  if (scalar === Scalar.boolean) return text === "true" || text === "1";
  return text.endsWith("INF") ? (text[0] === "-" ? -Infinity : Infinity) : Number(text);
}

function canonicalDecimal(text: string): string {
  const [whole, fraction = ""] = text.replace(/^[+-]?0*/, "").split(".");
  let end = fraction.length;
  while (fraction[end - 1] === "0") end--;
  return `${text[0] === "-" && (whole !== "" || end > 0) ? "-" : ""}${whole}.${fraction.slice(0, end)}`;
}

/** A valid text. One that is fixed or enumerated is spelt as in the schema, which is what its literal type says. */
export function readValue(type: SimpleType, text: string, fixed: string | undefined): unknown {
  if (fixed !== undefined && !holdsNames(type)) return fromScalar(fixed, scalarOf(type));
  if (type.scalar !== Scalar.string) return fromScalar(text, scalarOf(type));
  if (type.enumeration === undefined || type.primitive !== "decimal" || !hasLiterals(type)) return text;
  const canonical = canonicalDecimal(text);
  return type.enumeration.find((listed) => canonicalDecimal(listed) === canonical) ?? text;
}

/** A decimal has no exponent. */
function plainDigits(number: number): string {
  const text = String(number);
  const [, sign, first, rest = "", exponent] = (text.includes("e") && /^(-?)(\d)(?:\.(\d+))?e(.*)$/.exec(text)) || [];
  if (exponent === undefined) return text;
  const shift = Number(exponent);
  return sign + (shift < 0 ? `0.${"0".repeat(-shift - 1)}${first}${rest}` : first + rest.padEnd(shift, "0"));
}

function numberText(type: SimpleType, number: number): string | undefined {
  if (type.primitive === "float" || type.primitive === "double") {
    if (Number.isFinite(number)) return Object.is(number, -0) ? "-0" : String(number);
  } else if (Number.isFinite(number)) {
    return plainDigits(number);
  } else if (!isOrHolds(type, "float") && !isOrHolds(type, "double")) {
    return undefined;
  }
  return String(number).replace("Infinity", "INF");
}

function bytesText(type: SimpleType, bytes: Uint8Array): string | undefined {
  const isBase64 = isOrHolds(type, "base64Binary");
  if (!isBase64 && !isOrHolds(type, "hexBinary")) return undefined;
  const pieces: string[] = [];
  // A multiple of three, so that only the last piece of Base64 is padded.
  const size = 3 * 2048;
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    pieces.push(isBase64 ? btoa(Reflect.apply(String.fromCharCode, undefined, piece)) : toHex(piece).toUpperCase());
  }
  return pieces.join("");
}

export const isDate = (value: unknown): value is Date => tagOf(value) === "Date";

/** The text for a value, or undefined if the type takes nothing of its kind. The validator judges the text. */
export function textOf(type: SimpleType, value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberText(type, value);
  if (typeof value === "bigint") return String(value);
  if (typeof value === "boolean") {
    const mayBeBoolean = type.primitive === "boolean" || type.primitive === "anySimpleType";
    return mayBeBoolean ? (type.spellings?.[Number(value)] ?? String(value)) : undefined;
  }
  if (isBytes(value)) return bytesText(type, value);
  if (!isDate(value) || !isOrHolds(type, "dateTime") || Number.isNaN(value.getTime())) return undefined;
  // JavaScript gives a year outside 0 to 9999 a sign and six digits.
  return value.toISOString().replace(/^(?:\+|(-))0{0,2}/, "$1");
}

/** What `textOf` takes, for an error. */
export function kindsFor(type: SimpleType): string {
  if (type.scalar !== Scalar.string) return type.scalar === Scalar.number ? "a number" : "a boolean";
  if (type.item) return "a string, with spaces between the items";
  const { primitive } = type;
  if (primitive === "decimal") return "a string, a finite number or a bigint";
  if (primitive === "date") return 'a string such as "2024-02-29"';
  return primitive === "dateTime"
    ? "a string or a valid Date"
    : primitive.endsWith("Binary")
      ? "a string or bytes"
      : "a string";
}
