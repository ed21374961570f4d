import { expectOptions, wrongArgument } from "../arguments.js";
import { type CheckedObjectOptions, OBJECT_CHECKS } from "../convert/object-options.js";
import { tapeToObject } from "../convert/to-object.js";
import { addon } from "../engine/addon.js";
import { ObjectOrder } from "../engine/numbers.js";
import { inSlices, sourceInput } from "./input.js";
import { type CheckedOptions, loadOptionsFor, PARSE_CHECKS, type Source } from "./options.js";
import { resolverFor } from "./resolving.js";

const CHECKS = { ...OBJECT_CHECKS, ...PARSE_CHECKS };

export function readObject(source: Source, given: object | undefined): unknown {
  const options = expectOptions(given, "options", CHECKS) as CheckedOptions & CheckedObjectOptions;
  options.order ??= "mixed";
  // Only an HTML document, which toObject takes too, can have such a name.
  const odd = Array.isArray(options.arrays) && options.arrays.find(({ steps }) => steps[0].name?.includes("/"));
  if (odd)
    throw wrongArgument("options.arrays[]", 'a name, or a path from the root such as "/feed/item"', odd.steps[0].name);
  const input = sourceInput(source, options);
  const loadOptions = loadOptionsFor(options, input.from);
  const [tape, joined] = addon.parseObject(
    ObjectOrder[options.order],
    inSlices(input),
    loadOptions,
    resolverFor(options),
  );
  const names = joined.split(" ");
  return tapeToObject(tape, { nameOf: (id) => names[id] }, options);
}
