// `insert --raw`. A tree cannot hold how XML was typed, so a marker is inserted, and replaced in the saved bytes.
import { randomUUID } from "node:crypto";
import { comment, parse, type Tree, type XmlNode } from "../../api.js";
import { createDecoder } from "../../encoding/decoders.js";
import { createEncoder, tryEncoding } from "../../encoding/encoders.js";
import { isUnicode } from "../../encoding/labels.js";
import { sniff } from "../../read/sniff.js";

/**
 * Throws unless the XML is well-formed, since nothing will escape it. It is read from line 2, after a doctype that leaves
 * its entities for the file to declare.
 */
export function checkTyped(xml: string): void {
  parse(`<!DOCTYPE r SYSTEM "unread.dtd"><r>\n${xml}</r>`, { strict: true, namespaces: false }).dispose();
}

function replaceAll(bytes: Buffer, wanted: Uint8Array, replacement: Uint8Array): Buffer {
  const pieces: Uint8Array[] = [];
  let start = 0;
  for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, start)) {
    pieces.push(bytes.subarray(start, at), replacement);
    start = at + wanted.length;
  }
  return Buffer.concat([...pieces, bytes.subarray(start)]);
}

export class RawInsertion {
  readonly #marker = randomUUID();

  constructor(private readonly xml: string) {}

  /** Text gets no white space around it, but cannot stand outside the root. */
  markerIn(parent: XmlNode): Tree {
    return parent.type === "document" ? comment(this.#marker) : this.#marker;
  }

  replaceMarkers(saved: Buffer, label: string | undefined): Buffer {
    const { encoding } = sniff(saved, { encoding: label });
    const encode = createEncoder(encoding);
    const typed = tryEncoding(encode, this.xml);
    if (!typed || (!isUnicode(encoding) && createDecoder(encoding)(typed, true) !== this.xml)) {
      throw new Error(`${encoding.name} lacks a character of the XML to insert; write a reference, or leave out --raw`);
    }
    return replaceAll(replaceAll(saved, encode(`<!--${this.#marker}-->`), typed), encode(this.#marker), typed);
  }
}
