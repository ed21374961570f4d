// Colour for a terminal. It changes no character of what is printed.
import { isTerminal } from "./terminal.js";

const STYLES = { bold: "1", faint: "2", red: "31", green: "32", yellow: "33", blue: "34", cyan: "36", error: "1;31" };

/** NO_COLOR comes first; see no-color.org. */
export function hasColour(fd: 1 | 2): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? isTerminal(fd) && TERM !== "dumb" : !/^(0|false)$/.test(FORCE_COLOR);
}

export const paint = (style: keyof typeof STYLES, text: string): string => `\x1b[${STYLES[style]}m${text}\x1b[0m`;

const MARKUP =
  /(<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)|<!\[CDATA\[.*?\]\]>|(<\/?[^\s<>/]+)((?:\s+[^\s<>=]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*)(\/?>)/gs;
const ATTRIBUTE = /([^\s=]+)(\s*=\s*)("[^"]*"|'[^']*')/g;

export function colourXml(xml: string): string {
  if (!hasColour(1)) return xml;
  return xml.replace(MARKUP, (whole, aside?: string, start?: string, attributes = "", end = "") => {
    if (!start) return aside ? paint("faint", aside) : whole;
    const painted = attributes.replace(ATTRIBUTE, (_: string, name: string, equals: string, value: string) =>
      [paint("cyan", name), equals, paint("green", value)].join(""),
    );
    return paint("blue", start) + painted + paint("blue", end);
  });
}

export function colourDiff(diff: string): string {
  if (!hasColour(1)) return diff;
  const styles = { "+": "green", "-": "red", "@": "cyan" } as const;
  let count = 0;
  return diff.replace(/(?<=^|\n)[-+@].*/g, (line) => paint(count++ < 2 ? "bold" : styles[line[0] as "+"], line));
}

export const colourFault = (place: string, reason: string): string =>
  hasColour(1) ? `${paint("bold", place)} ${paint("red", reason)}` : `${place} ${reason}`;
