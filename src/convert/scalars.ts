// The `types` option.
import type { ScalarType } from "./object-options.js";

const SPACE = "[ \\t\\r\\n]*";
const around = (pattern: string): RegExp => new RegExp(`^${SPACE}(?:${pattern})${SPACE}$`);
const INTEGER = around("[+-]?\\d+");
const DECIMAL = around("[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?");
const BOOLEAN = around("(true|1)|false|0");

/** Undefined if the text does not fit. */
export function readScalar(text: string, type: ScalarType): number | boolean | bigint | undefined {
  if (type === "bigint") return INTEGER.test(text) ? BigInt(text) : undefined;
  if (type === "boolean") {
    const found = BOOLEAN.exec(text);
    return found ? found[1] !== undefined : undefined;
  }
  const number = DECIMAL.test(text) ? Number(text) : Number.NaN;
  const losesDigits = Math.abs(number) > Number.MAX_SAFE_INTEGER && INTEGER.test(text);
  return Number.isFinite(number) && !losesDigits ? number : undefined;
}

export function describeMisfit(text: string, type: ScalarType): string {
  if (type === "boolean") return "is not true, false, 1 or 0";
  if (type === "bigint") return "is not a whole number";
  return INTEGER.test(text) ? 'has more digits than a number holds; use "bigint"' : "is not a number";
}
