import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, collectGarbage, raw, rootOf } from "../support/editing.js";

test("one node is one object, however it is reached and wherever it goes", () => {
  const root = rootOf("<r><a><b/></a></r>");
  const [a, b] = root.descendants();
  expect(root.child("a")).toBe(root.children()[0]);
  a.remove();
  expect(at(a, "b")).toBe(b);
  expect(b.parent()).toBe(a);
  root.append(a);
  expect(at(root, "//b")).toBe(b);
});

test("a node below a removed one stays readable", async () => {
  const root = rootOf('<r><a><b k="1"/></a></r>');
  const b = at(root, "//b");
  root.removeChild("a");
  await collectGarbage();
  for (let i = 0; i < 10_000; i++) root.appendChild("n").setAttr("k", "2");
  await collectGarbage();
  expect([b.attr("k"), b.parent()?.name, b.parent()?.parent()]).toEqual(["1", "a", undefined]);
});

test("a node keeps its document alive", async () => {
  const node = at(rootOf("<r><a>1</a></r>"), "a");
  await collectGarbage();
  expect(raw(node.document())).toBe("<r><a>1</a></r>");
});

test("a removed node that is dropped is collected while its document lives", async () => {
  const root = rootOf("<r><a/></r>");
  const dropped = new WeakRef(at(root, "a"));
  root.removeChild("a");
  await collectGarbage();
  expect([dropped.deref(), root.appendChild("b").name]).toEqual([undefined, "b"]);
});

test("what was taken out of a dropped subtree, or put back, is not freed with it", async () => {
  const root = rootOf("<r><a><keep>1</keep><lose/></a><back>2</back></r>");
  (() => {
    const [a, back] = root.children();
    a.remove();
    back.remove();
    root.append(at(a, "keep"), back);
  })();
  await collectGarbage();
  root.append(["n", "3"]);
  expect(root.innerXml()).toBe("<keep>1</keep><back>2</back><n>3</n>");
});

test("queries on a clone do not see a freed one that had its memory", async () => {
  const items = (name: string) => `<${name}>${`<${name}1 id="x"/>`.repeat(2000)}</${name}>`;
  const root = rootOf(`<r>${items("a")}${items("b")}</r>`);
  for (const name of ["a", "b", "a", "b"]) {
    (() => {
      const clone = at(root, name).clone();
      for (let i = 0; i < 20; i++) expect(clone.xpathValue(`count(.//${name}1)`)).toBe(2000);
    })();
    await collectGarbage();
  }
});

test("nodes and documents cannot be constructed", () => {
  for (const type of [xml.XmlNode, xml.XmlDocument]) expect(() => Reflect.construct(type, [])).toThrow(TypeError);
});
