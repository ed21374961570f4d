--!strict
-- luxml/html.

local path = require("./path")
local xml = require("./encoding/xml")
type PathLike = path.PathLike
type Source = xml.Source
type Tree = xml.Tree
type XmlDocument = xml.XmlDocument

--- Markup that is read as UTF-8 if it is a string, and sniffed as a file's bytes are if it is a buffer.
export type Markup = string | buffer

export type HtmlOptions = { url: string?, encoding: string?, preferMetaCharset: boolean?, limits: xml.Limits? }

export type Module = {
	parse: (source: Source, options: HtmlOptions?) -> XmlDocument,
	load: (path: PathLike, options: HtmlOptions?) -> XmlDocument,
	loadAsync: (path: PathLike, options: HtmlOptions?) -> XmlDocument,
	parseFragment: (source: Markup) -> Tree,
	build: (tree: Tree, systemId: string?, publicId: string?) -> XmlDocument,
}

return (nil :: any) :: Module
