import * as xml from "luxml";
import { compile } from "luxml/schema";
import { expect, test } from "vitest";
import { errorOf } from "../support/reading.js";
import { restriction, schemaOf, xsd } from "./support.js";

const valueSchema = (base: string, facets?: string) =>
  schemaOf(`<element name="r">${restriction(base, facets)}</element>`);
const patternSchema = (pattern: string) => valueSchema("string", `<pattern value="${pattern}"/>`);

test.each([
  ["\\d{2}\\/\\d{2}", "12/34", "12\\/34"],
  ["\\$\\d+", "$5", "5"],
  ["[\\:\\@]+\\#", ":@#", "\\#"],
  ["[\\!-\\/]", "%", "0"],
])("in the pattern %s, escaped punctuation is itself", (pattern, good, bad) => {
  const schema = patternSchema(pattern);
  expect([good, bad].map((value) => schema.validate(`<r>${value}</r>`).length)).toEqual([0, 1]);
});

test("an unknown escape of a letter or a digit is refused, and XPath's patterns stay strict", () => {
  for (const pattern of ["\\b", "\\1", "a\\"])
    expect(errorOf(() => patternSchema(pattern)).code).toBe("ERR_XML_SCHEMA");
  expect(errorOf(() => xml.parse("<r/>").xpathValue('matches("/", "\\/")')).message).toContain("takes no backslash");
});

test("the seconds of a duration may start at the point", () => {
  const schema = valueSchema("duration", '<enumeration value="PT0.5S"/><enumeration value="-PT60.25S"/>');
  const isValid = (value: string) => schema.validate(`<r>${value}</r>`).length === 0;
  expect(["PT.5S", "PT.50S", "-PT1M.25S", "PT.6S"].map(isValid)).toEqual([true, true, true, false]);
  for (const value of ["PT.S", "PT.5M", "P.5D", "PT.5"]) {
    expect(valueSchema("duration").validate(`<r>${value}</r>`)).toHaveLength(1);
  }
});

test("an empty targetNamespace is none, also in a file that is included or imported", () => {
  const part = xsd(
    '<element name="r" type="T"/><simpleType name="T"><restriction base="xs:int"/></simpleType>',
    'targetNamespace=""',
  );
  const using = (link: string) => compile(xsd(link, 'targetNamespace="u"'), { resolve: () => part });
  expect(compile(part).parse("<r>1</r>")).toEqual({ r: 1 });
  expect(using('<include schemaLocation="part.xsd"/>').parse('<r xmlns="u">1</r>')).toEqual({ r: 1 });
  expect(using('<import namespace="" schemaLocation="part.xsd"/>').parse("<r>1</r>")).toEqual({ r: 1 });
});
