// The exact shape of a schema's `parse`, in a form that Luau can hold and give back.
import { setOwn } from "../engine/tape.js";
import { InOrder } from "./encode.js";

type Fields = Record<string, unknown>;

/** A table cannot hold nil, so a nil element gets the attribute that says so, which `stringify` takes too. */
export function exactForLuau(document: unknown): InOrder {
  for (const pending = [document]; pending.length > 0; ) {
    const fields = pending.pop() as Fields;
    for (const [key, value] of Object.entries(fields)) {
      // A list of attributes beside bare values has null for each value that lacks the attribute.
      const standIn = (): Fields =>
        /\/@(?:\{.*\})?[^}]+$/.test(key) && Array.isArray(value) ? {} : { "@xsi:nil": true };
      if (value === null && key === "#text") fields["@xsi:nil"] = true;
      else if (value === null) setOwn<unknown>(fields, key, standIn());
      else if (Array.isArray(value))
        setOwn<unknown>(
          fields,
          key,
          value.map((item) => item ?? standIn()),
        );
      for (const item of [value].flat()) if (typeof item === "object" && item !== null) pending.push(item);
    }
  }
  return new InOrder(document);
}
