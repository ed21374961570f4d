// Small schemas, each with an instance, for the fuzzers to start from.
const schemaWith = (body) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="t" targetNamespace="t">${body}</schema>`;
const rootWith = (rest) => `<t:a xmlns:t="t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"${rest}</t:a>`;
const inType = (content, more = "") => `<element name="a"><complexType>${content}</complexType>${more}</element>`;
const restricted = (base, facets) =>
  `<element name="a"><simpleType><restriction base="${base}">${facets}</restriction></simpleType></element>`;

const BASE = `<element name="a" type="t:b" nillable="true"/><group name="g"><choice><element name="x" type="int"/><any namespace="##other"/></choice></group>
<complexType name="b"><group ref="t:g" minOccurs="0" maxOccurs="3"/><attributeGroup ref="t:h"/></complexType>
<attributeGroup name="h"><attribute name="k" type="ID"/><anyAttribute processContents="lax"/></attributeGroup>`;
const derived = (name, way) =>
  `<complexType name="${name}"><complexContent><${way} base="t:b"><sequence><element name="${way === "extension" ? "y" : "x"}" type="byte"/></sequence></${way}></complexContent></complexType>`;

const PAIRS = [
  [
    restricted("decimal", '<minInclusive value="-1.50"/><totalDigits value="4"/><pattern value="\\d+(\\.\\d)?"/>'),
    ">12.5",
  ],
  [restricted("dateTime", '<maxExclusive value="2024-02-29T24:00:00+14:00"/>'), ">-0001-12-31T23:59:59.5Z"],
  [restricted("duration", '<minExclusive value="P1M"/><enumeration value="P32D"/>'), ">PT768H"],
  [restricted("base64Binary", '<length value="2"/>'), ">AA A="],
  [
    '<element name="a" default="1"><simpleType><list><simpleType><union memberTypes="float QName IDREF"/></simpleType></list></simpleType></element>',
    ">1e3 t:x",
  ],
  [
    `${inType('<sequence minOccurs="2" maxOccurs="3"><element name="x" maxOccurs="2"/><element ref="t:h" minOccurs="0"/></sequence>')}
    <element name="h" abstract="true"/><element name="m" substitutionGroup="t:h" fixed="v"/>`,
    "><x/><x/><t:m/><x>w</x>",
  ],
  [inType('<all><element name="x"/><element name="y" minOccurs="0" type="boolean"/></all>'), "><y>1</y> <x/>"],
  [
    inType(
      '<simpleContent><extension base="token"><attribute name="k" default="2" type="int"/></extension></simpleContent>',
    ),
    "> a  b",
  ],
  [
    inType(
      '<choice maxOccurs="unbounded"><element ref="t:a"/><element name="x" type="int"/></choice><attribute name="k"/>',
      '<key name="k"><selector xpath=".//x|t:a"/><field xpath=".|@k"/></key><keyref name="r" refer="t:k"><selector xpath="*"/><field xpath="x"/></keyref>',
    ),
    '><x>1</x><t:a k="1"><x>01</x></t:a>',
  ],
  [BASE + derived("d", "extension") + derived("e", "restriction"), ' xsi:type="t:d" k="i"><x>1</x><y>2</y>'],
];

export const INSTANCE_SEEDS = PAIRS.map(([body, rest]) => `${schemaWith(body)}|||${rootWith(rest)}`);
export const SCHEMA_SEEDS = [
  ...PAIRS.map(([body]) => schemaWith(body)),
  `${schemaWith(`<redefine schemaLocation="o">${derived("b", "extension")}<group name="g"><choice><group ref="t:g"/></choice></group></redefine>`)}|||${schemaWith(BASE)}`,
  `${schemaWith('<import schemaLocation="o"/><include schemaLocation="o"/>')}|||${schemaWith(restricted("int", "")).replace(' targetNamespace="t"', "")}`,
];
