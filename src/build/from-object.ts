import { expectOptions } from "../arguments.js";
import { layouts } from "../convert/layouts.js";
import { KEY_CHECKS, type KeyOptions } from "../convert/object-options.js";
import type { Tree } from "../convert/tree.js";
import { StepWriter } from "../edit/step-writer.js";
import { addon } from "../engine/addon.js";
import { XmlError } from "../engine/error.js";
import { Step } from "../engine/numbers.js";
import { setOwn } from "../engine/tape.js";
import { runtime } from "../runtime/index.js";
import { SAVE_CHECKS, type SaveOptions } from "../write/options.js";
import { PlainPrinter, suitsPlainPrinter } from "../write/plain-printer.js";
import { appendTo, emptyStore } from "./builders.js";
import { type Manner, ObjectWalk, type Sink } from "./object-walk.js";
import { ReadLog } from "./read-log.js";

type Branch = [string, ...unknown[]];

function treeSink(top: Branch): Sink<string> {
  const open = [top];
  let attributes: Record<string, string> = {};
  const add = (child: unknown): number => open[open.length - 1].push(child);
  return {
    nameFor: (name) => name,
    open(name) {
      attributes = {};
      const element: Branch = [name, attributes];
      add(element);
      open.push(element);
    },
    attribute: (name, value) => setOwn(attributes, name, value),
    layout: (blanks) => layouts.set(attributes, { blanks, columns: [] }),
    text: (text) => text !== "" && add(text),
    cdata: (text) => add(["#cdata", text]),
    comment: (text) => add(["#comment", text]),
    close: () => open.pop(),
  };
}

const stepSink = (steps: StepWriter): Sink<string> => ({
  nameFor: (name) => name,
  open: (name, attributeCount) => steps.open(name, attributeCount),
  attribute(name, value) {
    steps.text(name);
    steps.text(value);
  },
  layout: (blanks) => steps.layout({ blanks, columns: [] }),
  text: (text) => text !== "" && steps.leaf(Step.text, text),
  cdata: (text) => steps.leaf(Step.cdata, text),
  comment: (text) => steps.leaf(Step.comment, text),
  close: () => steps.word(Step.close),
});

function checkedTree(value: unknown, manner: Manner): Tree {
  const fragment: Branch = ["#fragment"];
  new ObjectWalk(treeSink(fragment), { ...manner, checksTexts: true }).walk(value);
  return fragment as Tree;
}

export const objectToTree = (value: unknown, options: KeyOptions | undefined): Tree =>
  checkedTree(value, expectOptions(options, "options", KEY_CHECKS));

function printPlainly(value: unknown, manner: Manner, options: SaveOptions): string | undefined {
  const printer = new PlainPrinter(options);
  // No character of a string takes more than three bytes.
  printer.out.limit = 3 * runtime.longestString;
  if (options.declaration !== false) printer.declaration();
  if (!printer.tries(() => new ObjectWalk(printer, manner).walk(value), undefined)) return undefined;
  return addon.decodeUtf8(printer.out.view());
}

/** Where words meet elements, the layout depends on the whole document, so the engine needs a tree. */
function printWithEngine(value: unknown, manner: Manner, options: SaveOptions): string {
  const steps = new StepWriter();
  new ObjectWalk(stepSink(steps), manner).walk(value);
  const store = emptyStore(false);
  try {
    return appendTo(store, steps).save(options);
  } catch (error) {
    // This finds the path of a text that was refused.
    if (error instanceof XmlError && error.code === "ERR_XML_EDIT") checkedTree(value, manner);
    throw error;
  } finally {
    store.dispose();
  }
}

const CHECKS = { ...SAVE_CHECKS, ...KEY_CHECKS };

export function objectToString(value: unknown, given: (SaveOptions & KeyOptions) | undefined): string {
  const { attributePrefix, textKey, ...options } = expectOptions(given, "options", CHECKS);
  const manner = { attributePrefix, textKey, isDocument: true, log: new ReadLog() };
  return (
    (suitsPlainPrinter(options) && printPlainly(value, manner, options)) || printWithEngine(value, manner, options)
  );
}
