// The words of a document, as libxml2 reads them and as we do.
import * as libxml2 from "libxml2-wasm";
import type * as xml from "luxml";

/** `normalize-space(.)` of every element, in document order. */
export function judged(source: string | Uint8Array): string[] {
  const { XML_PARSE_NOENT, XML_PARSE_HUGE } = libxml2.ParseOption;
  const doc = libxml2.XmlDocument.fromBuffer(Buffer.from(source), { option: XML_PARSE_NOENT | XML_PARSE_HUGE });
  const query = libxml2.XmlXPath.compile("normalize-space(.)");
  try {
    return doc.find("//*").map((element) => element.eval(query) as string);
  } finally {
    query.dispose();
    doc.dispose();
  }
}

export const ours = (doc: xml.XmlDocument): string[] => doc.extract(["//*", "normalize-space(.)"]) as string[];

export const lettersOf = (text: string): string => text.replaceAll(" ", "");

/** Where one word ends and the next starts, counted in letters. */
export function breaksIn(text: string): Set<number> {
  let at = 0;
  return new Set(
    text
      .split(" ")
      .slice(0, -1)
      .map((word) => (at += word.length)),
  );
}

/** Whether `saved` has the same letters as `text`, and joins none of its words. */
export function keepsWordsApart(text: string, saved: string): boolean {
  const breaks = breaksIn(saved);
  return lettersOf(saved) === lettersOf(text) && [...breaksIn(text)].every((at) => breaks.has(at));
}
