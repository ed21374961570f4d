import { expect, test } from "vitest";
import * as numbers from "../../src/engine/numbers.js";
import { sourcesIn, withoutComments } from "./sources.js";

const native = sourcesIn("native");

/** The same for kNoPis, NoPis and noPis. */
const plain = (name: string): string => name.replace(/^k(?=[A-Z])|^ERR_XML_/, "").toLowerCase();

function numberIn(expression: string): number {
  const [base, shift = 0] = expression.split("<<").map(Number);
  return base << shift;
}

function enumIn(file: string, name: string): Record<string, number> {
  const [, body] = new RegExp(`enum (?:class )?${name}\\b[^{]*\\{([^}]*)`).exec(withoutComments(native.get(file)));
  const members = body.split(",").filter((member) => member.trim());
  return Object.fromEntries(
    members.map((member, index) => {
      const [key, value] = member.split("=");
      return [plain(key.trim()), value ? numberIn(value) : index];
    }),
  );
}

const byIndex = (names: string[]) => Object.fromEntries(names.map((name, index) => [name, index]));

const ENUMS = [
  ["dom/node.h", "NodeType", byIndex(numbers.NODE_TYPES.map((type) => type.replace("pcdata", "text")))],
  ["base/error.h", "ErrorCode", byIndex([...numbers.ERROR_CODES, "argument"])],
  ["binding/environment.h", "Topic", numbers.Topic],
  ["binding/xpath3_host.h", "ItemTag", numbers.ItemTag],
  ["xpath3/model/dynamic_context.h", "Question", numbers.Question],
  ["schema/run/typed_tape.h", "TypedStep", numbers.TypedStep],
  ["schema/run/request.h", "Reading", numbers.Reading],
  ["schema/run/exact_tape.h", "ExactStep", numbers.ExactStep],
  ["schema/run/exact_tape.h", "OpenFlag", numbers.OpenFlag],
  ["schema/types/simple_type.h", "Scalar", numbers.Scalar],
  ["write/canonical_options.h", "CanonicalMethod", numbers.CanonicalMethod],
  ["binding/options.cpp", "ParseFlag", numbers.ParseFlag],
  ["binding/calls/reading.cpp", "Relation", numbers.Relation],
  ["binding/calls/streaming.cpp", "Progress", numbers.Progress],
  ["binding/calls/writing.cpp", "PrintFlag", numbers.PrintFlag],
  ["dom/node.h", "Blank", numbers.Blank],
  ["dom/object_tape.h", "ObjectOrder", numbers.ObjectOrder],
  ["dom/object_tape.h", "ObjectStep", numbers.ObjectStep],
  ["dom/tree_step.h", "TreeStep", numbers.Step],
  ["edit/editor.h", "Placement", numbers.Placement],
  ["read/load.h", "Parser", numbers.Parser],
  ["scan/event_reader.h", "Event", numbers.Entry],
  ["write/tree_tape.h", "TapeUse", numbers.TapeUse],
  ["xpath/extract.h", "Kind", numbers.ShapeKind],
  ["xpath/extract.cpp", "ValueTag", numbers.ValueTag],
];

const CONSTANTS = [
  ["binding/results.h", "kHasNoElements", numbers.HAS_NO_ELEMENTS],
  ["binding/results.h", "kHasNoElements", numbers.TYPE_MASK + 1],
  ["binding/results.h", "kHasNoAttributes", numbers.HAS_NO_ATTRIBUTES],
  ["binding/results.h", "kNameShift", numbers.NAME_SHIFT],
  ["binding/calls/reading.cpp", "kNameHalfBits", numbers.NAME_HALF_BITS],
  ["dom/object_tape.h", "kObjectStepBits", numbers.OBJECT_STEP_BITS],
  ["dom/spacing.h", "kDeepestIndent", numbers.DEEPEST_INDENT],
  ["dom/tree_step.h", "kTreeStepBits", numbers.STEP_BITS],
  ["schema/run/typed_tape.h", "kTypedStepBits", numbers.TYPED_STEP_BITS],
  ["schema/run/exact_tape.h", "kExactStepBits", numbers.EXACT_STEP_BITS],
  ["schema/run/exact_tape.h", "kOpenFlagBits", numbers.OPEN_FLAG_BITS],
  ["scan/event_reader.h", "kEventBits", numbers.ENTRY_BITS],
];

test.each(ENUMS)("%s: %s has TypeScript's members and values", (file, name, ours) => {
  expect(Object.fromEntries(Object.entries(ours).map(([key, value]) => [plain(key), value]))).toEqual(
    enumIn(file, name),
  );
});

test.each(CONSTANTS)("%s: %s is %i", (file, name, ours) => {
  expect(numberIn(new RegExp(`${name} = (.*);`).exec(native.get(file))[1])).toBe(ours);
});
