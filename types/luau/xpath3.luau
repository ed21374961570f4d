--!strict
-- luxml/xpath3.

local xml = require("./encoding/xml")
local path = require("./path")

--- A decimal, a date, a time, a duration, a QName or binary data.
export type Atomic = {
	type: string,
	toString: (self: Atomic) -> string,
	toJSON: (self: Atomic) -> string,
}

export type XmlAttribute = {
	name: string,
	localName: string,
	namespaceUri: string?,
	value: string,
	parent: (self: XmlAttribute) -> xml.XmlNode,
	toString: (self: XmlAttribute) -> string,
}

--- A map and an array are tables. An integer that a number cannot hold is its digits.
export type Item = any
export type QueryOptions = { variables: { [string]: any }?, namespaces: { [string]: string }?, functions: { [string]: (...any) -> any }?, baseUri: string?, resolve: ((request: { location: string }) -> xml.Source?)?, folders: { path.PathLike }?, timeout: number?, timezone: number?, onMessage: ((text: string) -> ())? }

export type Module = {
	evaluate: (query: string, context: Item?, options: QueryOptions?) -> { Item },
	evaluateOne: (query: string, context: Item?, options: QueryOptions?) -> Item?,
	atomic: (type: string, text: string) -> Atomic,
}

return (nil :: any) :: Module
