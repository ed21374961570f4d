--!strict
-- @eryx/fs.

local path = require("./path")
type PathLike = path.PathLike

export type Data = string | buffer | number
export type Whence = "set" | "cur" | "end"
export type Permission = "read" | "write" | "execute" | "delete" | "readAcl" | "writeAcl" | "writeOwner"
export type PermissionToken = Permission
export type PermissionOptions = { principal: number?, groups: { number }?, followSymlinks: boolean? }
export type WalkOptions = { recursive: boolean?, followSymlinks: boolean? }
export type WalkEntry = { name: string, directory: string, path: string }

--- Empty if nothing is at the path.
export type Stat = {
	size: number?,
	mtime: number?,
	isFile: boolean?,
	isDirectory: boolean?,
	isSymlink: boolean?,
	readonly: boolean?,
}

export type FileStat = Stat

--- `for number, line, ending in file do` reads the rest of it.
export type File = {
	path: string,
	fd: number,
	isOpen: boolean,
	closed: boolean,
	readable: boolean,
	writable: boolean,
	--- The bytes as they are, whether or not they are UTF-8.
	read: (self: File, size: number?) -> string,
	readSync: (self: File, size: number?) -> string,
	readBuffer: (self: File, size: number?) -> buffer,
	readBufferSync: (self: File, size: number?) -> buffer,
	--- Each without its ending.
	lines: (self: File) -> () -> string?,
	linesSync: (self: File) -> () -> string?,
	write: (self: File, data: Data) -> number,
	writeSync: (self: File, data: Data) -> number,
	writeBuffer: (self: File, data: Data) -> number,
	writeBufferSync: (self: File, data: Data) -> number,
	flush: (self: File) -> (),
	flushSync: (self: File) -> (),
	close: (self: File) -> (),
	closeSync: (self: File) -> (),
	seek: (self: File, offset: number, whence: Whence?) -> number,
	seekSync: (self: File, offset: number, whence: Whence?) -> number,
	tell: (self: File) -> number,
	tellSync: (self: File) -> number,
	size: (self: File) -> number,
	truncate: (self: File, size: number?) -> (),
	toString: (self: File) -> string,
}

export type ReadableFile = File
export type WritableFile = File
export type ReadWriteFile = File

export type LegacyPath = {
	join: (base: PathLike, ...PathLike) -> string,
	dirname: (path: PathLike) -> string,
	basename: (path: PathLike) -> string,
	stem: (path: PathLike) -> string,
	--- With its dot, or "".
	extension: (path: PathLike) -> string,
	canonicalize: (path: PathLike) -> string,
}

export type Module = {
	--- The modes are r (the default), w, a, r+, w+ and a+.
	open: (path: PathLike, mode: string?) -> File,
	openSync: (path: PathLike, mode: string?) -> File,
	exists: (path: PathLike) -> boolean,
	isFile: (path: PathLike) -> boolean,
	isDirectory: (path: PathLike) -> boolean,
	isSymlink: (path: PathLike) -> boolean,
	listDir: (path: PathLike) -> { string },
	listDirAsync: (path: PathLike) -> { string },
	walk: (root: PathLike, options: WalkOptions?) -> () -> WalkEntry?,
	mkdir: (path: PathLike) -> boolean,
	mkdirAsync: (path: PathLike) -> boolean,
	remove: (path: PathLike) -> boolean,
	removeAsync: (path: PathLike) -> boolean,
	rename: (from: PathLike, to: PathLike) -> (),
	renameAsync: (from: PathLike, to: PathLike) -> (),
	copy: (from: PathLike, to: PathLike) -> (),
	copyAsync: (from: PathLike, to: PathLike) -> (),
	symlink: (target: PathLike, link: PathLike, type: ("file" | "dir" | "directory" | "junction")?) -> (),
	readlink: (path: PathLike) -> string,
	stat: (path: PathLike, followSymlinks: boolean?) -> Stat,
	statAsync: (path: PathLike, followSymlinks: boolean?) -> Stat,
	hasPermission: (path: PathLike, permission: Permission, options: PermissionOptions?) -> boolean,
	chmod: (path: PathLike, mode: number) -> (),
	chown: (path: PathLike, uid: number) -> (),
	chgrp: (path: PathLike, gid: number) -> (),
	getReadonly: (path: PathLike) -> boolean,
	setReadonly: (path: PathLike, value: boolean) -> (),
	path: LegacyPath,
}

return (nil :: any) :: Module
