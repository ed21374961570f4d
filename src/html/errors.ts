import { locatedError, type XmlError, type XmlErrorCode } from "../xml/error.js";
import type { Decoded } from "./decode.js";

export const PREFIX = "HTML parse error: ";

interface Fault {
  code: XmlErrorCode;
  reason: string;
  index: number;
}

/** Parses again to find the faults: tracking places would slow every parse down, and few callers ask for them. */
export function errorsIn({ text, encoding, isDamaged }: Decoded, file: string | undefined): XmlError[] {
  const faults: Fault[] = [];
  (require("parse5") as typeof import("parse5")).parse(text, {
    onParseError: ({ code, startOffset }) =>
      faults.push({ code: "ERR_XML_SYNTAX", reason: code, index: Math.min(Math.max(startOffset, 0), text.length) }),
  });
  if (isDamaged) {
    const reason = `bytes that are not valid ${encoding} became U+FFFD; if that is wrong, set the \`encoding\` option`;
    faults.push({ code: "ERR_XML_ENCODING", reason, index: Math.max(text.indexOf("\uFFFD"), 0) });
  }

  let [line, column, offset, at] = [1, 1, 0, 0];
  return faults
    .sort((a, b) => a.index - b.index)
    .map(({ code, reason, index }) => {
      offset += Buffer.byteLength(text.slice(at, index));
      for (; at < index; at++) {
        const unit = text.charCodeAt(at);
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
