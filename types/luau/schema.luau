--!strict
-- luxml/schema.

local xml = require("./encoding/xml")
local path = require("./path")
type Source = xml.Source
type PathLike = path.PathLike

export type Instance = Source | xml.XmlDocument | xml.XmlNode
export type LoadOptions = { resolve: ((request: { location: string, namespace: string? }) -> Source?)? }
export type CompileOptions = LoadOptions & { name: string? }
export type ValidateOptions = xml.ParseOptions & { maxErrors: number? }

export type Schema = {
	validate: (self: Schema, input: Instance, options: ValidateOptions?) -> { xml.XmlError },
	validateAsync: (self: Schema, input: Source, options: ValidateOptions?) -> { xml.XmlError },
	validateFile: (self: Schema, path: PathLike, options: ValidateOptions?) -> { xml.XmlError },
	validateFileAsync: (self: Schema, path: PathLike, options: ValidateOptions?) -> { xml.XmlError },
	--- A nil element leaves no key, or a hole in its list.
	parse: (self: Schema, source: Source, options: ValidateOptions?) -> any,
	toTypeScript: (self: Schema) -> string,
}

export type Module = {
	compile: (source: Instance, options: CompileOptions?) -> Schema,
	load: (paths: PathLike | { PathLike }, options: LoadOptions?) -> Schema,
}

return (nil :: any) :: Module
