import { expectString, wrongArgument } from "../arguments.js";
import {
  impliesRoot,
  isVerbatim,
  type Parts,
  type Platform,
  type Prefix,
  parse,
  print,
  VERBATIM_MARKER,
} from "./grammar.js";
import {
  hasRoot,
  isBareDevice,
  isDots,
  ownComponents,
  resolveDots,
  route,
  splitExtension,
  volumeComponents,
} from "./parts.js";
import { type HasFsPath, pathText } from "./text.js";

const RESERVED_NAME = /^(?:CON|PRN|AUX|NUL|COM[1-9]|LPT[1-9]) *(?:\.|$)/i;
const LONG_PATH = 240;

/** An immutable path in the Unix or the NT grammar. No method looks at the file system. */
export class Path {
  readonly #platform: Platform;
  readonly #raw: string;
  readonly #parts: Parts;

  private constructor(input: unknown, platform: Platform, parameter: string) {
    if (platform === undefined) throw new TypeError("A Path is made by path.new, path.newNt or path.newUnix");
    this.#platform = platform;
    this.#raw = input instanceof Path ? input.toString() : pathText(input, parameter);
    this.#parts = parse(this.#raw, platform);
  }

  /** The grammar of this path. */
  platform(): Platform {
    return this.#platform;
  }

  /** The drive, share or device that an NT path starts with. */
  prefix(): Prefix | undefined {
    return this.#parts.prefix && { ...this.#parts.prefix };
  }

  /** The names between the separators, with `.` and `..`, and without the prefix. */
  components(): string[] {
    return [...this.#parts.components];
  }

  /** The text that this path was parsed from. */
  raw(): string {
    return this.#raw;
  }

  /** Whether it starts with a drive, a share or a device. */
  hasPrefix(): boolean {
    return this.#parts.prefix !== undefined;
  }

  /** Whether it starts at the top of a volume. Shares and devices always do. */
  hasRoot(): boolean {
    return hasRoot(this.#parts);
  }

  /** Whether it means the same in every working directory. `C:x` and `\x` do not. */
  isAbsolute(): boolean {
    return this.hasRoot() && (this.#platform === "unix" || this.hasPrefix());
  }

  /** The opposite of `isAbsolute`. */
  isRelative(): boolean {
    return !this.isAbsolute();
  }

  /** Whether it is on a share: `\\server\share` or `\\?\UNC\server\share`. */
  isUnc(): boolean {
    return this.#parts.prefix?.kind.endsWith("unc") ?? false;
  }

  /** Whether it starts with `\\?\`. */
  isVerbatim(): boolean {
    return isVerbatim(this.#parts.prefix);
  }

  /** Whether it starts with `\\.\`. */
  isDevice(): boolean {
    return this.#parts.prefix?.kind === "device";
  }

  /** Whether it has a drive but no root, as `C:x` has. */
  isDriveRelative(): boolean {
    return this.hasPrefix() && !this.hasRoot();
  }

  /** Whether it is an NT path with a root but no drive, as `\x` is. */
  isRootedRelative(): boolean {
    return this.hasRoot() && !this.isAbsolute();
  }

  /** Whether a separator follows its last component or its share. */
  hasTrailingSeparator(): boolean {
    const { trailing, rooted, components } = this.#parts;
    return trailing || (this.isUnc() && rooted && components.length === 0);
  }

  /** Whether it is an NT path named for a device, such as `NUL` or `com1.txt`. */
  isReservedName(): boolean {
    return this.#platform === "nt" && RESERVED_NAME.test(this.name() ?? "");
  }

  /** Whether it is an NT path whose name ends in a dot or a space, which Windows would strip. */
  hasProblematicTrailingChars(): boolean {
    const name = this.name() ?? "";
    return this.#platform === "nt" && !isDots(name) && /[. ]$/.test(name);
  }

  /** Whether Windows needs the `\\?\` form: for such a name, or for 240 characters and more. */
  needsVerbatim(): boolean {
    return this.#platform === "nt" && (this.hasProblematicTrailingChars() || this.toString().length >= LONG_PATH);
  }

  /** The last component. Roots, shares and bare devices have none. */
  name(): string | undefined {
    return ownComponents(this.#parts).at(-1);
  }

  /** The name without its last extension. */
  stem(): string | undefined {
    const name = this.name();
    return name && splitExtension(name)[0];
  }

  /** The last extension, without its dot: `"txt"`. */
  extension(): string | undefined {
    const name = this.name();
    return name && splitExtension(name)[1];
  }

  /** The path without its last component, even if that is `..`. */
  parent(): Path | undefined {
    if (this.name() === undefined) return undefined;
    return this.#with({ components: this.#parts.components.slice(0, -1), trailing: false });
  }

  /** The path with another last component. */
  withName(name: string): Path {
    this.#expectComponent(name, "name");
    if (this.name() === undefined) throw new TypeError(`The path '${this}' has no name to replace`);
    return this.#with({ components: this.#parts.components.with(-1, name) });
  }

  /** The path with another extension, given with or without its dot. `""` removes it. */
  withExtension(extension: string): Path {
    const bare = expectString(extension, "extension").replace(/^\./, "");
    if (bare !== "") this.#expectComponent(bare, "extension");
    const stem = this.stem();
    if (stem === undefined || isDots(stem)) throw new TypeError(`The path '${this}' has no name to give an extension`);
    return this.withName(bare === "" ? stem : `${stem}.${bare}`);
  }

  /** Adds one name. It refuses separators, `.` and `..`, so the result is directly below this path. */
  joinComponent(name: string): Path {
    return this.#extend(this.#parts.components, [this.#expectComponent(name, "name")], false);
  }

  /** Adds a path. One with a prefix replaces this one; one with a root keeps only this one's drive or share. */
  join(other: string | Path | URL | HasFsPath): Path {
    const right = this.#coerce(other, "other");
    if (right.#platform !== this.#platform) {
      throw new TypeError(`Cannot join the ${right.#platform} path '${right}' to the ${this.#platform} path '${this}'`);
    }
    const { rooted, components, trailing } = right.#parts;
    if (right.hasPrefix() || (rooted && !this.hasPrefix())) return right;
    if (rooted) return this.#extend(volumeComponents(this.#parts), components, trailing, true);
    return components.length === 0 ? this : this.#extend(this.#parts.components, components, trailing);
  }

  /** Drops `.` and applies `..`, which cannot climb above a root. A verbatim path stays as it is. */
  normalizeDots(): Path {
    return this.isVerbatim() ? this : this.normalizeDotsUnsafe();
  }

  /** As `normalizeDots`, but also in a verbatim path, where Windows takes `.` and `..` as names. */
  normalizeDotsUnsafe(): Path {
    const components = [...volumeComponents(this.#parts), ...resolveDots(this.#parts)];
    const vanishes = components.length === 0 && this.name() !== undefined && !this.hasRoot() && !this.hasPrefix();
    return this.#with({ components: vanishes ? ["."] : components });
  }

  /** The path whose `raw()` is this one's `toString()`. */
  normalizeSeparators(): Path {
    return new Path(this, this.#platform, "path");
  }

  /** The way from `base` to this path; `undefined` across volumes, or if only one of the two has a root. */
  relativeTo(base: string | Path | URL | HasFsPath): Path | undefined {
    const from = this.#coerce(base, "base");
    const steps = from.#platform === this.#platform ? route(from.#parts, this.#parts, this.#platform) : undefined;
    if (steps === undefined) return undefined;
    const components = steps.length === 0 ? ["."] : steps;
    return this.#with({ prefix: undefined, head: "", rooted: false, components, trailing: false });
  }

  /** The path with its grammar's separator. A verbatim path prints as it was given. */
  toString(): string {
    return this.isVerbatim() ? this.#raw : print(this.#parts, this.#platform);
  }

  /** The text to hand to the operating system whose grammar this is. */
  toNativeString(): string {
    return this.toString();
  }

  /** The text to show to people: without the verbatim marker. */
  toDisplayString(): string {
    if (!this.isVerbatim()) return this.toString();
    const rest = this.#raw.slice(VERBATIM_MARKER.length);
    return this.isUnc() ? `\\${rest.slice("UNC".length)}` : rest;
  }

  /** The `\\?\` form of an absolute NT path, with its dots applied. A Unix path needs no such form. */
  toVerbatimString(): string {
    if (this.#platform === "unix" || this.isVerbatim()) return this.toString();
    if (this.isRelative()) throw new TypeError(`The path '${this}' is not absolute, so it has no verbatim form`);
    const text = this.normalizeDots().toString();
    if (this.isUnc()) return `${VERBATIM_MARKER}UNC${text.slice(1)}`;
    return VERBATIM_MARKER + (impliesRoot(this.#parts.prefix) ? text.slice(VERBATIM_MARKER.length) : text);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Path(${this})`;
  }

  // Going through the text keeps every derived path equal to what its printed form parses as.
  #with(changes: Partial<Parts>): Path {
    return new Path(print({ ...this.#parts, ...changes }, this.#platform), this.#platform, "path");
  }

  #extend(kept: readonly string[], added: readonly string[], trailing: boolean, rooted = this.#parts.rooted): Path {
    if (isBareDevice(this.#parts)) throw new TypeError(`Cannot join anything to the device-only path '${this}'`);
    return this.#with({ rooted, components: [...kept, ...added], trailing });
  }

  #coerce(value: unknown, parameter: string): Path {
    return value instanceof Path ? value : new Path(value, this.#platform, parameter);
  }

  #expectComponent(value: unknown, parameter: string): string {
    const name = expectString(value, parameter);
    if (name === "" || isDots(name) || (this.#platform === "nt" ? /[\\/]/ : /\//).test(name)) {
      throw wrongArgument(parameter, 'one path component (no separator, not empty, "." or "..")', name);
    }
    return pathText(name, parameter);
  }
}

/** @internal The way in for this package, as the constructor is no part of the API. */
export function parsePath(input: unknown, platform: Platform, parameter: string): Path {
  return Reflect.construct(Path, [input, platform, parameter]);
}
