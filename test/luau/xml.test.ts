import { readFileSync } from "node:fs";
import { parse } from "luxml";
import { describe, expect, test } from "vitest";
import { fileWith, node } from "../support/files.js";
import { luau } from "./support.js";

const SHELF = '<shelf><book id="1"><tag>sea</tag><tag>maps</tag></book><book id="2">Tides</book></shelf>';
const onShelf = (source: string) => luau(`local doc = xml.parse(...) local root = doc:root() ${source}`, SHELF);
const RAW = "{ raw = true, declaration = false }";

test("a preserved document is saved as its own bytes", async () => {
  const source = `
    local bytes = '<?xml version="1.0" encoding="ISO-8859-1"?><a>\\233</a>'
    local doc = xml.parse(bytes, { preserve = true })
    return doc:save() == bytes, tostring(doc) == bytes, doc:save({ raw = true })`;
  expect(await luau(source)).toEqual([true, true, '<?xml version="1.0" encoding="UTF-8"?><a>é</a>']);
});

describe("nodes", () => {
  test("colon calls, properties, lists from 1, nil, == and tostring", async () => {
    const source = `
      local books = doc:xpath("//book")
      return root.name, root.type, #books, books[1]:attrs(), books[2].value, root:child("none") == nil, root.none == nil,
        books[1] == root:child("book"), books[1] == books[2], ({ [books[2]] = 1 })[books[1]:nextSibling()], tostring(books[2])`;
    const text = parse(SHELF).xpath("//book")[1].toString();
    expect(await onShelf(source)).toEqual([
      "shelf",
      "element",
      2,
      { id: "1" },
      "Tides",
      true,
      true,
      true,
      false,
      1,
      text,
    ]);
  });

  test("edits", async () => {
    const source = `
      root:removeChild(root:child("book"))
      root:child("book"):setAttrs({ id = false, b = 2, a = "1" }):setText(1.5)
      doc.declaration = { version = "1.0", standalone = true }
      doc.doctype = { name = "shelf" }
      local saved = doc:save(nil, "raw")
      doc.doctype = nil
      return saved, doc.declaration.standalone, doc.doctype, doc:save(${RAW}), type(doc:saveBuffer({}))`;
    const root = '<shelf><book a="1" b="2">1.5</book></shelf>';
    const saved = `<?xml version="1.0" standalone="yes"?><!DOCTYPE shelf>${root}`;
    expect(await onShelf(source)).toEqual([saved, true, undefined, root, "buffer"]);
    await expect(onShelf('root.type = "x"')).rejects.toThrow(/XmlNode.type is read-only/);
  });

  test("a string is parsed as a file's bytes are", async () => {
    const source = `return xml.parse('<?xml version="1.0" encoding="ISO-8859-1"?><a>\\233</a>'):root():text(),
      xml.parseAsync(buffer.fromstring("<é/>")):root().name`;
    expect(await luau(source)).toEqual(["é", "é"]);
  });

  test("files", async () => {
    const name = fileWith("<a/>");
    await luau(`local doc = xml.loadAsync(path.new(...)) doc:root():setName("b") doc:saveFileAsync(..., ${RAW})`, name);
    expect(readFileSync(name, "utf8")).toBe("<b/>");
  });

  test("errors carry their codes", async () => {
    const source = `
      local function code(...) return select(2, pcall(...)):match("^script:%d+: .-%[(ERR_XML_%u+)%]") end
      local fault = xml.parse("<a b=c/>", { recover = true }).errors[1]
      return code(xml.parse, "<a>"), code(doc.xpath, doc, "//["), code(root.setName, root, "a b"), fault.code, fault.line`;
    expect(await onShelf(source)).toEqual(["ERR_XML_SYNTAX", "ERR_XML_XPATH", "ERR_XML_EDIT", "ERR_XML_SYNTAX", 1]);
  });
});

describe("tables", () => {
  test("shapes and options, with empty tables of both kinds", async () => {
    const source = `
      return doc:extract({ "//book", { id = "number(@id)", tags = { "tag" } } }),
        doc:xpathValue("count($none | $some)", { variables = { none = {}, some = root:children() }, namespaces = {} }),
        root:child("book"):toObject({ arrays = {} }), xml.parse("<a/>", { limits = {}, entities = {} }):root().name`;
    const books = [
      { id: 1, tags: ["sea", "maps"] },
      { id: 2, tags: [] },
    ];
    expect(await onShelf(source)).toEqual([books, 2, { "@id": "1", tag: ["sea", "maps"] }, "a"]);
  });

  test("trees, tags and templates", async () => {
    const source = `
      local ul, li = table.unpack(xml.tags("ul", "li"))
      local row = xml.template("<li>$n</li>")
      local doc = xml.build(ul({ id = "x" }, li({}, "<"), { "li", {} }, row({ { n = 1 }, { n = 2 } }), row({})))
      doc:root():append(row({ n = 3 }), xml.comment("c"), xml.fragment("<b/>"))
      return doc:save(${RAW}), xml.build(doc:root():toTree()):root():equals(doc:root())`;
    const built = '<ul id="x"><li>&lt;</li><li/><li>1</li><li>2</li><li>3</li><!--c--><b/></ul>';
    expect(await luau(source)).toEqual([built, true]);
    expect(await luau("return xml.build({}):root() == nil")).toEqual([true]);
  });

  test("a tree as deep as a document may be", async () => {
    const source = `local tree = xml.parse(("<a>"):rep(9000) .. ("</a>"):rep(9000)):root():toTree()
      return xml.build(tree):xpathValue("count(//a)")`;
    expect(await luau(source)).toEqual([9000]);
  });
});

describe("callbacks", () => {
  test("walk, which can call back in", async () => {
    const expected: string[] = [];
    parse(SHELF)
      .root()
      ?.walk((node, depth) => {
        expected.push(node.name + depth);
        return node.name === "tag" ? "skip" : undefined;
      });
    const source = `local seen = {}
      root:walk(function(node, depth)
        node:walk(function() return "stop" end)
        table.insert(seen, node.name .. depth)
        if node.name == "tag" then return "skip" end
      end)
      return seen`;
    expect(await onShelf(source)).toEqual([expected]);
  });

  test("an error passes through with its value", async () => {
    const source = "local thrown = {} return select(2, pcall(root.walk, root, function() error(thrown) end)) == thrown";
    expect(await onShelf(source)).toEqual([true]);
    await expect(onShelf('root:walk(function()\nerror("boom") end)')).rejects.toThrow("script:2: boom");
  });

  test("entities and sortAttributes", async () => {
    const source = `
      local doc = xml.parseAsync('<a b="" d="" c="">&x;</a>', { entities = string.upper })
      return doc:root():toString({ raw = true, sortAttributes = function(a, b) return a > b end }),
        doc:save({ raw = true, declaration = false, sortAttributes = function(a, b) return a:byte() - b:byte() end })`;
    expect(await luau(source)).toEqual(['<a d="" c="" b="">X</a>', '<a b="" c="" d="">X</a>']);
  });

  test("scan", async () => {
    const source = `local ids = {}
      xml.scan(..., { open = function(event) table.insert(ids, event.attrs.id) end })
      xml.scanAsync({ "<a>\\195", "\\169<b/>x</a>" }, { text = function(event) table.insert(ids, event.text) return "stop" end })
      return ids`;
    expect(await luau(source, SHELF)).toEqual([["1", "2", "é"]]);
  });
});

describe("iterators", () => {
  test("records, from a path, a file, a list and a function", async () => {
    const source = `local name, text = ...
      local ids = {}
      for _, input in { name, path.new(name), fs.open(name), { text }, text:gmatch("..?") } do
        for book in xml.records(input, "book") do table.insert(ids, book:attr("id")) end
      end
      return table.concat(ids)`;
    expect(await luau(source, fileWith(SHELF), SHELF)).toEqual(["1212121212"]);
  });

  test("events", async () => {
    const source = 'local all = {} for event in xml.events("<a>b</a>") do table.insert(all, event.type) end return all';
    expect(await luau(source)).toEqual([["open", "text", "close"]]);
  });

  test("a source outlives collections", async () => {
    const source = `local count = 0
      for _ in xml.records(fs.open(...), "b") do count += 1 buffer.create(1000) end
      return count`;
    expect(await luau(source, fileWith(`<a>${"<b>text</b>".repeat(20_000)}</a>`))).toEqual([20_000]);
  });
});

describe("large work", () => {
  test("every way to visit all elements counts as JavaScript does", async () => {
    const text = `<a>${"<b><c/><c/><c/></b>".repeat(16_000)}</a>`;
    const source = `local doc = xml.load(...)
      local function count(node)
        local total = 1
        for _, child in node:children() do total += count(child) end
        return total
      end
      local walked = 0
      coroutine.wrap(function() doc:node():walk(function(node) if node.type == "element" then walked += 1 end end) end)()
      return count(doc:root()), walked, #doc:xpath("//*")`;
    expect(await luau(source, fileWith(text))).toEqual(Array(3).fill(parse(text).xpath("//*").length));
  });

  // Under a sanitizer, RSS says nothing.
  test.skipIf(process.env.LUXML_ADDON)("dropped documents give their memory back", () => {
    const source = 'for _ = 1, 300 do require("xml").load(...):root():child("b") end';
    const code = `require("luxml/luau").run(process.argv[1], { args: [process.argv[2]] })
      .then(() => console.log(process.resourceUsage().maxRSS / 1024))`;
    const { stdout } = node(["-e", code, source, fileWith(`<a>${`<b>${"x".repeat(1000)}</b>`.repeat(5000)}</a>`)]);
    expect(Number.parseFloat(stdout)).toBeLessThan(700);
  });
});

test("HTML", async () => {
  const source = `local html = require("luxml/html")
    local doc = html.parse("<p>é<a href=x>", { url = "file:///a/" })
    doc:xpathOne("//p"):append(html.parseFragment("<b>ñ"))
    return doc:xpathValue("//a/@href"), doc.url, doc:xpathOne("//p"):toHtml(), html.build({ "html" }):toHtml(),
      html.parse("<meta charset=latin1>\\233"):xpathValue("//body")`;
  const paragraph = '<p>é<a href="x"></a><b>ñ</b></p>';
  expect(await luau(source)).toEqual(["x", "file:///a/", paragraph, expect.stringContaining("<!DOCTYPE html>"), "é"]);
});
