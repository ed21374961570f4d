import fc from "fast-check";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { root, schemaOf, XSI } from "./support.js";

interface Particle {
  xsd: string;
  /** The numbers of names that may be left after it, from those before it. */
  after(names: string, from: number[]): number[];
}

const counts = fc.oneof(
  fc.constant([1, 1]),
  fc.constantFrom([0, 1], [0, Infinity], [1, Infinity], [2, 2], [1, 2], [0, 3], [2, 3], [2, Infinity]),
);

function repeated(tag: string, inside: string, [least, most]: readonly number[], once: Particle["after"]): Particle {
  const after = (names: string, from: number[]) => {
    const ends = least === 0 ? [...from] : [];
    for (let round = 1, at = from; round <= Math.min(most, names.length + least); round++) {
      at = [...new Set(once(names, at))];
      if (round >= least) ends.push(...at);
    }
    return ends;
  };
  return {
    xsd: `<${tag} minOccurs="${least}" maxOccurs="${most === Infinity ? "unbounded" : most}">${inside}</${tag.split(" ")[0]}>`,
    after,
  };
}

const { group } = fc.letrec<{ group: Particle; any: Particle }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(fc.constantFrom(..."abc"), counts)
      .map(([name, count]) =>
        repeated(`element name="${name}"`, "", count, (names, from) =>
          from.filter((at) => names[at] === name).map((at) => at + 1),
        ),
      ),
    tie("group"),
  ),
  group: fc
    .tuple(fc.boolean(), fc.array(tie("any"), { minLength: 1, maxLength: 3 }), counts)
    .map(([isChoice, parts, count]) =>
      repeated(isChoice ? "choice" : "sequence", parts.map((part) => part.xsd).join(""), count, (names, from) =>
        isChoice
          ? parts.flatMap((part) => part.after(names, from))
          : parts.reduce((at, part) => part.after(names, at), from),
      ),
    ),
}));

test("a content model takes what trying every way would", () => {
  const words = [""];
  for (let at = 0; words[at].length < 5; at++) words.push(...[..."abc"].map((name) => words[at] + name));
  words.push(...[6, 7, 9, 10].flatMap((length) => ["a", "b", "ab"].map((unit) => unit.repeat(length))));
  let tried = 0;
  for (const particle of fc.sample(group, { seed: 15, numRuns: 500 })) {
    let schema: ReturnType<typeof schemaOf>;
    try {
      schema = schemaOf(root(particle.xsd));
    } catch (error) {
      expect((error as Error).message).toMatch(/ambiguous/);
      continue;
    }
    tried++;
    const isValid = (word: string) =>
      schema.validate(`<r>${word.replace(/./g, "<$&/>")}</r>`, { maxErrors: 1 }).length === 0;
    const misjudged = words.filter((word) => isValid(word) !== particle.after(word, [0]).includes(word.length));
    expect([particle.xsd, misjudged]).toEqual([particle.xsd, []]);
  }
  expect(tried).toBeGreaterThan(150);
});

/** The paths of the faults, on which the stream and the tree have to agree. */
function judge(body: string) {
  const schema = schemaOf(body);
  return (content: string) => {
    const source = `<r ${XSI} xmlns:o="other" xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</r>`;
    const [streamed, walked] = [source, xml.parse(source)].map((input) =>
      schema
        .validate(input)
        .map(({ path }) => path)
        .join(" "),
    );
    expect(walked).toBe(streamed);
    return streamed;
  };
}

test("all, in any order and each once", () => {
  const faults = judge(root('<all><element name="a"/><element name="b" minOccurs="0"/></all>'));
  expect(["<b/><a/>", "<a/>", "<b/>", "<a/><a/>"].map(faults)).toEqual(["", "", "/r", "/r/a[2]"]);
});

test.each([
  ["skip", ["", "", ""]],
  ["lax", ["", "/r/n", ""]],
  ["strict", ["", "/r/n", "/r/x"]],
])("a wildcard that is %s", (processing, expected) => {
  const faults = judge(
    `${root(`<sequence><any processContents="${processing}"/></sequence>`)}<element name="n" type="xs:int"/>`,
  );
  expect(["<n>1</n>", "<n>x</n>", "<o:x><y/></o:x>"].map(faults)).toEqual(expected);
});

test("text, white space and elements go only where the type has them", () => {
  const faults = judge(
    root('<choice><element name="empty"><complexType/></element><element name="n" type="xs:int"/></choice>'),
  );
  const contents = [
    "\n<n>1<!-- -->2</n>\n",
    "x<empty/>",
    "<empty>\n</empty>",
    "<n>1<b/></n>",
    "<n>1<!---->\n<!---->2</n>",
  ];
  expect(contents.map(faults)).toEqual(["", "/r", "/r/empty", "/r/n/b", "/r/n"]);
});

const SHAPES = `${root('<sequence><element ref="shape"/></sequence>')}
  <element name="shape" type="Shape" nillable="true" block="restriction"/>
  <element name="circle" type="Circle" substitutionGroup="shape"/>
  <complexType name="Shape" abstract="true"><attribute name="name"/></complexType>
  <complexType name="Circle"><complexContent><extension base="Shape"><sequence><element name="radius"/></sequence></extension></complexContent></complexType>
  <complexType name="Dot"><complexContent><restriction base="Shape"/></complexContent></complexType>`;

test.each([
  ['<circle name="c"><radius/></circle>', ""],
  ['<shape xsi:type="Circle"><radius/></shape>', ""],
  ['<shape xsi:type="Circle" xsi:nil="true"/>', ""],
  ['<shape xsi:type="Circle" xsi:nil="true"><radius/></shape>', "/r/shape/radius"],
  ['<circle xsi:nil="true"/>', "/r/circle/@nil"],
  ["<shape/>", "/r/shape"],
  ['<shape xsi:type="Dot"/>', "/r/shape/@type"],
  ['<shape xsi:type="xs:int">1</shape>', "/r/shape/@type"],
])("substitution, xsi:type and xsi:nil: %s", (content, expected) => {
  expect(judge(SHAPES)(content)).toBe(expected);
});

const items = (attributes: string) =>
  `<sequence><element name="i" maxOccurs="unbounded"><complexType>${attributes}</complexType></element></sequence>`;

test("keys compare values, and references may come first", () => {
  const faults = judge(
    root(
      items('<attribute name="k" type="xs:decimal"/><attribute name="to" type="xs:int"/>'),
      '<key name="k"><selector xpath="i"/><field xpath="@k"/></key><keyref name="to" refer="k"><selector xpath=".//*"/><field xpath="@to"/></keyref>',
    ),
  );
  const contents = ['<i k="1" to="2"/><i k="2.0"/>', '<i k="1"/><i k="1.0"/>', "<i/>", '<i k="1" to="3"/><i k="2"/>'];
  expect(contents.map(faults)).toEqual(["", "/r/i[2]", "/r/i", "/r/i"]);
});

test("an ID is given once, and an IDREF names one", () => {
  const faults = judge(root(items('<attribute name="id" type="xs:ID"/><attribute name="to" type="xs:IDREFS"/>')));
  const contents = ['<i to="a b" id="b"/><i id="a"/>', '<i id="a"/><i id=" a"/>', '<i id="a"/><i to="a b"/>'];
  expect(contents.map(faults)).toEqual(["", "/r/i[2]/@id", "/r/i[2]"]);
});
