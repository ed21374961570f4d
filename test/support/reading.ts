import * as xml from "luxml";
import { thrownBy } from "./files.js";
import { using } from "./parsers.js";

export const runs = (numRuns: number) => ({ seed: 20261220, numRuns });

export const raw = (doc: xml.XmlDocument): string => doc.save({ raw: true, declaration: false });

export const rootOf = (source: string | Uint8Array, options?: xml.ParseOptions): xml.XmlNode =>
  xml.parse(source, options).root() as xml.XmlNode;

/** One byte for each character. */
export const bytes = (text: string): Buffer => Buffer.from(text, "latin1");

export const padded = (source: string): string => source + " ".repeat(8192);

export const byPugixml = (source: string, options?: xml.ParseOptions): xml.XmlDocument =>
  using("pugixml", () => xml.parse(source, options));

export const PARSERS: [string, (source: string, options?: xml.ParseOptions) => xml.XmlDocument][] = [
  ["a small input", (source, options) => using("scanner", () => xml.parse(source, options))],
  ["a large input", (source, options) => using("scanner", () => xml.parse(padded(source), options))],
  ["pugixml", byPugixml],
];

export function utf16(text: string, bigEndian = false): Buffer {
  const units = Buffer.from(text, "utf16le");
  return bigEndian ? units.swap16() : units;
}

export function utf32(text: string, bigEndian = false): Buffer {
  const points = Uint32Array.from([...text], (character) => character.codePointAt(0) as number);
  const units = Buffer.from(points.buffer);
  return bigEndian ? units.swap32() : units;
}

/** Cuts `source` into chunks of these sizes, again and again. */
export function* chunked(source: string | Uint8Array, ...sizes: number[]): Generator<string | Uint8Array> {
  for (let at = 0, turn = 0; at < source.length; turn++) {
    const end = at + sizes[turn % sizes.length];
    yield typeof source === "string" ? source.slice(at, end) : source.subarray(at, end);
    at = end;
  }
}

export async function collected<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export function errorOf(call: () => unknown): xml.XmlError {
  const error = thrownBy(call);
  if (!(error instanceof xml.XmlError)) throw error;
  return error;
}

export const placeOf = ({ code, line, column, offset }: xml.XmlError) => ({ code, line, column, offset });

/** What an iteration gives, and last the XmlError that stopped it, if one did. */
export function untilError<T>(items: Iterable<T>): (T | xml.XmlError)[] {
  const all: (T | xml.XmlError)[] = [];
  try {
    for (const item of items) all.push(item);
  } catch (error) {
    if (!(error instanceof xml.XmlError)) throw error;
    all.push(error);
  }
  return all;
}

/** All that can be read from a node, as plain data. */
export function dump(node: xml.XmlNode): unknown[] {
  if (node.type === "document") return node.nodes().map(dump);
  if (node.type === "element") return [node.name, Object.entries(node.attrs()), ...node.nodes().map(dump)];
  return [node.type, node.name, node.value];
}

/** The values of the text nodes below a node. */
export const textsOf = (node: xml.XmlNode): string[] =>
  node.nodes().flatMap((child) => (child.type === "pcdata" ? [child.value] : textsOf(child)));
