// What is sent ahead to spare a crossing has to read as if it had been asked for.
import fc from "fast-check";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { luau } from "./support.js";

test("a node's name and children follow edits, made through any handle", async () => {
  const source = `local doc = xml.parse('<r><p:a xmlns:p="u"/><p:a xmlns:p="u"/></r>')
    local a, b = unpack(doc:root():children())
    local before = { a.name, a.localName, a.prefix, a.type, #a:children() }
    a:setName("c")
    doc:xpathOne("/r/*[2]"):appendChild("d")
    local other = xml.parse("<x/>")
    local x = other:root()
    local name = x.name
    other:dispose()
    return before, a.name, a.prefix, b.name, #b:children(), name, (pcall(function() return x.name end)), (pcall(x.children, x))`;
  expect(await luau(source)).toEqual([["p:a", "a", "p", "element", 0], "c", "", "p:a", 1, "x", false, false]);
});

test("an edit is seen inside a callback, and after a call that failed", async () => {
  const source = `local doc, seen = xml.parse("<r><a/></r>"), {}
    local a = doc:root():child("a")
    doc:root():walk(function() table.insert(seen, a.name) a:setName("b") end)
    local leaf = xml.parse("<leaf/>"):root()
    pcall(leaf.setName, leaf, "not a name")
    return seen, leaf.name, (pcall(leaf.children, leaf, 1)), (pcall(function() a.name = "c" end))`;
  expect(await luau(source)).toEqual([["a", "b"], "leaf", false, false]);
});

test("more names than are remembered", async () => {
  const names = Array.from({ length: 9000 }, (_, n) => `n${n}`.padEnd(n === 5 ? 70_000 : 0, "x"));
  const source = `local names = {}
    local root = xml.parse(...):root()
    for index, child in root:children() do names[index] = child.name end
    for record in xml.records({ ... }, "/r/*") do table.insert(names, record.name) end
    return names`;
  expect(await luau(source, `<r>${names.map((name) => `<${name}/>`).join("")}</r>`)).toEqual([[...names, ...names]]);
});

test("a loop gets all before a fault, and its source is not read ahead", async () => {
  const source = `local log, chunks = {}, { "<r><a/><a/>", string.rep("<a/>", 600), "<a/></wrong>", "never" }
    local function nextChunk() table.insert(log, "read") return table.remove(chunks, 1) end
    local ok = pcall(function() for record in xml.records(nextChunk, "a") do table.insert(log, record.name) end end)
    return ok, table.concat(log, " ")`;
  const [chunks, log] = [["<r><a/><a/>", "<a/>".repeat(600), "<a/></wrong>", "never"], [] as string[]];
  function* read() {
    for (const chunk of chunks) yield log.push("read") ? chunk : "";
  }
  expect(() => {
    for (const record of xml.records(read(), "a")) log.push(record.name);
  }).toThrow(/wrong/);
  expect(await luau(source)).toEqual([false, log.join(" ")]);
});

test("texts of any length and lists of them cross both ways, wherever a page ends", async () => {
  const text = fc.tuple(
    fc.constantFrom("a", "é", "😀", "\0", "\x7f"),
    fc.oneof(fc.nat(30), fc.nat(70_000), fc.integer({ min: 16_380, max: 16_390 })),
  );
  const texts = fc.sample(text, { seed: 14, numRuns: 120 }).map(([unit, count]) => unit.repeat(count));
  expect(await luau("return { ... }", ...texts)).toEqual([texts]);
});
