import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { errorOf } from "../support/reading.js";
import { CASES, instanceOf, SCHEMA } from "../support/typed.js";
import { line, ORDER, order } from "./support.js";

test.each(CASES)("%s", (content, expected) => {
  expect(compile(SCHEMA).parse(instanceOf(content))).toEqual({ r: { case: [expected] } });
});

test("parse applies defaults, and throws the first fault", () => {
  const schema = compile(ORDER);
  expect(schema.parse(order(line("A1", "")))).toEqual({
    order: { date: "2024-02-29", line: [{ "@sku": "A1", "@gift": false, count: 1, price: "1.50" }], total: "3.00" },
  });
  expect(errorOf(() => schema.parse(order(line("a"), "x")))).toMatchObject({
    code: "ERR_XML_INVALID",
    path: "/order/date",
    line: 2,
  });
});
