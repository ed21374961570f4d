import { expect, test } from "vitest";
import { restriction, root, schemaOf } from "./support.js";

const faultIn = (type: string) => {
  const schema = schemaOf(`<element name="r">${type}</element>`);
  return (value: string) => schema.validate(`<r xmlns:p="u">${value}</r>`)[0]?.message;
};

const facet = (name: string, ...values: (string | number)[]) =>
  values.map((value) => `<${name} value="${value}"/>`).join("");

// The values are parted by commas.
test.each([
  ["boolean", "", "true, 0 ", "True,yes,"],
  ["decimal", "", "+.5,-0,1.,007", ".,1e3,1 2,"],
  ["unsignedLong", "", "18446744073709551615,-0", "18446744073709551616,-1,1.0"],
  ["byte", "", "-128,+127", "128"],
  ["double", "", "1e400,-INF,NaN,.5E-3", "+INF,1e,nan,0x1"],
  [
    "date",
    "",
    "2000-02-29,-0001-01-01,12024-01-01+14:00",
    "1900-02-29,2024-04-31,0000-01-01,024-01-01,2024-01-01+14:01",
  ],
  [
    "dateTime",
    "",
    "2024-12-31T24:00:00,2024-01-01T00:00:00.123456789012Z",
    "2024-12-31T24:00:01,2024-01-01T00:00,2024-01-01T00:00:60",
  ],
  ["gMonthDay", "", "--02-29", "--02-30,02-28"],
  ["duration", "", "P1Y,-PT0.5S,P0D", "P,PT,P1DT,P1.5D,P1M1Y,P-1D"],
  ["hexBinary", facet("length", 2), "0aFF", "0a,0aF,0aFG"],
  ["base64Binary", facet("maxLength", 2), "AA==,AA A=,", "AB==,AAAA,AAA"],
  ["anyURI", "", "a b,../é#x,", "%zz,a#b#c,:a"],
  ["QName", "", "p:a,a", "q:a,a:b:c"],
  ["language", "", "en,de-CH-1996", "1a,abcdefghi,en-"],
  ["NMTOKENS", facet("length", 2), " a  b ", "a,a b c,a !"],
  ["string", facet("length", 2), "😀é,  ", "a,abc"],
  ["string", facet("pattern", "[a-c0-9-_.]+"), "a-_.9", "d,/"],
  ["token", facet("enumeration", "a b"), " a\n b ", "ab"],
  ["string", facet("pattern", "\\d+", "[a-z-[aeiou]]"), "12,b", "a,12b, 1"],
  ["decimal", facet("maxExclusive", "0.30000000000000000001"), "0.3,-9", "0.30000000000000000001"],
  ["decimal", facet("totalDigits", 3) + facet("fractionDigits", 1), "12.50,0120", "123.4,0.25"],
  ["decimal", facet("enumeration", "1.0"), "1,+01.00", "1.1"],
  ["float", facet("enumeration", "0.1", "NaN"), "0.100000001,NaN", "0.1000001"],
  [
    "dateTime",
    facet("minInclusive", "2024-01-01T00:00:00Z"),
    "2023-12-31T19:00:00-05:00,2024-01-01T14:00:01",
    "2024-01-01T00:00:00+00:01,2024-01-01T13:00:00",
  ],
  ["duration", facet("maxInclusive", "P1M"), "P27D,P1M,-P1Y", "P30D,P1MT0.1S"],
])("%s %s", (base, facets, valid, invalid) => {
  const fault = faultIn(restriction(base, facets));
  expect(valid.split(",").filter(fault)).toEqual([]);
  expect(invalid.split(",").filter((value) => !fault(value))).toEqual([]);
});

test.each([
  [restriction("date"), "2024-02-30", '"2024-02-30", which is not a date'],
  [restriction("date"), "15.12.2009", '"15.12.2009", which is not a date such as 2024-12-31'],
  [restriction("decimal"), "729\u00a0", '"729&#160;", which is not a decimal number such as 1234.50'],
  [restriction("int"), "", "empty, which is not a whole number"],
  [restriction("positiveInteger"), "0", '"0", which has to be at least 1'],
  [
    restriction("decimal", facet("fractionDigits", 2)),
    "1.234",
    '"1.234", which has 3 decimal places, expected at most 2',
  ],
  [
    restriction("string", facet("enumeration", "EUR", "USD", "CHF")),
    "eur",
    '"eur", which is not one of "EUR", "USD" or "CHF"',
  ],
  ['<simpleType><list itemType="xs:int"/></simpleType>', "1 x", '"1 x", whose item "x" is not a whole number'],
  [
    `<simpleType><union memberTypes="xs:date">${restriction("token", facet("enumeration", "never"))}</union></simpleType>`,
    "soon",
    '"soon", which is not a date or "never"',
  ],
])("a message says what was found and what was expected (%#)", (type, value, message) => {
  expect(faultIn(type)(value)).toBe(`1:1: <r> is ${message}`);
});

test("fixed values are compared as values, and an empty element takes its default", () => {
  const schema = schemaOf(
    root(
      '<sequence><element name="a" type="xs:decimal" fixed="1.5"/></sequence><attribute name="k" type="xs:boolean" fixed="1"/>',
    ),
  );
  const paths = (source: string) => schema.validate(source).map(({ path }) => path);
  expect(['<r k="true"><a>01.50</a></r>', "<r><a/></r>", '<r k="0"><a>2</a></r>'].map(paths)).toEqual([
    [],
    [],
    ["/r/@k", "/r/a"],
  ]);
});

test("an ENTITY is one that the doctype declares as unparsed", () => {
  const schema = schemaOf('<element name="r" type="xs:ENTITY"/>');
  const doctype = '<!DOCTYPE r [<!ENTITY logo SYSTEM "l" NDATA gif><!ENTITY text "t">]>';
  expect(["logo", "text"].map((name) => schema.validate(`${doctype}<r>${name}</r>`).length)).toEqual([0, 1]);
});
