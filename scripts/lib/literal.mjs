/** A value as source text. JSON has no infinities. */
export function literalOf(value) {
  if (Array.isArray(value)) return `[${value.map(literalOf).join(", ")}]`;
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  const fields = Object.entries(value).map(([key, field]) => `${JSON.stringify(key)}: ${literalOf(field)}`);
  return `{ ${fields.join(", ")} }`;
}
