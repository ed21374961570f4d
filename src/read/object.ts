import { expectOptions } from "../arguments.js";
import { type CheckedObjectOptions, OBJECT_CHECKS } from "../convert/object-options.js";
import { tapeToObject } from "../convert/to-object.js";
import { addon } from "../engine/addon.js";
import { ObjectOrder } from "../engine/numbers.js";
import { inSlices, sourceInput } from "./input.js";
import { type CheckedOptions, loadOptionsFor, PARSE_CHECKS, type Source } from "./options.js";

const CHECKS = { ...OBJECT_CHECKS, ...PARSE_CHECKS };

export function readObject(source: Source, given: object | undefined): unknown {
  const options = expectOptions(given, "options", CHECKS) as CheckedOptions & CheckedObjectOptions;
  options.order ??= "mixed";
  const input = sourceInput(source, options);
  const loadOptions = loadOptionsFor(options, input.from);
  const [tape, joined] = addon.parseObject(ObjectOrder[options.order], inSlices(input), loadOptions, options.entities);
  const names = joined.split(" ");
  return tapeToObject(tape, { nameOf: (id) => names[id] }, options);
}
