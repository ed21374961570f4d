// luxml's own `schema.parse` without `exact`, as the measure for the exact shape.
import luxml from "./luxml.mjs";

export default {
  compile: luxml.compile,
  parseTyped: (schema, input) => schema.parse(input.bytes),
};
