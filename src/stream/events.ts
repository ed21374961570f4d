import { isPlainObject, wrongArgument } from "../arguments.js";
import { itemsOf } from "../batched.js";
import { addon } from "../engine/addon.js";
import { refusePath } from "../read/foreign.js";
import { type CheckedOptions, checkScanOptions, type ScanOptions, type Source } from "../read/options.js";
import { resolverFor } from "../read/resolving.js";
import { expectSource, isSource } from "../read/source.js";
import { EVENT_TYPES, type EventBatch, EventReader, type Handler, type XmlEvent } from "./event-reader.js";
import {
  type AsyncChunks,
  batches,
  batchesAsync,
  type Chunks,
  type Consumer,
  expectAsyncChunks,
  expectChunks,
} from "./pump.js";

/** A function for each type of event that is wanted. Events of other types cost next to nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler need not return anything
export type Visitor = { [T in XmlEvent["type"]]?: (event: Extract<XmlEvent, { type: T }>) => void | "stop" };

const EXPECTED = "XML as a string or bytes, or an iterable of chunks";

function prepare(handlers: (Handler | undefined)[], options: CheckedOptions): [Consumer<EventBatch>, EventReader] {
  const isLeftOut = (type: string): boolean =>
    (type === "comment" && options.comments === false) || (type === "pi" && options.processingInstructions === false);
  const wanted = EVENT_TYPES.reduce(
    (bits, type, bit) => (handlers[bit] && !isLeftOut(type) ? bits | (1 << bit) : bits),
    0,
  );
  const resolver = resolverFor(options);
  const consumer: Consumer<EventBatch> = {
    open: (loadOptions) => addon.openEvents(loadOptions, resolver !== undefined, wanted),
    read(stream) {
      const [progress, ...batch] = addon.readEvents(stream, resolver);
      return [progress, batch];
    },
  };
  return [consumer, new EventReader(handlers as Handler[], options.positions === true)];
}

function handlersOf(visitor: Visitor): (Handler | undefined)[] {
  if (typeof visitor !== "object" || visitor === null) throw wrongArgument("visitor", "an object", visitor);
  // A misspelt handler would never be called. An object may keep its own state, and a class its other methods.
  for (const [key, value] of isPlainObject(visitor) ? Object.entries(visitor) : []) {
    if (typeof value === "function" && !(EVENT_TYPES as readonly string[]).includes(key)) {
      throw new TypeError(`Unknown handler visitor.${key}; the events are ${EVENT_TYPES.join(", ")}`);
    }
  }
  return EVENT_TYPES.map((type) => {
    const handler = visitor[type] as Handler | undefined;
    if (handler !== undefined && typeof handler !== "function")
      throw wrongArgument(`visitor.${type}`, "a function", handler);
    return handler?.bind(visitor);
  });
}

/** Only a whole input can be a path: a chunk may be any part of a text. */
function refuseWholePath(input: unknown, options: CheckedOptions): void {
  if (isSource(input)) refusePath(expectSource(input, "input"), options);
}

function* eventsOf(input: unknown, chunks: Chunks, options: CheckedOptions): Generator<XmlEvent[]> {
  refuseWholePath(input, options);
  let pending: XmlEvent[] = [];
  const keep: Handler = (event) => pending.push(event);
  const [consumer, reader] = prepare(
    EVENT_TYPES.map(() => keep),
    options,
  );
  for (const batch of batches(chunks, consumer, options)) {
    pending = [];
    reader.read(batch);
    yield pending;
  }
}

/**
 * The events of a document, one at a time. A string is XML, not a path.
 * @example for (const event of events("<a>hi</a>")) console.log(event.type)
 */
export function events(input: Source | Chunks, options?: ScanOptions): IterableIterator<XmlEvent> {
  return itemsOf(eventsOf(input, expectChunks(input, EXPECTED), checkScanOptions(options)));
}

/**
 * Calls the visitor for each event, until it returns "stop".
 * @example scan(xml, { open: ({ name }) => { names.add(name) } })
 */
export function scan(input: Source | Chunks, visitor: Visitor, options?: ScanOptions): void {
  const checked = checkScanOptions(options);
  const [consumer, reader] = prepare(handlersOf(visitor), checked);
  refuseWholePath(input, checked);
  for (const batch of batches(expectChunks(input, EXPECTED), consumer, checked)) if (!reader.read(batch)) return;
}

/** As `scan`, for a stream. */
export async function scanAsync(input: AsyncChunks, visitor: Visitor, options?: ScanOptions): Promise<void> {
  const checked = checkScanOptions(options);
  const [consumer, reader] = prepare(handlersOf(visitor), checked);
  const chunks = expectAsyncChunks(input, "a stream or another async iterable of chunks");
  refuseWholePath(input, checked);
  for await (const batch of batchesAsync(chunks, consumer, checked)) if (!reader.read(batch)) return;
}
