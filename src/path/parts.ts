import { impliesRoot, isDrive, type Parts, type Platform } from "./grammar.js";

export const hasRoot = (parts: Parts): boolean => parts.rooted || impliesRoot(parts.prefix);

export const isDots = (component: string): boolean => component === "." || component === "..";

const deviceName = ({ prefix }: Parts): string | undefined => (prefix?.kind === "device" ? prefix.name : undefined);

const isUncDevice = (parts: Parts): boolean => deviceName(parts)?.toUpperCase() === "UNC";

/** The components that belong to the volume: the server and share of `\\.\UNC\server\share`. */
export const volumeComponents = (parts: Parts): string[] => parts.components.slice(0, isUncDevice(parts) ? 2 : 0);

/** The components below the volume. */
export const ownComponents = (parts: Parts): string[] => parts.components.slice(isUncDevice(parts) ? 2 : 0);

/** True for a device that holds no files, such as `\\.\COM1`. */
export function isBareDevice(parts: Parts): boolean {
  const name = deviceName(parts);
  return name !== undefined && name !== "" && !parts.rooted && !isDrive(name) && !isUncDevice(parts);
}

/** The components below the volume, without `.` and with each `..` applied where it can be. */
export function resolveDots(parts: Parts): string[] {
  const resolved: string[] = [];
  for (const component of ownComponents(parts)) {
    if (!isDots(component)) resolved.push(component);
    else if (component === ".") continue;
    else if (resolved.length > 0 && resolved.at(-1) !== "..") resolved.pop();
    else if (!hasRoot(parts)) resolved.push(component);
  }
  return resolved;
}

/** A key that is equal for every spelling of one drive, share or device. */
function volume(parts: Parts): string {
  const { prefix } = parts;
  if (prefix === undefined) return "";
  if ("letter" in prefix) return `${prefix.letter}:`;
  if ("server" in prefix) return `UNC\\${prefix.server}\\${prefix.share}`;
  return ["head" in prefix ? prefix.head : prefix.name, ...volumeComponents(parts)].join("\\");
}

/** The components that lead from `base` to `target`, if the text of the two tells. */
export function route(base: Parts, target: Parts, platform: Platform): string[] | undefined {
  const same = (a: string, b: string) => (platform === "nt" ? a.toLowerCase() === b.toLowerCase() : a === b);
  if (hasRoot(base) !== hasRoot(target) || !same(volume(base), volume(target))) return undefined;
  const from = resolveDots(base);
  const to = resolveDots(target);
  let shared = 0;
  while (shared < from.length && shared < to.length && same(from[shared], to[shared])) shared++;
  // The way back down from ".." is the name of a folder that neither path gives.
  if (from[shared] === "..") return undefined;
  return [...from.slice(shared).fill(".."), ...to.slice(shared)];
}

/** Splits a name at its last dot. A leading dot starts no extension. */
export function splitExtension(name: string): [stem: string, extension?: string] {
  const dot = name.lastIndexOf(".");
  return dot <= 0 || name === ".." ? [name] : [name.slice(0, dot), name.slice(dot + 1)];
}
