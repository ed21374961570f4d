import * as xml from "luxml";
import * as html from "luxml/html";
import * as parse5 from "parse5";
import { expect } from "vitest";

/** parse5 leaves out a doctype's identifiers, so both sides are compared without it. */
export function expectSameAsParse5(doc: xml.XmlDocument, source: string): void {
  const theirs = parse5.parse(source);
  theirs.childNodes = theirs.childNodes.filter(({ nodeName }) => nodeName !== "#documentType");
  const ours = doc
    .node()
    .nodes()
    .filter(({ type }) => type !== "doctype");
  expect(ours.map((node) => node.toHtml()).join("")).toBe(parse5.serialize(theirs));
}

export function expectWellFormed(doc: xml.XmlDocument): void {
  const saved = xml.parse(doc.saveBuffer(), { strict: true });
  expect(saved.xpathValue("count(//*)")).toBe(doc.xpathValue("count(//*)"));
}

export const bodyOf = (source: string): xml.XmlNode => html.parse(source).xpathOne("//body") as xml.XmlNode;

export const failsWith = (code: xml.XmlErrorCode): unknown => expect.objectContaining({ code });
