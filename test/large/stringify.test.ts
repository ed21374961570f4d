import * as xml from "luxml";
import { expect, test } from "vitest";

test.each([600, 5000])("stringify of %i MB of plain data passes a limit", (megabytes) => {
  const a = Array(megabytes).fill("x".repeat(1_000_000));
  expect(() => xml.stringify({ r: { a } })).toThrow(expect.objectContaining({ code: "ERR_XML_LIMIT" }));
});

test("a toJSON that nests without end passes a limit", () => {
  class Endless {
    toJSON() {
      return { a: new Endless() };
    }
  }
  expect(() => xml.stringify({ r: new Endless() })).toThrow(expect.objectContaining({ code: "ERR_XML_LIMIT" }));
});
