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
}

return (nil :: any) :: Module
