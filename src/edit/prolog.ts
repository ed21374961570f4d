// The declaration and the doctype, as objects.
import { type Check, expectBoolean, expectOptions, expectString, wrongArgument } from "../arguments.js";
import { type Encoding, findEncoding } from "../encoding/labels.js";
import { addon, shared } from "../engine/addon.js";
import { editError, XmlError } from "../engine/error.js";
import { settleRemoved } from "../engine/handles.js";
import { TOP } from "../engine/numbers.js";
import type { Store } from "../engine/store.js";
import { setOwn, TapeReader } from "../engine/tape.js";

export interface Declaration {
  version: string;
  encoding?: string;
  standalone?: boolean;
}

export interface Doctype {
  name: string;
  publicId?: string;
  systemId?: string;
  /** What stands between "[" and "]". */
  subset?: string;
}

export function declarationFrom(field: (name: string) => string | undefined): Declaration {
  const declaration: Declaration = { version: field("version") ?? "1.0" };
  const encoding = field("encoding");
  const standalone = field("standalone");
  if (encoding !== undefined) declaration.encoding = encoding;
  if (standalone !== undefined) declaration.standalone = standalone === "yes";
  return declaration;
}

export function getDeclaration({ id }: { id: number }): Declaration | undefined {
  if (addon.declaration(id) === 0) return undefined;
  const handle = shared[0];
  return declarationFrom((name) => addon.attribute(id, handle, name));
}

export function expectEncoding(label: string): Encoding {
  const encoding = findEncoding(label);
  if (!encoding) throw new XmlError("ERR_XML_ENCODING", `Unknown encoding ${JSON.stringify(label)}`);
  return encoding;
}

const DECLARATION_CHECKS: Record<keyof Declaration, Check> = {
  version: expectString,
  encoding: expectString,
  standalone: expectBoolean,
};

export function setDeclaration(store: Store, given: Declaration | undefined): void {
  const { version = "1.0", encoding, standalone } = expectOptions(given, "declaration", DECLARATION_CHECKS);
  if (!/^1\.\d+$/.test(version)) throw editError(`Found the version ${JSON.stringify(version)}, expected "1.0"`);
  const chosenEncoding = encoding === undefined ? undefined : expectEncoding(encoding);
  const fields = Object.entries({
    version,
    encoding: encoding !== undefined && /^[A-Za-z][\w.-]*$/.test(encoding) ? encoding : chosenEncoding?.name,
    standalone: standalone === undefined ? undefined : standalone ? "yes" : "no",
  });
  settleRemoved(store, undefined, addon.setDeclaration(store.forEditing(), TOP, given && fields));
  store.facts = { ...store.facts, chosenEncoding };
}

export function readDoctype(tape: TapeReader): Doctype {
  const doctype: Doctype = { name: tape.text() };
  for (const key of ["publicId", "systemId", "subset"] as const) {
    const text = tape.optionalText();
    if (text !== undefined) doctype[key] = text;
  }
  return doctype;
}

export function readEntities(tape: TapeReader): Record<string, string> {
  const entities: Record<string, string> = {};
  for (let count = tape.word(); count > 0; count--) setOwn(entities, tape.text(), tape.text());
  return entities;
}

export function getDoctype({ id, facts }: Store): { doctype?: Doctype; entities(): Record<string, string> } {
  const written = addon.doctype(id);
  const tape = written && new TapeReader(written);
  const read = tape && readDoctype(tape);
  const odd = facts?.oddDoctype;
  // It may since have been removed or replaced as a node.
  const doctype = odd && odd.asRead === JSON.stringify(read) ? { ...odd.given } : read;
  return { doctype, entities: () => (tape ? readEntities(tape) : {}) };
}

function inQuotes(identifier: string): string {
  if (!identifier.includes('"')) return `"${identifier}"`;
  if (!identifier.includes("'")) return `'${identifier}'`;
  throw editError(`A doctype's identifier cannot hold both kinds of quote; found ${JSON.stringify(identifier)}`);
}

/** What stands between "<!DOCTYPE " and ">". */
export function doctypeText({ name, publicId, systemId, subset }: Doctype): string {
  const keyword = publicId !== undefined ? " PUBLIC" : systemId !== undefined ? " SYSTEM" : "";
  const identifiers = [publicId, systemId].map((id) => (id === undefined ? "" : ` ${inQuotes(id)}`)).join("");
  return name + keyword + identifiers + (subset === undefined ? "" : ` [${subset}]`);
}

/** The addon reads a doctype as XML, and so stops at the first character that an XML name cannot hold. */
function keepOddName(store: Store, given: Doctype | undefined): void {
  if (store.facts?.oddDoctype) store.facts = { ...store.facts, oddDoctype: undefined };
  const read = given && getDoctype(store).doctype;
  if (!given || read?.name === given.name) return;
  store.facts = { ...store.facts, oddDoctype: { given: { ...given }, asRead: JSON.stringify(read) } };
}

/** For a new document, with whatever name the HTML parser found. */
export function setHtmlDoctype(store: Store, doctype: Doctype): void {
  // Quotes and brackets in the name would be read as the rest of a doctype.
  addon.setDoctype(store.id, TOP, doctypeText({ ...doctype, name: doctype.name.replace(/["'<[\]]/g, "_") }));
  keepOddName(store, doctype);
}

const DOCTYPE_CHECKS: Record<keyof Doctype, Check> = {
  name: expectString,
  publicId: expectString,
  systemId: expectString,
  subset: expectString,
};

export function setDoctype(store: Store, given: Doctype | undefined): void {
  const doctype = given === undefined ? undefined : expectOptions(given, "doctype", DOCTYPE_CHECKS);
  if (doctype && doctype.name === undefined) throw wrongArgument("doctype.name", "a string", undefined);
  if (doctype && !/^[^\s"'<>[\]]+$/.test(doctype.name)) {
    throw editError(`Found ${JSON.stringify(doctype.name)}, expected the name of the root element`);
  }
  settleRemoved(store, undefined, addon.setDoctype(store.forEditing(), TOP, doctype && doctypeText(doctype)));
  keepOddName(store, doctype);
}

export interface EntityDeclaration {
  name: string;
  /** Whether it is one for the DTD, written `%name;`. */
  parameter: boolean;
  /** An external one has identifiers instead. */
  value?: string;
  publicId?: string;
  systemId?: string;
  /** For an unparsed entity, such as an image. */
  notation?: string;
  /** With `positions: true`, for one that is typed in the document itself. */
  position?: { line: number; column: number; offset: number };
}

export function getEntityDeclarations({ id }: Store): EntityDeclaration[] {
  const declarations: EntityDeclaration[] = [];
  for (const tape = new TapeReader(addon.entityDeclarations(id)); tape.hasMore(); ) {
    const [ordinal, parameter] = [tape.word(), tape.word() === 1];
    const declaration: EntityDeclaration = { name: tape.text(), parameter };
    for (const key of ["value", "publicId", "systemId", "notation"] as const) {
      const text = tape.optionalText();
      if (text !== undefined) declaration[key] = text;
    }
    if (tape.word()) declaration.position = { line: tape.large(), column: tape.large(), offset: tape.large() };
    declarations[ordinal] = declaration;
  }
  return declarations;
}
