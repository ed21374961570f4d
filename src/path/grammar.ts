/** The grammar that a path is written in. */
export type Platform = "nt" | "unix";

/** What comes before the root of an NT path: a drive, a share or a device. */
export type Prefix =
  | { kind: "disk" | "verbatim_disk"; letter: string }
  | { kind: "unc" | "verbatim_unc"; server: string; share: string }
  | { kind: "device"; name: string }
  | { kind: "verbatim"; head: string };

/** A path taken apart. It prints as `head`, a separator if `rooted`, the components, a separator if `trailing`. */
export interface Parts {
  readonly prefix: Prefix | undefined;
  /** The prefix as it is printed. */
  readonly head: string;
  readonly rooted: boolean;
  readonly components: readonly string[];
  readonly trailing: boolean;
}

export const hostPlatform: Platform = process.platform === "win32" ? "nt" : "unix";

export const VERBATIM_MARKER = "\\\\?\\";

export const startsWithDrive = (text: string): boolean => /^[a-z]:/i.test(text);

export const isDrive = (text: string): boolean => text.length === 2 && startsWithDrive(text);

export const isVerbatim = (prefix: Prefix | undefined): boolean => prefix?.kind.startsWith("verbatim") ?? false;

/** Only a drive can be followed by a component with no root between them. */
export const impliesRoot = (prefix: Prefix | undefined): boolean => prefix !== undefined && prefix.kind !== "disk";

function split(rest: string, separator: string, prefix?: Prefix, head = ""): Parts {
  const components = rest.split(separator).filter((component) => component !== "");
  const trailing = components.length > 0 && rest.endsWith(separator);
  return { prefix, head, rooted: rest.startsWith(separator), components, trailing };
}

// \\?\UNC\server\share  |  \\?\C:  |  \\?\head
function parseVerbatim(text: string): Parts {
  const unc = /^\\\\\?\\UNC\\([^\\]+)(?:\\([^\\]+))?/i.exec(text);
  if (unc) return split(text.slice(unc[0].length), "\\", { kind: "verbatim_unc", ...share(unc) }, unc[0]);
  const [first] = text.slice(VERBATIM_MARKER.length).split("\\", 1);
  const head = VERBATIM_MARKER + first;
  const prefix: Prefix = isDrive(first)
    ? { kind: "verbatim_disk", letter: first[0] }
    : { kind: "verbatim", head: first };
  return split(text.slice(head.length), "\\", prefix, head);
}

const share = (match: RegExpExecArray) => ({ server: match[1], share: match[2] ?? "" });

// \\.\name  |  \\server\share  |  C:  |  no prefix
function parseNt(input: string): Parts {
  if (input.startsWith(VERBATIM_MARKER)) return parseVerbatim(input);
  const text = input.replaceAll("/", "\\");
  // To Windows, a verbatim marker with a forward slash in it starts a device path.
  const device = /^\\\\[.?](?:\\+([^\\]*)|$)/.exec(text);
  if (device) {
    const name = device[1] ?? "";
    return split(text.slice(device[0].length), "\\", { kind: "device", name }, `\\\\.\\${name}`);
  }
  const unc = /^\\\\([^\\]+)(?:\\+([^\\]+))?/.exec(text);
  if (unc) {
    return split(
      text.slice(unc[0].length),
      "\\",
      { kind: "unc", ...share(unc) },
      `\\\\${unc[1]}${unc[2] ? `\\${unc[2]}` : ""}`,
    );
  }
  if (startsWithDrive(text)) return split(text.slice(2), "\\", { kind: "disk", letter: text[0] }, text.slice(0, 2));
  return split(text, "\\");
}

export function parse(text: string, platform: Platform): Parts {
  return platform === "nt" ? parseNt(text) : split(text, "/");
}

export function print({ prefix, head, rooted, components, trailing }: Parts, platform: Platform): string {
  const separator = platform === "nt" ? "\\" : "/";
  if (components.length === 0) return rooted ? head + separator : head;
  const body = components.join(separator) + (trailing ? separator : "");
  if (rooted || impliesRoot(prefix)) return (head.endsWith(separator) ? head : head + separator) + body;
  // A first component such as "a:b" would be read back as a drive.
  if (platform === "nt" && prefix === undefined && startsWithDrive(body)) return `.\\${body}`;
  return head + body;
}
