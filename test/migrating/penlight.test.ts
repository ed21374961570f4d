import * as xml from "luxml";
import { expect, test } from "vitest";

const rootOf = (source: string): xml.XmlNode => xml.parse(source).root() as xml.XmlNode;
const compact = (node: xml.XmlNode | undefined): string | undefined => node?.toString({ raw: true });

test("parse, then print on one line or indented", () => {
  const crew = rootOf("<crew><pilot seat='2'>Noor</pilot></crew>");
  expect(compact(crew)).toBe('<crew><pilot seat="2">Noor</pilot></crew>');
  expect(crew.toString({ indent: " " })).toBe('<crew>\n <pilot seat="2">Noor</pilot>\n</crew>');
});

test("tostring with a margin, and an attribute a line", () => {
  expect(rootOf('<a><b c="1" d="2"/></a>').toString({ margin: "  ", indent: " ", attributePerLine: true })).toBe(
    '  <a>\n   <b\n    c="1"\n    d="2" />\n  </a>',
  );
});

test("tags makes constructors", () => {
  const [menu, dish] = xml.tags("menu", "dish");
  expect(compact(xml.build(menu(dish("soup"), dish("pie"))).root())).toBe(
    "<menu><dish>soup</dish><dish>pie</dish></menu>",
  );
});

test("addtag, text and up are a chain of calls", () => {
  const menu = xml.build(["menu", { day: "Mon" }]).root();
  menu?.appendChild("dish").setAttrs({ hot: "yes" }).append("soup").parent()?.appendChild("drink");
  expect(compact(menu)).toBe('<menu day="Mon"><dish hot="yes">soup</dish><drink/></menu>');
});

test("subst fills a template once for each item", () => {
  const dishes = xml.template('<dish id="$id">$name</dish>')([
    { id: 1, name: "fish & chips" },
    { id: 2, name: "tea" },
  ]);
  expect(xml.build(["menu", dishes]).root()?.innerXml()).toBe(
    '<dish id="1">fish &amp; chips</dish><dish id="2">tea</dish>',
  );
});

test("maptags replaces and removes children", () => {
  const root = rootOf("<a><old/><gone/></a>");
  for (const child of root.children()) child.replaceWith(...(child.name === "old" ? [["new"] as xml.Tree] : []));
  expect(compact(root)).toBe("<a><new/></a>");
});

test("clone with a substitution, compare and walk", () => {
  const root = rootOf("<a><b>x</b></a>");
  const copy = root.clone();
  expect(copy.equals(root)).toBe(true);
  const visited: string[] = [];
  copy.walk((node) => {
    visited.push(node.name);
    if (node.type === "pcdata") node.setText(node.text().toUpperCase());
  }, "post");
  expect([visited, copy.textContent(), copy.equals(root)]).toEqual([["", "b", "a"], "X", false]);
});
