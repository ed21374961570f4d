import * as xml from "luxml";
import { expect, test } from "vitest";
import { chunked } from "../support/reading.js";

const SOURCE = `<f xmlns="http://a/b" xmlns:p="v" k="1 &amp; 2">
  <g n="1"><e id="1"/><p:e id="2"><e id="inner"/></p:e></g>
  <g n="2"><h xmlns="v"><e id="3"/></h><e xmlns="" id="4"/></g>
  <t id="5"/>
</f>`;

test.each([
  [["t", "p:e"], "2 5"],
  [["/f/t", "/f/g/*/e", "/f/g/e"], "1 inner 3 4 5"],
  ["*:e", "1 2 3 4"],
  ["{v}e", "2 3"],
  ["{}e", "4"],
  ["/{http://a/b}f/*:g/{http://a/b}*", "1"],
])("%j picks its records, in document order", (match, ids) => {
  expect([...xml.records([SOURCE], match)].map((record) => record.attr("id")).join(" ")).toBe(ids);
});

test.each([[[]], ["{u"], ["{u}p:e"], [["a", 1]], ["a/b"]])("%j is no match", (match) => {
  expect(() => xml.records([SOURCE], match as never)).toThrow("for match");
});

test.each([1, 7, 1000])("each record knows its ancestors, in chunks of %i", (size) => {
  const records = [...xml.records(chunked(SOURCE, size), ["*:e", "t"])];
  const shown = records.map((record) =>
    record
      .document()
      .ancestors.map(({ name, attrs }) => name + (attrs.n ?? ""))
      .join("/"),
  );
  expect(shown).toEqual(["f/g1", "f/g1", "f/g2/h", "f/g2", "f"]);
  const root = { name: "f", attrs: { xmlns: "http://a/b", "xmlns:p": "v", k: "1 & 2" } };
  expect(records[4].document().clone().ancestors).toEqual([root]);
});

test("a root and a whole document have none", () => {
  expect([[...xml.records([SOURCE], "f")][0].document().ancestors, xml.parse(SOURCE).ancestors]).toEqual([[], []]);
});
