--!strict
-- @eryx/os.

local path = require("./path")
type Path = path.Path
type PathLike = path.PathLike

export type Module = {
	tmpdir: () -> string,
	cwd: () -> Path,
	chdir: (path: PathLike) -> (),
	platform: () -> "linux" | "macos" | "windows",
	cliargs: () -> { string },
	getenv: (name: string) -> string?,
	--- nil removes it.
	setenv: (name: string, value: string?) -> (),
	environ: () -> { [string]: string },
	--- Ends the script, past every pcall.
	exit: (code: (number | boolean)?) -> never,
	pid: () -> number,
	uid: () -> number,
	gid: () -> number,
	euid: () -> number,
	egid: () -> number,
	arch: () -> string,
	hostname: () -> string,
	homedir: () -> string,
	cpucount: () -> number,
	--- In KiB.
	totalmem: () -> number,
	freemem: () -> number,
	--- In seconds.
	uptime: () -> number,
	clock: () -> number,
	--- These three raise an error: no process is started.
	spawn: (...unknown) -> never,
	exec: (...unknown) -> never,
	shell: (...unknown) -> never,
}

return (nil :: any) :: Module
