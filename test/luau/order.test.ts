import { expect, test } from "vitest";
import { luau } from "./support.js";

const SOURCE = '<r z="1" a="2"><zeta><y>1</y><x>2</x></zeta><mid/><alpha>3</alpha></r>';
const PRELUDE = `local source, bare = '${SOURCE}', { raw = true, declaration = false } `;

test('objects that were read with order = "all" are written in the order of the source', async () => {
  const script = `return xml.stringify(xml.parseObject(source, { order = "all" }), bare),
    xml.build(xml.fromObject(xml.parse(source):toObject({ order = "all" }))):save(bare)`;
  expect(await luau(PRELUDE + script)).toEqual([SOURCE, SOURCE]);
});

test("keys that a script adds come last, by name", async () => {
  const script = `local o = xml.parseObject(source, { order = "all" })
    o.r.mid, o.r.zeta, o.r.c, o.r.b = nil, "new", "", ""
    return xml.stringify(o, bare)`;
  expect(await luau(PRELUDE + script)).toEqual(['<r z="1" a="2"><zeta>new</zeta><alpha>3</alpha><b/><c/></r>']);
});

test("replaceChildren, and a boolean as a value", async () => {
  const script = `local root = xml.parse(source):root()
    root:replaceChildren(root:child("alpha"), { "n" }, "t"):setAttr("z", true)
    return root:toString(bare)`;
  expect(await luau(PRELUDE + script)).toEqual(['<r z="true" a="2"><alpha>3</alpha><n/>t</r>']);
});
