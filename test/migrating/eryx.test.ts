import * as xml from "luxml";
import { expect, test } from "vitest";

test("Eryx's quick start prints what its manual says", () => {
  const lines: string[] = [];
  const print = (...values: unknown[]): unknown => lines.push(values.join("\t"));

  const doc = xml.parse('<root><item id="1">Hello</item></root>');
  const root = doc.root();
  print(root?.name);
  print(root?.child("item")?.text());
  print(root?.child("item")?.attr("id"));
  for (const node of doc.xpath("//item[@id]")) print(node.name, node.attr("id"));

  expect(lines).toEqual(["root", "Hello", "1", "item\t1"]);
});
