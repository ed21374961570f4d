import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { luau } from "./support.js";

test("objects, both ways", async () => {
  const source = `local o = xml.parseObject('<r id="9007199254740993"><a>1</a></r>', { arrays = {}, limits = {}, types = { a = "number", ["@id"] = "bigint" } })
    local doc = xml.parse("<d/>")
    doc:root():append(xml.fromObject({ e = { "x", "y" } }))
    return o, xml.stringify(o, { raw = true, declaration = false }), doc:toObject({ arrays = true }), xml.sanitize("a\\0\\255")`;
  expect(await luau(source)).toEqual([
    { r: { "@id": "9007199254740993", a: 1 } },
    '<r id="9007199254740993"><a>1</a></r>',
    { d: { e: ["x", "y"] } },
    "a\uFFFD\uFFFD",
  ]);
});

test("a writer takes a path, a file or a function, and one that is not ended is aborted", async () => {
  const [whole, opened, left] = [fileWith(""), fileWith(""), fileWith("old")];
  const source = `local whole, opened, left = ...
    local chunks, file = {}, fs.open(opened, "w")
    for index, target in { whole, file, function(chunk) table.insert(chunks, buffer.tostring(chunk)) end } do
      local out = xml.writer(target, { raw = true, declaration = false }):open("r", { k = 1 })
      for record in xml.records({ "<f n='7'><a/><b/><c/></f>" }, { "a", "c" }) do
        out:write(record, record:document().ancestors[1].attrs.n):drain()
      end
      if index == 1 then out:finish() elseif index == 2 then out["end"](out) else out:endAsync() end
    end
    file:close()
    xml.writer(left):open("r")
    return table.concat(chunks)`;
  const expected = '<r k="1"><a/>7<c/>7</r>';
  expect(await luau(source, whole, opened, left)).toEqual([expected]);
  expect([whole, opened, left].map((file) => readFileSync(file, "utf8"))).toEqual([expected, expected, "old"]);
});

test("a query calls Luau's functions", async () => {
  const source = `local doc = xml.parse("<r><a>x&eacute;</a><a>y</a></r>", { entities = "html" })
    local functions = { last = function(nodes) return { nodes[#nodes] } end, none = function() return {} end, size = function(s) return #s end }
    return doc:xpathValue("concat(last(//a), count(none()), size(string(//a)))", { functions = functions })`;
  expect(await luau(source)).toEqual(["y03"]);
});
