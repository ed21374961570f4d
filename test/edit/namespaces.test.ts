import { expect, test } from "vitest";
import { at, edited, expectRefused, rootOf } from "../support/editing.js";

const SOURCE = '<r xmlns="urn:d" xmlns:g="urn:g" xmlns:x="urn:x"><g:pt g:k="1" k="2"/><e><f/></e><n xmlns=""/></r>';

test("names are read in their namespaces", () => {
  const root = rootOf(SOURCE);
  const [point, , plain] = root.children();
  expect([point.prefix, point.localName, point.namespaceUri]).toEqual(["g", "pt", "urn:g"]);
  expect([root.prefix, root.namespaceUri, plain.namespaceUri]).toEqual(["", "urn:d", undefined]);
  expect(point.namespaces()).toEqual({ "": "urn:d", g: "urn:g", x: "urn:x" });
  expect(plain.namespaces()).toEqual({ g: "urn:g", x: "urn:x" });
  expect([point.attrNS("urn:g", "k"), point.attrNS("", "k"), point.attrNS("urn:d", "k")]).toEqual([
    "1",
    "2",
    undefined,
  ]);
  expect(root.childNS("urn:g", "pt")).toBe(point);
  expect(root.childNS("", "n")).toBe(plain);
  expect(root.childNS("", "e")).toBeUndefined();
});

test("a child printed alone declares what it needs, and no more", () => {
  const root = rootOf('<r xmlns:g="urn:g" xmlns:x="urn:x"><g:pt/><v type="x:int"/></r>');
  expect(root.children().map(String)).toEqual(['<g:pt xmlns:g="urn:g" />', '<v xmlns:x="urn:x" type="x:int" />']);
  expect(root.innerXml()).toBe('<g:pt xmlns:g="urn:g"/><v xmlns:x="urn:x" type="x:int"/>');
  expect(root.children()[0].toTree()).toEqual(["g:pt", { "xmlns:g": "urn:g" }]);
});

test("carried declarations are sorted with the attributes", () => {
  const node = at(rootOf('<r xmlns:g="urn:g"><g:pt z="1" a="2"/></r>'), "*");
  expect(node.toString({ sortAttributes: true })).toBe('<g:pt a="2" xmlns:g="urn:g" z="1" />');
});

test("a removed or cloned node keeps its scope, without gaining attributes", () => {
  const node = at(rootOf(SOURCE), "e");
  const clone = node.clone();
  node.remove();
  for (const one of [node, clone]) {
    expect([one.attrs(), at(one, "f").namespaceUri, one.namespaces().g]).toEqual([{}, "urn:d", "urn:g"]);
  }
});

test("a moved or copied node declares only what differs", () => {
  const source = '<r xmlns:p="urn:1"><p:a/><b/><in xmlns="urn:d" xmlns:p="urn:2"/><same/></r>';
  const root = rootOf(source);
  const [a, b, inner, same] = root.children();
  expect(same.append(a).innerXml()).toBe('<p:a xmlns:p="urn:1"/>');
  expect(a.attrs()).toEqual({});
  inner.append(a, b, ["new"], at(rootOf(source), "p:a"));
  expect(inner.children().map((node) => [node.namespaceUri, node.attrs()])).toEqual([
    ["urn:1", { "xmlns:p": "urn:1" }],
    [undefined, { xmlns: "" }],
    ["urn:d", {}],
    ["urn:1", { "xmlns:p": "urn:1" }],
  ]);
});

test("setNamespace changes that element alone", () => {
  expect(edited("<r><a/></r>", (r) => r.setNamespace("urn:1"))).toBe('<r xmlns="urn:1"><a xmlns=""/></r>');
  expect(edited("<r><a/></r>", (r) => r.setNamespace("urn:1", "p"))).toBe('<p:r xmlns:p="urn:1"><a/></p:r>');
  expect(edited('<r xmlns="urn:1"><a/></r>', (r) => r.setNamespace(""))).toBe('<r xmlns=""><a xmlns="urn:1"/></r>');
});

test("declarations that the namespace rules forbid are refused", () => {
  expectRefused("<r/>", (root) => root.setNamespace("", "p"));
  expectRefused("<r/>", (root) => root.setNamespace("urn:1", "xml"));
  expectRefused("<r/>", (root) => root.setNamespace("urn:1", "a b"));
  expectRefused("<r/>", (root) => root.setAttr("xmlns:xmlns", "urn:1"));
  expectRefused('<r xmlns:p="urn:1" p:k="1"/>', (root) => root.setNamespace("urn:2", "p"));
});

test("two attributes cannot become the same one", () => {
  const bound = 'xmlns:p="urn:1" xmlns:q="urn:1"';
  expectRefused(`<r ${bound} p:k="1"/>`, (root) => root.setAttr("q:k", "2"));
  expectRefused(`<r ${bound}/>`, (root) => root.setAttrs({ "p:k": "1", "q:k": "2" }));
  expectRefused('<r xmlns:p="urn:1" xmlns:q="urn:2" p:k="1" q:k="2"/>', (root) => root.setAttr("xmlns:q", "urn:1"));
  expectRefused(`<r ${bound}/>`, (root) => root.append(["a", ["b", { "p:k": "1", "q:k": "2" }]]));
  expectRefused("<r/>", (root) => root.append(["a", { "xmlns:p": "u", "xmlns:q": "u", "p:k": "1", "q:k": "2" }]));
  expect(edited(`<r ${bound} p:k="1"/>`, (root) => root.setAttrs({ "p:k": undefined, "q:k": "2" }))).toContain("q:k");
});

test("a prefix may be used before it is declared", () => {
  const root = rootOf("<r/>");
  const child = root.appendChild("p:a");
  expect(child.namespaceUri).toBeUndefined();
  root.setAttr("xmlns:p", "urn:1");
  expect(child.namespaceUri).toBe("urn:1");
});
