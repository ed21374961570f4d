import type { Shape as NativeShape } from "../../types/addon.js";
import { isPlainObject, wrongArgument } from "../arguments.js";
import { XmlError } from "../engine/error.js";
import { ShapeKind, ValueTag } from "../engine/numbers.js";
import { setOwn, type TapeReader } from "../engine/tape.js";
import type { ValueOf, XPathValue } from "./value-type.js";

/** A query gives its value, `[query]` the value of each match, and `[query, shape]` the shape of each match. */
export type Shape = string | readonly [query: string] | readonly [query: string, each: Shape] | ShapeFields;
interface ShapeFields {
  readonly [key: string]: Shape;
}

/** What `extract` gives for a shape. */
export type Extracted<S> = S extends string
  ? ValueOf<S>
  : S extends readonly [string]
    ? string[]
    : S extends readonly [string, infer Each]
      ? Extracted<Each>[]
      : { -readonly [Key in keyof S]: Extracted<S[Key]> };

const DEEPEST_SHAPE = 64;
const bits = new DataView(new ArrayBuffer(8));

export interface CompiledShape {
  native: NativeShape;
  read(tape: TapeReader): unknown;
}

function readValue(tape: TapeReader): XPathValue {
  const tag = tape.word();
  if (tag === ValueTag.text) return tape.text();
  if (tag !== ValueTag.number) return tag === ValueTag.nothing ? undefined : tag === ValueTag.true;
  bits.setUint32(0, tape.word());
  bits.setUint32(4, tape.word());
  return bits.getFloat64(0);
}

function readList(tape: TapeReader, read: (tape: TapeReader) => unknown): unknown[] {
  const list = new Array(tape.word());
  for (let i = 0; i < list.length; i++) list[i] = read(tape);
  return list;
}

const readText = (tape: TapeReader): string => tape.text();

export function compileShape(shape: unknown, parameter = "shape", depth = 0): CompiledShape {
  if (depth > DEEPEST_SHAPE) throw new XmlError("ERR_XML_LIMIT", `A shape is nested more than ${DEEPEST_SHAPE} deep`);
  if (typeof shape === "string") return { native: [ShapeKind.value, shape], read: readValue };
  if (isPlainObject(shape)) {
    const fields = Object.entries(shape).map(([key, part]) => ({
      key,
      ...compileShape(part, `${parameter}.${key}`, depth + 1),
    }));
    const read = (tape: TapeReader): unknown => {
      const result = {};
      for (const field of fields) setOwn(result, field.key, field.read(tape));
      return result;
    };
    return { native: [ShapeKind.fields, "", ...fields.map((field) => field.native)], read };
  }
  const query: unknown = Array.isArray(shape) && shape.length <= 2 ? shape[0] : undefined;
  if (typeof query !== "string") throw wrongArgument(parameter, "a query, [query], [query, shape] or an object", shape);
  if ((shape as unknown[]).length === 1)
    return { native: [ShapeKind.values, query], read: (tape) => readList(tape, readText) };
  const each = compileShape((shape as unknown[])[1], `${parameter}[1]`, depth + 1);
  return { native: [ShapeKind.map, query, each.native], read: (tape) => readList(tape, each.read) };
}
