// Resolves the location of a DTD, an entity or a schema against the file that names it. It never looks at the disk.

/** One letter is a drive. */
const SCHEME = /^[A-Za-z][A-Za-z\d+.-]+:/;
/** `\\server\share`, also in its long form `\\?\UNC\server\share`. `\\?\C:` matches as well. */
const SHARE = /^\\\\(?:\?\\UNC\\)?[^\\/]+[\\/][^\\/]+(?=[\\/])/i;
const DRIVE = /^[A-Za-z]:(?=[\\/])/;
const SEPARATOR = /[\\/]/;

export const hasScheme = (location: string): boolean => SCHEME.test(location);

/** A drive, a share and a URL are all absolute. */
export const isRelative = (location: string): boolean => !/^(?:[A-Za-z][A-Za-z\d+.-]*:|[\\/])/.test(location);

/** Without empty steps, `.` and `..`. Nothing is above a root, but a relative path keeps the `..` at its start. */
function simplified(steps: string[], hasRoot: boolean): string[] {
  const kept: string[] = [];
  for (const step of steps) {
    if (step === "" || step === ".") continue;
    if (step === ".." && (hasRoot || (kept.at(-1) ?? "..") !== "..")) kept.pop();
    else kept.push(step);
  }
  return steps.at(-1) === "" ? [...kept, ""] : kept;
}

function locateInPath(reference: string, base: string): string {
  if (DRIVE.test(reference) || /^[\\/]{2}/.test(reference)) return reference;
  const volume = (SHARE.exec(base) ?? DRIVE.exec(base))?.[0] ?? "";
  const startsAtRoot = SEPARATOR.test(reference.charAt(0));
  if (startsAtRoot && !volume) return reference;

  const separator = SHARE.test(base) || (base.includes("\\") && !base.includes("/")) ? "\\" : "/";
  // Two slashes at the start are kept, since on Windows they begin a share too.
  const root = volume ? volume + separator : separator.repeat(/^[\\/]{0,2}/.exec(base)?.[0].length ?? 0);
  const folders = startsAtRoot ? [] : base.slice(volume.length).split(SEPARATOR).slice(0, -1);
  return root + simplified([...folders, ...reference.split(SEPARATOR)], root !== "").join(separator);
}

/** What `reference` means in the file at `base`, which may be a URL or a path of any system. */
export function locate(reference: string, base: string | undefined): string {
  if (!base || hasScheme(reference)) return reference;
  if (!hasScheme(base)) return locateInPath(reference, base);
  if (URL.canParse(reference, base)) return new URL(reference, base).href;
  // No slash follows the colon in `v1:2/main.xsd`, which is a folder with a colon in its name.
  return /^[^:]+:\//.test(base) ? reference : locateInPath(reference, base);
}
