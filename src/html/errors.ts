import { locatedError, type XmlError, type XmlErrorCode } from "../engine/error.js";
import { runtime } from "../runtime/index.js";
import { type Decoded, wellFormed } from "./decode.js";
import { parse5 } from "./library.js";

export const PREFIX = "HTML parse error: ";

interface Fault {
  code: XmlErrorCode;
  reason: string;
  index: number;
}

/** The commonest of the standard's codes, and those that do not explain themselves. */
const REASONS: Record<string, string> = {
  "missing-doctype": "found no doctype, expected <!DOCTYPE html> first",
  "non-conforming-doctype": "found another doctype, expected <!DOCTYPE html>",
  "duplicate-attribute": "found an attribute again, expected each name once in a tag",
  "missing-semicolon-after-character-reference": 'found a reference without its ";"',
  "unknown-named-character-reference": 'found a reference that HTML does not define, expected "&amp;" for an "&"',
  "invalid-first-character-of-tag-name": 'found a "<" that starts no tag, expected a letter after it, or "&lt;"',
  "non-void-html-element-start-tag-with-trailing-solidus": 'found "/>" on an element that needs an end tag',
  "eof-in-tag": 'found the end of the input, expected ">"',
  "eof-in-comment": 'found the end of the input, expected "-->"',
  "eof-in-element-that-can-contain-only-text": "found the end of the input, expected an end tag",
};

const reasonFor = (code: string): string =>
  REASONS[code] ?? code.replace("eof", "end of the input").replaceAll("-", " ");

/** Parses again to find the faults: tracking places would slow every parse down, and few callers ask for them. */
export function errorsIn({ text, encoding, isDamaged }: Decoded, file: string | undefined): XmlError[] {
  const faults: Fault[] = [];
  const whole = wellFormed(text);
  for (const { index } of whole === text ? [] : text.matchAll(/\p{Cs}/gu)) {
    faults.push({ code: "ERR_XML_ENCODING", reason: "half of a surrogate pair became U+FFFD", index });
  }
  parse5().parse(whole, {
    onParseError: ({ code, startOffset }) =>
      faults.push({
        code: "ERR_XML_SYNTAX",
        reason: reasonFor(code),
        index: Math.min(Math.max(startOffset, 0), text.length),
      }),
  });
  if (isDamaged) {
    const reason = `bytes that are not valid ${encoding} became U+FFFD; if that is wrong, set the \`encoding\` option`;
    faults.push({ code: "ERR_XML_ENCODING", reason, index: Math.max(text.indexOf("\uFFFD"), 0) });
  }

  let [line, column, offset, at] = [1, 1, 0, 0];
  return faults
    .sort((a, b) => a.index - b.index)
    .map(({ code, reason, index }) => {
      offset += runtime.utf8Size(text.slice(at, index));
      for (; at < index; at++) {
        const unit = whole.charCodeAt(at);
        if (unit === 0x0a || (unit === 0x0d && text[at + 1] !== "\n")) [line, column] = [line + 1, 1];
        else if ((unit & 0xfc00) !== 0xdc00) column++;
      }
      const before = text
        .slice(Math.max(index - 40, 0), index)
        .split(/[\r\n]/)
        .at(-1) as string;
      const after = text.slice(index, index + 40).split(/[\r\n]/)[0];
      return locatedError(code, PREFIX, reason, file, [line, column, offset, before, after]);
    });
}
