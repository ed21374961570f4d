import { restriction, root, XSI, xsd } from "../schema/support.js";

const element = (name: string, type: string, more = "") => `<element name="${name}" type="${type}" ${more}/>`;

export const SCHEMA = xsd(`${root(`<choice maxOccurs="unbounded"><element name="case" type="Case"/></choice>`)}
  <complexType name="Case"><choice>
    <sequence>${["int", "unsignedInt", "double", "boolean", "long", "decimal", "token", "NMTOKENS"].map((type) => element(type, `xs:${type}`)).join("")}</sequence>
    <sequence>${element("twice", "xs:int")}${element("twice", "xs:int", 'minOccurs="0"')}</sequence>
    <element name="size">${restriction("token", '<enumeration value="S"/><enumeration value="a&quot;\\"/>')}</element>
    ${element("nil", "Amount", 'nillable="true"')}
    ${element("default", "xs:int", 'default="7"')}
    ${element("amount", "Amount")}
    ${element("title", "Text")}
    ${element("__proto__", "xs:int")}
    <element name="open"/>
    <element name="wild"><complexType>
      <sequence>${element("id", "xs:int")}<any namespace="##other" processContents="skip"/></sequence>
      <attribute name="n" type="xs:int"/><anyAttribute namespace="##other" processContents="skip"/>
    </complexType></element>
  </choice></complexType>
  <complexType name="Amount"><simpleContent><extension base="xs:float"><attribute name="unit"/></extension></simpleContent></complexType>
  <complexType name="Price"><simpleContent><extension base="Amount"><attribute name="net" type="xs:boolean" default="1"/></extension></simpleContent></complexType>
  <complexType name="Kind"><simpleContent><extension base="Amount"><attribute name="type" type="xs:int"/></extension></simpleContent></complexType>
  <complexType name="Text" mixed="true"><sequence>${element("i", "xs:int", 'minOccurs="0" maxOccurs="9"')}</sequence></complexType>`);

export const CASES: [content: string, expected: unknown][] = [
  [
    "<int> +01 </int><unsignedInt>4294967295</unsignedInt><double>-INF</double><boolean>0</boolean><long>9007199254740993</long><decimal> 1.10</decimal><token> a  b</token><NMTOKENS>a\nb</NMTOKENS>",
    {
      int: 1,
      unsignedInt: 4294967295,
      double: -Infinity,
      boolean: false,
      long: "9007199254740993",
      decimal: "1.10",
      token: "a b",
      NMTOKENS: "a b",
    },
  ],
  ["<twice>1</twice>", { twice: [1] }],
  ['<size> a"\\</size>', { size: 'a"\\' }],
  ['<nil xsi:nil="true"/>', { nil: null }],
  ['<nil xsi:nil="true" unit="kg"/>', { nil: { "@unit": "kg", "#text": null } }],
  ["<default/>", { default: 7 }],
  ["<amount>1.5</amount>", { amount: 1.5 }],
  ['<amount unit="kg">0</amount>', { amount: { "@unit": "kg", "#text": 0 } }],
  ['<amount xsi:type="Price">2</amount>', { amount: { "@type": "Price", "@net": true, "#text": 2 } }],
  ["<title>a &amp; b</title>", { title: "a & b" }],
  ["<title> <i>1</i> </title>", { title: { i: [1] } }],
  ["<title>a<![CDATA[ ]]><i>1</i>.</title>", { title: { "#content": ["a ", { i: 1 }, "."] } }],
  ["<title><i>1</i> <i>2</i></title>", { title: { "#content": [{ i: 1 }, " ", { i: 2 }] } }],
  ['<amount xsi:type="Kind" type="3">2</amount>', { amount: { "@xsi:type": "Kind", "@type": 3, "#text": 2 } }],
  [
    '<wild xmlns:o="o" o:n="x" o:m="y"><id>1</id><id xmlns="o"/></wild>',
    { wild: { "@o:n": "x", "@m": "y", id: 1, "{o}id": "" } },
  ],
  ["<__proto__>1</__proto__>", JSON.parse('{"__proto__": 1}')],
  ['<open xmlns:p="u" p:k="1"><p:a>1</p:a><p:a/><b/></open>', { open: { "@k": "1", a: ["1", ""], b: "" } }],
];

export const instanceOf = (...contents: string[]) =>
  `<r ${XSI}>${contents.map((content) => `<case>${content}</case>`).join("")}</r>`;

/** As source text, which JSON cannot give for an infinity. */
export const literalOf = (value: unknown) =>
  JSON.stringify(value, (_, item) => (item === -Infinity ? "-Infinity" : item), 1).replace('"-Infinity"', "-Infinity");
