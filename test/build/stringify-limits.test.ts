import * as xml from "luxml";
import { expect, test } from "vitest";

const overLimit = expect.objectContaining({ code: "ERR_XML_LIMIT" });

/** Each getter and toJSON gives the number of calls so far. */
function counting(last: unknown) {
  let calls = 0;
  const row = () => ({
    get "@id"() {
      return ++calls;
    },
    at: { toJSON: () => ++calls },
    p: { "#content": [Object.defineProperty({}, "b", { enumerable: true, get: () => ++calls })] },
  });
  return { value: { r: { row: Array.from({ length: 1000 }, row), last, after: row() } }, calls: () => calls };
}

test.each(["plain", xml.comment("c"), { "#content": ["a ", { b: "c" }] }])("getters run once, with %j", (last) => {
  const { value, calls } = counting(last);
  const numbers = xml.stringify(value, { declaration: false }).match(/\d+/g);
  expect([calls(), numbers.map(Number)]).toEqual([3003, Array.from({ length: 3003 }, (_, i) => i + 1)]);
});

test("getters run once when a text is refused", () => {
  const { value, calls } = counting("\u0001");
  expect(() => xml.stringify(value)).toThrow(expect.objectContaining({ path: "/r/last" }));
  expect(calls()).toBe(3003);
});

test("more text than a string holds passes a limit", () => {
  const texts = Array(6).fill("x".repeat(100_000_000));
  expect(() => xml.stringify({ r: { "#comment": "c", a: texts } })).toThrow(overLimit);
  expect(() => xml.build(["r", ...texts])).toThrow(overLimit);
});
