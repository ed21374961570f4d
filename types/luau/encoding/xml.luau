--!strict
-- @eryx/encoding/xml, which also answers to "xml" and "luxml".

local fs = require("../fs")
local path = require("../path")
type PathLike = path.PathLike

--- Bytes, decoded as a file's are.
export type Source = string | buffer
--- An open file, a list of chunks, or a function that gives the next chunk and then nil.
export type Chunks = fs.File | { Source } | () -> Source?
--- A string is a path.
export type RecordInput = PathLike | Chunks
--- A string is XML.
export type ScanInput = Source | Chunks

export type NodeType = "element" | "pcdata" | "cdata" | "comment" | "pi" | "declaration" | "doctype" | "document" | "null"
export type Names = { [string]: string }
export type Value = string | number | boolean
export type Position = { line: number, column: number, offset: number }
export type Declaration = { version: string, encoding: string?, standalone: boolean? }
export type Doctype = { name: string, publicId: string?, systemId: string?, subset: string? }
export type XmlError = { message: string, code: string, file: string?, line: number?, column: number?, offset: number?, path: string?, standardCode: string? }
export type Resolver = (request: { location: string, publicId: string? }) -> Source?

--- Text, or `{ name, attrs?, ...children }`. A child may also be a node, a list of trees, or `false`, which is skipped.
export type Tree = string | { Tree | Names | XmlNode | false }
export type Item = XmlNode | Tree
--- `false` removes an attribute, since a table cannot hold nil.
export type AttributeChanges = { [string]: Value }
export type Values = { [string]: Value }
--- An empty table is a list of no rows.
export type TemplateData = Values | { Values }
export type Template = (data: TemplateData) -> Tree
export type Tag = (...(Tree | Values)) -> Tree
--- A query, `{ query }`, `{ query, shape }`, or a table of shapes by name.
export type Shape = string | { Shape } | { [string]: Shape }

export type Limits = { maxBytes: number?, maxInputBytes: number?, maxDepth: number?, maxEntityBytes: number? }

export type ParseOptions = {
	strict: boolean?,
	namespaces: ("1.0" | "1.1" | false)?,
	recover: boolean?,
	replaceInvalid: boolean?,
	preserve: boolean?,
	positions: boolean?,
	whitespace: ("content" | "all")?,
	comments: boolean?,
	processingInstructions: boolean?,
	doctype: ("keep" | "reject" | "reject-subset")?,
	entities: (Names | "html" | (name: string) -> string?)?,
	overrideEntities: boolean?,
	resolve: ((request: { location: string, publicId: string? }) -> Source?)?,
	unknownEntities: ("keep" | "reject")?,
	encoding: string?,
	name: string?,
	limits: Limits?,
}

export type EntityDeclaration = {
	name: string,
	parameter: boolean,
	value: string?,
	publicId: string?,
	systemId: string?,
	notation: string?,
	position: Position?,
}

export type Syntax = {
	tagStart: string?,
	tagEnd: string?,
	tagClose: string?,
	equals: string?,
	entityStart: string?,
	entityEnd: string?,
	quotes: string?,
	whitespace: string?,
}

export type ScanOptions = ParseOptions & { expandEntities: boolean?, syntax: Syntax? }

export type SaveFlags = "raw" | "no_declaration" | "indent"

export type SaveOptions = {
	indent: (string | number)?,
	indentOnly: boolean?,
	preserve: boolean?,
	escape: Names?,
	raw: boolean?,
	declaration: boolean?,
	doctype: boolean?,
	newline: ("\n" | "\r\n")?,
	encoding: string?,
	bom: boolean?,
	emptyElements: ("self-close" | "pair" | "compact")?,
	--- A function gives a number below zero, or true as for `table.sort`, if `a` comes first.
	sortAttributes: (boolean | (a: string, b: string) -> number | boolean)?,
	margin: string?,
	attributePerLine: boolean?,
}

export type IndentOrOptions = string | SaveOptions
export type IndentOrFileOptions = string | (SaveOptions & { atomic: boolean? })

export type CanonicalOptions = {
	method: ("1.0" | "1.1" | "exclusive")?,
	comments: boolean?,
	inclusivePrefixes: { string }?,
	exclude: { XmlNode }?,
	subset: string?,
	namespaces: Names?,
}

export type XPathOptions = {
	variables: { [string]: string | number | boolean | XmlNode | { XmlNode } }?,
	namespaces: Names?,
	--- A node-set comes as a list, in which an attribute is its value.
	functions: { [string]: (...any) -> string | number | boolean | XmlNode | { XmlNode } }?,
	timeout: number?,
}

export type KeyOptions = { attributePrefix: string?, textKey: string? }

export type ObjectOptions = {
	attributePrefix: string?,
	textKey: string?,
	arrays: ({ string } | true)?,
	attributes: boolean?,
	prefixes: ("keep" | "strip")?,
	--- Luau has no such type as "bigint", so that gives the digits as a string.
	types: { [string]: "number" | "boolean" | "bigint" }?,
	order: ("none" | "mixed" | "all")?,
}

export type ParseObjectOptions = ParseOptions & ObjectOptions
export type StringifyOptions = SaveOptions & KeyOptions
--- A table has no order, so its keys are written sorted. A list under "#content" keeps its own.
export type XmlObject = { [string]: any }
export type Ancestor = { name: string, attrs: Names }
--- Any bytes.
export type LooseText = string
--- A path, an open file, which stays open, or a function that takes each chunk.
export type WriterTarget = PathLike | fs.File | (chunk: buffer) -> ()
export type WriterOptions = SaveOptions & { atomic: boolean? }

export type XmlWriter = {
	open: (self: XmlWriter, name: string, attrs: Values?) -> XmlWriter,
	close: (self: XmlWriter) -> XmlWriter,
	write: (self: XmlWriter, ...Item) -> XmlWriter,
	drain: (self: XmlWriter) -> (),
	--- Since `end` is a keyword, `finish` is another name for it.
	["end"]: (self: XmlWriter) -> (),
	finish: (self: XmlWriter) -> (),
	endAsync: (self: XmlWriter) -> (),
	abort: (self: XmlWriter) -> (),
}

export type OpenEvent = { type: "open", name: string, attrs: Names, selfClosing: boolean, position: Position? }
export type CloseEvent = { type: "close", name: string, position: Position? }
export type TextEvent = { type: "text" | "cdata" | "comment", text: string, position: Position? }
export type PiEvent = { type: "pi", name: string, text: string, position: Position? }
export type EntityEvent = { type: "entity", name: string, text: string?, position: Position? }
export type DeclarationEvent = Declaration & { type: "declaration", position: Position? }
export type DoctypeEvent = Doctype & { type: "doctype", entities: Names, position: Position? }
export type ErrorEvent = { type: "error", error: XmlError, position: Position? }
export type XmlEvent =
	OpenEvent
	| CloseEvent
	| TextEvent
	| PiEvent
	| EntityEvent
	| DeclarationEvent
	| DoctypeEvent
	| ErrorEvent

--- Returns "stop" to end the scan.
export type Handler<Event> = (event: Event) -> ...string?

export type Visitor = {
	open: Handler<OpenEvent>?,
	close: Handler<CloseEvent>?,
	text: Handler<TextEvent>?,
	cdata: Handler<TextEvent>?,
	comment: Handler<TextEvent>?,
	pi: Handler<PiEvent>?,
	entity: Handler<EntityEvent>?,
	declaration: Handler<DeclarationEvent>?,
	doctype: Handler<DoctypeEvent>?,
	error: Handler<ErrorEvent>?,
}

--- Returns "skip" to pass over what is below the node, or "stop" to end the walk.
export type Visit = (node: XmlNode, depth: number) -> ...string?

export type XmlNode = {
	name: string,
	type: NodeType,
	value: string,
	localName: string,
	prefix: string,
	namespaceUri: string?,

	text: (self: XmlNode) -> string,
	setText: (self: XmlNode, value: Value) -> (),
	setName: (self: XmlNode, name: string) -> (),
	path: (self: XmlNode, delimiter: string?) -> string,
	children: (self: XmlNode, name: string?) -> { XmlNode },
	child: (self: XmlNode, name: string) -> XmlNode?,
	parent: (self: XmlNode) -> XmlNode?,
	nextSibling: (self: XmlNode, name: string?) -> XmlNode?,
	prevSibling: (self: XmlNode, name: string?) -> XmlNode?,
	appendChild: (self: XmlNode, name: string) -> XmlNode,
	prependChild: (self: XmlNode, name: string) -> XmlNode,
	removeChild: (self: XmlNode, child: string | XmlNode) -> (),
	attr: (self: XmlNode, name: string) -> string?,
	setAttr: (self: XmlNode, name: string, value: Value) -> (),
	removeAttr: (self: XmlNode, name: string) -> (),
	attrs: (self: XmlNode) -> Names,

	xpath: (self: XmlNode, query: string, options: XPathOptions?) -> { XmlNode },
	xpathOne: (self: XmlNode, query: string, options: XPathOptions?) -> XmlNode?,
	xpathValue: (self: XmlNode, query: string, options: XPathOptions?) -> string | number | boolean | nil,
	xpathValues: (self: XmlNode, query: string, options: XPathOptions?) -> { string },
	extract: (self: XmlNode, shape: Shape, options: XPathOptions?) -> any,
	xpathSet: (self: XmlNode, query: string, value: Value, options: XPathOptions?) -> number,
	xpathRemove: (self: XmlNode, query: string, options: XPathOptions?) -> number,

	nodes: (self: XmlNode) -> { XmlNode },
	descendants: (self: XmlNode, name: string?) -> { XmlNode },
	walk: (self: XmlNode, visit: Visit, order: ("pre" | "post")?) -> (),
	textContent: (self: XmlNode) -> string,
	document: (self: XmlNode) -> XmlDocument,
	position: (self: XmlNode) -> Position?,

	namespaces: (self: XmlNode) -> Names,
	attrNS: (self: XmlNode, uri: string?, localName: string) -> string?,
	childNS: (self: XmlNode, uri: string?, localName: string) -> XmlNode?,
	setNamespace: (self: XmlNode, uri: string, prefix: string?) -> (),
	inheritedAttr: (self: XmlNode, name: string) -> string?,

	append: (self: XmlNode, ...Item) -> XmlNode,
	prepend: (self: XmlNode, ...Item) -> XmlNode,
	before: (self: XmlNode, ...Item) -> XmlNode,
	after: (self: XmlNode, ...Item) -> XmlNode,
	replaceWith: (self: XmlNode, ...Item) -> (),
	replaceChildren: (self: XmlNode, ...Item) -> XmlNode,
	remove: (self: XmlNode) -> (),
	setAttrs: (self: XmlNode, attrs: AttributeChanges) -> XmlNode,
	clone: (self: XmlNode) -> XmlNode,
	equals: (self: XmlNode, other: XmlNode) -> boolean,
	normalize: (self: XmlNode) -> (),

	toString: (self: XmlNode, options: SaveOptions?) -> string,
	innerXml: (self: XmlNode) -> string,
	canonical: (self: XmlNode, options: CanonicalOptions?) -> string,
	toHtml: (self: XmlNode) -> string,
	toTree: (self: XmlNode) -> Tree,
	toObject: (self: XmlNode, options: ObjectOptions?) -> any,
	toJSON: (self: XmlNode) -> any,
}

export type XmlDocument = {
	--- Can be assigned; nil removes it. The table that is read is a copy.
	declaration: Declaration?,
	--- Can be assigned; nil removes it. The table that is read is a copy.
	doctype: Doctype?,
	errors: { XmlError },
	warnings: { XmlError },
	--- The elements that were around a record, outermost first.
	ancestors: { Ancestor },
	--- The base URL of an HTML document.
	url: string?,

	root: (self: XmlDocument) -> XmlNode?,
	node: (self: XmlDocument) -> XmlNode,
	appendChild: (self: XmlDocument, name: string) -> XmlNode,
	entities: (self: XmlDocument) -> Names,
	entityDeclarations: (self: XmlDocument) -> { EntityDeclaration },
	unexpandedEntities: (self: XmlDocument) -> { string },
	clone: (self: XmlDocument) -> XmlDocument,
	dispose: (self: XmlDocument) -> (),

	xpath: (self: XmlDocument, query: string, options: XPathOptions?) -> { XmlNode },
	xpathOne: (self: XmlDocument, query: string, options: XPathOptions?) -> XmlNode?,
	xpathValue: (self: XmlDocument, query: string, options: XPathOptions?) -> string | number | boolean | nil,
	xpathValues: (self: XmlDocument, query: string, options: XPathOptions?) -> { string },
	extract: (self: XmlDocument, shape: Shape, options: XPathOptions?) -> any,
	xpathSet: (self: XmlDocument, query: string, value: Value, options: XPathOptions?) -> number,
	xpathRemove: (self: XmlDocument, query: string, options: XPathOptions?) -> number,

	save: (self: XmlDocument, indent: IndentOrOptions?, flags: SaveFlags?) -> string,
	saveBuffer: (self: XmlDocument, options: SaveOptions?) -> buffer,
	saveFile: (self: XmlDocument, path: PathLike, indent: IndentOrFileOptions?, flags: SaveFlags?) -> (),
	saveFileAsync: (self: XmlDocument, path: PathLike, indent: IndentOrFileOptions?, flags: SaveFlags?) -> (),
	toString: (self: XmlDocument) -> string,
	canonical: (self: XmlDocument, options: CanonicalOptions?) -> string,
	toHtml: (self: XmlDocument) -> string,
	toObject: (self: XmlDocument, options: ObjectOptions?) -> any,
	toJSON: (self: XmlDocument) -> any,
}

export type Module = {
	engine: "native" | "wasm",
	parse: (source: Source, options: ParseOptions?) -> XmlDocument,
	parseAsync: (source: Source, options: ParseOptions?) -> XmlDocument,
	load: (path: PathLike, options: ParseOptions?) -> XmlDocument,
	loadAsync: (path: PathLike, options: ParseOptions?) -> XmlDocument,
	catalog: (paths: PathLike | { PathLike }) -> Resolver,
	document: () -> XmlDocument,

	parseObject: (source: Source, options: ParseObjectOptions?) -> any,
	stringify: (value: XmlObject, options: StringifyOptions?) -> string,
	fromObject: (value: XmlObject, options: KeyOptions?) -> Tree,
	sanitize: (text: LooseText) -> string,

	build: (tree: Tree) -> XmlDocument,
	--- A list: `local ul, li = table.unpack(xml.tags("ul", "li"))`.
	tags: (...string) -> { Tag },
	comment: (text: string) -> Tree,
	cdata: (text: string) -> Tree,
	pi: (target: string, text: string?) -> Tree,
	fragment: (xml: string) -> Tree,
	template: (xml: string) -> Template,

	records: (input: RecordInput, match: string | { string }, options: ParseOptions?) -> () -> XmlNode?,
	recordsAsync: (input: RecordInput, match: string | { string }, options: ParseOptions?) -> () -> XmlNode?,
	events: (input: ScanInput, options: ScanOptions?) -> () -> XmlEvent?,
	scan: (input: ScanInput, visitor: Visitor, options: ScanOptions?) -> (),
	scanAsync: (input: ScanInput, visitor: Visitor, options: ScanOptions?) -> (),
	writer: (target: WriterTarget, options: WriterOptions?) -> XmlWriter,
}

return (nil :: any) :: Module
