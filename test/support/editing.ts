import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as xml from "luxml";
import { expect, onTestFinished } from "vitest";

export const raw = (doc: xml.XmlDocument): string => doc.save({ raw: true, declaration: false });

/** The first match, which has to exist. */
export function at(from: xml.XmlDocument | xml.XmlNode, query: string): xml.XmlNode {
  const node = from.xpathOne(query);
  if (!node) throw new Error(`Nothing matches ${query}`);
  return node;
}

export const rootOf = (source: string, options?: xml.ParseOptions): xml.XmlNode => at(xml.parse(source, options), "/*");

export type Edit = (root: xml.XmlNode, doc: xml.XmlDocument) => unknown;

/** The raw text of a document after an edit. */
export function edited(source: string, edit: Edit): string {
  const doc = xml.parse(source);
  edit(at(doc, "/*"), doc);
  return raw(doc);
}

/** The text of a preserved document after an edit. */
export function editedInPlace(source: string, edit: Edit, options?: xml.ParseOptions): string {
  const doc = xml.parse(source, { ...options, preserve: true });
  edit(at(doc, "/*"), doc);
  return doc.save();
}

/** The code of the XmlError that `call` throws, or else the name of its error. */
export function failureOf(call: () => unknown): string | undefined {
  try {
    call();
  } catch (error) {
    return error instanceof xml.XmlError ? error.code : (error as Error).name;
  }
  return undefined;
}

/** Checks that an edit throws and changes nothing, with and without `preserve`. */
export function expectRefused(source: string, edit: Edit, failure = "ERR_XML_EDIT"): void {
  for (const preserve of [false, true]) {
    const doc = xml.parse(source, { preserve });
    const before = doc.save();
    expect(failureOf(() => edit(at(doc, "/*"), doc))).toBe(failure);
    expect(doc.save()).toBe(before);
  }
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "luxml-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Collects garbage, and lets the finalizers run. */
export async function collectGarbage(): Promise<void> {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve, 0));
    (globalThis.gc as () => void)();
  }
}

/** Bytes from a string that has one character for each. */
export const bytesOf = (text: string): Buffer => Buffer.from(text, "latin1");
