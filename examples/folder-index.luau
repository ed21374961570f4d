-- Lists the files below a folder in an XML file.
--   luxml run examples/folder-index.luau folder index.xml
local fs = require("@eryx/fs")
local path = require("@eryx/path")
local xml = require("xml")

local folder, output = ...
assert(output, "usage: folder-index.luau <folder> <index.xml>")

local doc = xml.document()
local index = doc:appendChild("index")
for entry in fs.walk(folder, { recursive = true }) do
	local stat = fs.stat(entry.path)
	if stat.isFile then
		local file = index:appendChild("file")
		file:setAttr("path", tostring(path.new(entry.path):relativeTo(folder)))
		file:setAttr("size", stat.size)
	end
end

doc:saveFile(output)
print(`Listed {#index:children()} files in {output}`)
