// Schemas, each with documents and their exact shapes.
import { restriction, root, XSI, xsd } from "./support.js";

const XS = "http://www.w3.org/2001/XMLSchema";
const int = (name: string, more = "") => `<element name="${name}" type="xs:int" ${more}/>`;
const [OPTIONAL, MANY] = ['minOccurs="0"', 'minOccurs="0" maxOccurs="unbounded"'];
const sequence = (...items: string[]) => xsd(root(`<sequence>${items.join("")}</sequence>`));
/** "a1 b2" is <a>1</a><b>2</b> in the root. */
const row = (items: string) => `<r>${items.replace(/([a-z]+)(\d) ?/g, "<$1>$2</$1>")}</r>`;
const listed = (items: string) => items.split(" ").map((item) => ({ [item.slice(0, -1)]: Number(item.at(-1)) }));
const text = (value: string) => ({ "#content": [value] });

export const EXACT_CASES: [title: string, schema: string, instances: [source: string, value: unknown][]][] = [
  [
    "a repeating sequence",
    xsd(root(`<sequence maxOccurs="unbounded">${int("k")}${int("v", OPTIONAL)}</sequence>`)),
    ["k1 v1 k2", "k1 k2 v1"].map((items) => [row(items), { r: { "#content": listed(items) } }]),
  ],
  [
    "a repeating choice between children of fixed position",
    sequence(int("head"), `<choice ${MANY}>${int("move")}${int("line")}</choice>`, int("tail", MANY)),
    [
      [row("head0 move1 line2 move3 tail4"), { r: { head: 0, "#content": listed("move1 line2 move3"), tail: [4] } }],
      [row("head0"), { r: { head: 0 } }],
    ],
  ],
  [
    "two repeating choices around a key",
    sequence(
      `<choice ${MANY}>${int("a")}${int("b")}</choice>`,
      int("m"),
      `<choice ${MANY}>${int("c")}${int("d")}</choice>`,
    ),
    [[row("b1 a2 m3 d4 c5"), { r: { m: 3, "#content": listed("b1 a2 d4 c5") } }]],
  ],
  [
    "the same repeating choice on both sides of a name",
    sequence(
      `<choice ${MANY}>${int("a")}${int("b")}</choice>`,
      int("m"),
      `<choice ${MANY}>${int("a")}${int("b")}</choice>`,
    ),
    [[row("a1 m2 a3"), { r: { "#content": listed("a1 m2 a3") } }]],
  ],
  [
    "one name at two fixed positions",
    sequence(int("a"), int("b"), int("a", MANY)),
    [[row("a1 b2 a3 a4"), { r: { a: [1, 3, 4], b: 2 } }]],
  ],
  [
    "one name at two optional positions",
    sequence(int("a", OPTIONAL), int("b"), int("a", OPTIONAL)),
    ["a1 b2", "b2 a1"].map((items) => [row(items), { r: { "#content": listed(items) } }]),
  ],
  [
    "one name in two branches",
    xsd(
      root(
        `<choice><sequence>${int("a")}${int("c")}</sequence><sequence>${int("b")}${int("c", OPTIONAL)}</sequence></choice>`,
      ),
    ),
    [
      [row("a1 c2"), { r: { a: 1, c: 2 } }],
      [row("b1 c2"), { r: { b: 1, c: 2 } }],
    ],
  ],
  ["xs:all", xsd(root(`<all>${int("a")}${int("b")}</all>`)), [[row("b1 a2"), { r: { b: 1, a: 2 } }]]],
  [
    "a substitution group",
    xsd(`${root(`<sequence><element ref="h"/><element name="list"><complexType><sequence><element ref="h" ${MANY}/></sequence></complexType></element></sequence>`)}
      ${int("h", 'abstract="true"')}${int("a", 'substitutionGroup="h"')}${int("b", 'substitutionGroup="h"')}`),
    [["<r><b>1</b><list><b>2</b><a>3</a></list></r>", { r: { b: 1, list: { "#content": listed("b2 a3") } } }]],
  ],
  [
    "wildcards",
    xsd(
      `${root(`<sequence>${int("id")}<any namespace="##local" processContents="lax"/><any namespace="##other" processContents="skip" ${MANY}/></sequence>
      <attribute name="n" type="xs:int"/><anyAttribute processContents="lax"/>`)}${int("known")}`,
    ),
    [
      [
        '<r xmlns:a="A" xmlns:b="B" n="1" a:n="x" m="y"><id>1</id><known>2</known><a:t>1</a:t><b:t k="v">2</b:t></r>',
        {
          r: {
            "@n": 1,
            "@{A}n": "x",
            "@m": "y",
            id: 1,
            known: 2,
            "#content": [{ "{A}t": text("1") }, { "{B}t": { "@k": "v", ...text("2") } }],
          },
        },
      ],
      ["<r><id>1</id><id>x</id></r>", { r: { id: 1, "{}id": text("x") } }],
    ],
  ],
  [
    "mixed content",
    xsd(`<element name="r"><complexType mixed="true"><sequence>${int("b", MANY)}</sequence></complexType></element>`),
    [
      [
        "<r>a &amp;<![CDATA[ b]]><b>1</b>\n<b>2</b>&#13;</r>",
        { r: { "#content": ["a & b", { b: 1 }, "\n", { b: 2 }, "\r"] } },
      ],
      [row("b1 b2"), { r: { "#content": listed("b1 b2") } }],
      ["<r/>", { r: {} }],
    ],
  ],
  [
    "a shape that depends only on the type",
    xsd(`${root(`<sequence><element name="ID" type="ID"/><element name="party"><complexType><sequence>${int("n", OPTIONAL)}</sequence></complexType></element>
      <element name="empty"><complexType/></element><element name="plain"><complexType><simpleContent><extension base="xs:int"/></simpleContent></complexType></element></sequence>`)}
      <complexType name="ID"><simpleContent><extension base="xs:string"><attribute name="schemeID"/></extension></simpleContent></complexType>`),
    [
      [
        '<r><ID schemeID="x"/><party/><empty/><plain>1</plain></r>',
        { r: { ID: { "@schemeID": "x", "#text": "" }, party: {}, empty: {}, plain: 1 } },
      ],
      [
        "<r><ID> 7 </ID><party> </party><empty/><plain>1</plain></r>",
        { r: { ID: { "#text": " 7 " }, party: {}, empty: {}, plain: 1 } },
      ],
    ],
  ],
  [
    "numbers",
    sequence(
      '<element name="d" type="xs:double" maxOccurs="9"/><element name="big" type="xs:integer"/><element name="money" type="xs:decimal"/>',
      `<element name="code">${restriction("int", '<pattern value="\\d{3}"/>')}</element>`,
      `<element name="bit">${restriction("boolean", '<pattern value="[01]"/>')}</element>`,
      `<element name="level">${restriction("decimal", '<enumeration value="1.0"/><enumeration value="2"/>')}</element>`,
    ),
    [
      [
        "<r><d>INF</d><d>-INF</d><d>NaN</d><d>-0</d><d>1E21</d><big>123456789012345678901234567890</big><money>0.10000000000000000001</money><code>007</code><bit>1</bit><level>+01</level></r>",
        {
          r: {
            d: [Infinity, -Infinity, NaN, -0, 1e21],
            big: "123456789012345678901234567890",
            money: "0.10000000000000000001",
            code: "007",
            bit: true,
            level: "1.0",
          },
        },
      ],
    ],
  ],
  [
    "names as values",
    xsd(
      root(`<sequence><element name="q" type="xs:QName" maxOccurs="9"/>
        <element name="list"><simpleType><list><simpleType><union memberTypes="xs:int xs:QName"/></simpleType></list></simpleType></element></sequence>
        <attribute name="kind" type="xs:QName" default="xs:int"/>`),
      'targetNamespace="u" elementFormDefault="qualified"',
    ),
    [
      [
        '<r xmlns="u" xmlns:p="P"><q>p:a</q><q>b</q><u:q xmlns:u="u" xmlns="">c</u:q><list> 1  p:a b</list></r>',
        { r: { "@kind": `{${XS}}int`, q: ["{P}a", "{u}b", "c"], list: "1 {P}a {u}b" } },
      ],
    ],
  ],
  [
    "xsi:nil",
    xsd(`${root(`<sequence>${int("n", `nillable="true" ${MANY}`)}<element name="amount" type="Amount" nillable="true" ${MANY}/>
      <element name="party" nillable="true" ${MANY}><complexType><sequence>${int("n")}</sequence><attribute name="id"/></complexType></element></sequence>`)}
      <complexType name="Amount"><simpleContent><extension base="xs:int"><attribute name="unit"/></extension></simpleContent></complexType>`),
    [
      [
        `<r ${XSI}><n xsi:nil="true"/><n xsi:nil="false">1</n></r>`,
        { r: { n: [null, 1], "n/@xsi:nil": [null, false] } },
      ],
      [
        `<r ${XSI}><amount xsi:nil="1"/><amount xsi:nil="true" unit="kg"/></r>`,
        { r: { amount: [{ "#text": null }, { "@unit": "kg", "#text": null }] } },
      ],
      [
        `<r ${XSI}><party xsi:nil="true"/><party xsi:nil="true" id="a"/></r>`,
        { r: { party: [null, { "@id": "a", "#text": null }] } },
      ],
    ],
  ],
  [
    "xsi:type",
    xsd(
      `${root(`<sequence><element name="a" type="t:A" ${MANY}/><element name="n" type="xs:decimal" ${OPTIONAL}/><element name="any" ${OPTIONAL}/></sequence>`)}
      <complexType name="A"><sequence>${int("x")}</sequence></complexType>
      <complexType name="B"><complexContent><extension base="t:A"><sequence>${int("y")}</sequence></extension></complexContent></complexType>
      <complexType name="C"><complexContent><extension base="t:A"><attribute name="type"/></extension></complexContent></complexType>`,
      'targetNamespace="u" xmlns:t="u"',
    ),
    [
      [
        `<p:r xmlns:p="u" ${XSI}><a xsi:type="p:A"><x>1</x></a><a xsi:type="p:B"><x>1</x><y>2</y></a><a xsi:type="p:C" type="own"><x>1</x></a></p:r>`,
        {
          r: {
            a: [
              { "@type": "{u}A", x: 1 },
              { "@type": "{u}B", x: 1, y: 2 },
              { "@xsi:type": "{u}C", "@type": "own", x: 1 },
            ],
          },
        },
      ],
      [
        `<p:r xmlns:p="u" xmlns:s="${XS}" ${XSI}><n xsi:type="s:int">1</n><any xsi:type="s:int">2</any></p:r>`,
        { r: { n: "1", "n/@xsi:type": `{${XS}}int`, any: { "@xsi:type": `{${XS}}int`, "#text": 2 } } },
      ],
    ],
  ],
  [
    "the location of the schema",
    xsd(root("") + int("n")),
    [
      [`<r ${XSI} xsi:schemaLocation="u a.xsd"/>`, { r: { "@xsi:schemaLocation": "u a.xsd" } }],
      [`<n ${XSI} xsi:noNamespaceSchemaLocation="a.xsd">1</n>`, { n: 1, "n/@xsi:noNamespaceSchemaLocation": "a.xsd" }],
    ],
  ],
  [
    "names that clash",
    xsd(
      root(
        `<sequence>${int("a")}${int("a", 'form="qualified"')}</sequence><attribute name="a"/><attribute name="a" form="qualified"/>`,
      ),
      'targetNamespace="u"',
    ),
    [
      [
        '<p:r xmlns:p="u" p:a="x" a="y"><a>1</a><p:a>2</p:a></p:r>',
        { r: { "@{u}a": "x", "@a": "y", a: 1, "{u}a": 2 } },
      ],
    ],
  ],
  [
    "defaults, fixed values and white space",
    xsd(
      root(`<sequence><element name="t" type="xs:token" default="x" maxOccurs="9"/><element name="v" type="xs:decimal" fixed="2.1"/></sequence>
        <attribute name="s" type="xs:string"/><attribute name="on" type="xs:boolean" default="1"/>`),
    ),
    [
      [
        '<r s=" a&#10;&#9;"><t/><t> </t><t> a  b</t><v>2.10</v></r>',
        { r: { "@s": " a\n\t", "@on": true, t: ["x", "", "a b"], v: "2.1" } },
      ],
    ],
  ],
];
