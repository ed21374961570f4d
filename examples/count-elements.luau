-- Visits every element of a document, and shows the most frequent names.
--   luxml run examples/count-elements.luau file.xml
local os = require("@eryx/os")
local xml = require("xml")

local file = assert(os.cliargs()[1], "usage: count-elements.luau <file.xml>")
local total, counts, names = 0, {}, {}

local function visit(element)
	local name = element.name
	if counts[name] == nil then
		table.insert(names, name)
	end
	counts[name] = (counts[name] or 0) + 1
	total += 1
	for _, child in element:children() do
		visit(child)
	end
end

visit(xml.load(file):root())

table.sort(names, function(a, b)
	return if counts[a] == counts[b] then a < b else counts[a] > counts[b]
end)
print(`{total} elements`)
for rank = 1, math.min(5, #names) do
	print(counts[names[rank]], names[rank])
end
