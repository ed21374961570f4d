export const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** 2 for CRLF, 1 for LF, and 0 for a last line without an ending. */
export const lengthOfEnding = (line: Uint8Array): number =>
  line.at(-1) !== LINE_FEED ? 0 : line.at(-2) === RETURN ? 2 : 1;
