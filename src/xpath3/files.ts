// The other files that a run may read: those that `resolve` gives, and those in `folders`.
import { describe } from "../arguments.js";
import type { XmlDocument } from "../dom/document.js";
import { createDecoder } from "../encoding/decoders.js";
import { findEncoding, UTF8 } from "../encoding/labels.js";
import { reasonOf, XmlError } from "../engine/error.js";
import { inflatedWhole } from "../read/gzip.js";
import { locate } from "../read/locations.js";
import type { Resolver } from "../read/options.js";
import { parse } from "../read/parse.js";
import { sniff } from "../read/sniff.js";
import { expectSource, type TextOrBytes } from "../read/source.js";
import { runtime } from "../runtime/index.js";
import { Refusal } from "./refusal.js";

export interface Access {
  resolve?: Resolver;
  folders?: string[];
  baseUri?: string;
}

/** A fault in a file's content becomes the standard's error. One of a limit stays what it is. */
function refusing<T>(code: string, location: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof XmlError) || error.code === "ERR_XML_LIMIT") throw error;
    const place = error.line === undefined ? "" : `, line ${error.line}, column ${error.column}`;
    throw new Refusal(code, `in ${location}${place}, ${reasonOf(error)}`);
  }
}

function decoded(bytes: Uint8Array, label: string | undefined, location: string): string {
  const asked = label === undefined ? undefined : findEncoding(label);
  if (label !== undefined && !asked)
    throw new Refusal("FOUT1190", `found the encoding ${describe(label)}, expected a known one`);
  const hasMark = /^(239,187,191|255,254|254,255|0,0,254,255)\b/.test(bytes.subarray(0, 4).join());
  const { encoding, bomSize } = refusing("FOUT1190", location, () =>
    sniff(bytes, { encoding: hasMark ? undefined : label }),
  );
  const body = bytes.subarray(bomSize);
  // The other decoders give a lone surrogate for what is not valid.
  const text =
    encoding === UTF8 ? runtime.isUtf8(body) && runtime.utf8Decoder()(body, true) : createDecoder(encoding)(body, true);
  if (text !== false && !/\p{Cs}/u.test(text)) return text;
  const code = label === undefined && !hasMark ? "FOUT1200" : "FOUT1190";
  throw new Refusal(
    code,
    `found bytes in ${location} that are not ${encoding.name}, expected them to be, or another encoding to be named`,
  );
}

/** Each is read once, so that a run sees one state of it. */
export class Files {
  readonly #access: Access;
  readonly #sources = new Map<string, TextOrBytes | undefined>();
  readonly #documents = new Map<string, XmlDocument>();

  constructor(access: Access) {
    this.#access = access;
  }

  locationOf(uri: string, code: string): string {
    if (/#|%(?![\dA-Fa-f]{2})|^:|\0/.test(uri))
      throw new Refusal(code, `found ${describe(uri)}, expected a URI without a fragment`);
    const { baseUri } = this.#access;
    return uri === "" ? (baseUri ?? "") : locate(uri, baseUri);
  }

  #find(location: string, publicId?: string): TextOrBytes | undefined {
    if (this.#sources.has(location)) return this.#sources.get(location);
    const { resolve, folders = [] } = this.#access;
    const given = resolve?.(publicId === undefined ? { location } : { location, publicId });
    const local =
      given === undefined && folders.length > 0 ? runtime.files().confined().readInside(folders, location) : undefined;
    const source =
      given === undefined
        ? local && inflatedWhole(local, { name: location })
        : expectSource(given, `what options.resolve gives for "${location}"`);
    this.#sources.set(location, source);
    return source;
  }

  #read(location: string, code: string): TextOrBytes {
    const source = refusing(code, location, () => this.#find(location));
    if (source !== undefined) return source;
    throw new Refusal(
      code,
      `found no file to read at "${location}", expected one that the \`resolve\` option gives, or one inside \`folders\``,
    );
  }

  /** With all of its white space, as the standard has it. */
  document(location: string): XmlDocument {
    const resolve: Resolver = (request) => this.#find(request.location, request.publicId);
    const options = { name: location, strict: true, whitespace: "all", resolve } as const;
    const document =
      this.#documents.get(location) ??
      refusing("FODC0002", location, () => parse(this.#read(location, "FODC0002"), options));
    this.#documents.set(location, document);
    return document;
  }

  text(location: string, encoding: string | undefined): string {
    const source = this.#read(location, "FOUT1170");
    return typeof source === "string" ? source.replace(/^\uFEFF/, "") : decoded(source, encoding, location);
  }
}
