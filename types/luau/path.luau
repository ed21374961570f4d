--!strict
-- @eryx/path. The Luau host builds its bindings from the files in this folder: keep each member on one line.

export type PathLike = string | Path | { __fspath: (self: any) -> string }

export type Prefix =
	{ kind: "disk" | "verbatim_disk", letter: string }
	| { kind: "unc" | "verbatim_unc", server: string, share: string }
	| { kind: "device", name: string }
	| { kind: "verbatim", head: string }

export type NtPrefix = Prefix

--- An immutable path. Two paths are `==` if they have the same grammar and print the same.
export type Path = {
	platform: (self: Path) -> "nt" | "unix",
	prefix: (self: Path) -> Prefix?,
	components: (self: Path) -> { string },
	raw: (self: Path) -> string,
	hasPrefix: (self: Path) -> boolean,
	hasRoot: (self: Path) -> boolean,
	isAbsolute: (self: Path) -> boolean,
	isRelative: (self: Path) -> boolean,
	isUnc: (self: Path) -> boolean,
	isVerbatim: (self: Path) -> boolean,
	isDevice: (self: Path) -> boolean,
	isDriveRelative: (self: Path) -> boolean,
	isRootedRelative: (self: Path) -> boolean,
	hasTrailingSeparator: (self: Path) -> boolean,
	isReservedName: (self: Path) -> boolean,
	hasProblematicTrailingChars: (self: Path) -> boolean,
	needsVerbatim: (self: Path) -> boolean,
	name: (self: Path) -> string?,
	stem: (self: Path) -> string?,
	--- Without its dot.
	extension: (self: Path) -> string?,
	parent: (self: Path) -> Path?,
	withName: (self: Path, name: string) -> Path,
	withExtension: (self: Path, extension: string) -> Path,
	joinComponent: (self: Path, name: string) -> Path,
	join: (self: Path, other: PathLike) -> Path,
	normalizeDots: (self: Path) -> Path,
	normalizeDotsUnsafe: (self: Path) -> Path,
	normalizeSeparators: (self: Path) -> Path,
	relativeTo: (self: Path, base: PathLike) -> Path?,
	toString: (self: Path) -> string,
	toNativeString: (self: Path) -> string,
	toDisplayString: (self: Path) -> string,
	toVerbatimString: (self: Path) -> string,
}

export type Module = {
	new: (input: PathLike) -> Path,
	newNt: (input: PathLike) -> Path,
	newUnix: (input: PathLike) -> Path,
	parseNative: (input: PathLike) -> Path,
	parseNt: (input: PathLike) -> Path,
	parseUnix: (input: PathLike) -> Path,
	join: (base: PathLike, ...PathLike) -> Path,
	dirname: (path: PathLike) -> Path?,
	basename: (path: PathLike) -> string?,
	stem: (path: PathLike) -> string?,
	extension: (path: PathLike) -> string?,
	canonicalize: (path: PathLike) -> Path,
	isPath: (value: unknown) -> boolean,
}

return (nil :: any) :: Module
