--!strict
-- luxml/schema.

local xml = require("./encoding/xml")
local path = require("./path")
type Source = xml.Source
type PathLike = path.PathLike

export type Instance = Source | xml.XmlDocument | xml.XmlNode
export type Instances = Instance | { Instance }
--- A buffer is the value of a binary type.
export type TypedValue = any
export type LoadOptions = { resolve: ((request: { location: string, namespace: string? }) -> Source?)? }
export type CompileOptions = LoadOptions & { name: string? }
export type ValidateOptions = xml.ParseOptions & { maxErrors: number?, root: (string | { string })? }
export type TypedOptions = ValidateOptions & { exact: boolean? }
export type StringifyOptions = xml.SaveOptions & { namespaces: { [string]: string }? }

export type Schema = {
	validate: (self: Schema, input: Instance, options: ValidateOptions?) -> { xml.XmlError },
	validateAsync: (self: Schema, input: Source, options: ValidateOptions?) -> { xml.XmlError },
	validateFile: (self: Schema, path: PathLike, options: ValidateOptions?) -> { xml.XmlError },
	validateFileAsync: (self: Schema, path: PathLike, options: ValidateOptions?) -> { xml.XmlError },
	--- With `exact`, a nil element is { ["@xsi:nil"] = true }. Without, it leaves no key, or a hole in its list.
	parse: (self: Schema, input: Instance, options: TypedOptions?) -> any,
	parseAsync: (self: Schema, input: Source, options: TypedOptions?) -> any,
	stringify: (self: Schema, value: TypedValue, options: StringifyOptions?) -> string,
	toTypeScript: (self: Schema, options: { exact: boolean? }?) -> string,
}

export type Module = {
	compile: (source: Instances, options: CompileOptions?) -> Schema,
	load: (paths: PathLike | { PathLike }, options: LoadOptions?) -> Schema,
}

return (nil :: any) :: Module
