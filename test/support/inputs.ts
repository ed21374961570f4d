// Random documents for the properties of reading.
import fc from "fast-check";

const run = (pieces: string[], maxLength = 4): fc.Arbitrary<string> =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(""));

const SPACES = [" ", "  ", "\t", "\n", "\r\n", "\r", "\n    ", " ".repeat(70)];
const WORDS = ["x", "é", "€", "😀", "] ", "> ", "/", "&amp;", "&lt;", "&#32;", "&#10;", "&#13;", "&#x1F600;"];
const SUBSET = `<!ATTLIST b k CDATA "d e" m NMTOKENS #IMPLIED><!-- it's > --><!ATTLIST c xml:space CDATA "preserve">`;
const ENTITIES = `<!ENTITY t "one &#38;amp; two"><!ENTITY m "<b> &t; </b>z"><!ENTITY none ""><!ENTITY s " ">`;

function elements(hasEntities: boolean): fc.Arbitrary<string> {
  const inValues = [...SPACES, ...WORDS, "a".repeat(20), ...(hasEntities ? ["&t;", "&none;", "&s;"] : [])];
  const attribute = fc
    .tuple(fc.constantFrom("k", "m", "p:k", "ü"), fc.constantFrom("=", " = "), fc.constantFrom('"', "'"), run(inValues))
    .map(([name, equals, quote, value]) => [name, `${name}${equals}${quote}${value}${quote}`]);
  const space = fc.constantFrom("preserve", "default").map((value) => ["xml:space", `xml:space="${value}"`]);
  const attributes = fc
    .uniqueArray(fc.oneof({ arbitrary: attribute, weight: 5 }, space), { maxLength: 2, selector: ([name]) => name })
    .map((list) => list.map(([, text]) => ` ${text}`).join(""));
  const inside = run([...SPACES, "x", "<", "&", "é", "] ", "- ", "? ", "'"]);
  const leaf = fc.oneof(
    { arbitrary: run(SPACES, 2), weight: 6 },
    { arbitrary: run([...inValues, ...(hasEntities ? ["&m;"] : [])]), weight: 2 },
    inside.map((text) => `<![CDATA[${text}]]>`),
    inside.map((text) => `<!--${text}-->`),
    inside.map((text) => `<?go${text && ` ${text}`}?>`),
  );
  const element = (depth: number): fc.Arbitrary<string> =>
    fc
      .tuple(
        fc.constantFrom("a", "b", "c", "p:d", "é", "a-name-of-more-than-sixteen-bytes"),
        attributes,
        fc.constantFrom("", "", " ", "\n"),
        fc.array(depth === 0 ? leaf : fc.oneof(leaf, element(depth - 1)), { maxLength: 5 }),
        fc.boolean(),
      )
      .map(([name, list, gap, children, isShort]) => {
        const start = `<${name}${list}${depth === 3 ? ' xmlns:p="urn:p"' : ""}${gap}`;
        return isShort && children.length === 0 ? `${start}/>` : `${start}>${children.join("")}</${name}${gap}>`;
      });
  return element(3);
}

const misc = run([...SPACES, "<!--c-->", "<?top x?>"], 3);
const declaration = fc.constantFrom("", '<?xml version="1.0"?>', "<?xml version='1.0' standalone='yes' ?>");
const documents = (doctype: string, root: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(declaration, misc, fc.constant(doctype), misc, root, misc).map((parts) => parts.join(""));

export const wellFormed = fc.oneof(
  { arbitrary: documents("", elements(false)), weight: 2 },
  documents(`<!DOCTYPE a [${SUBSET}]>`, elements(false)),
  documents(`<!DOCTYPE a [${SUBSET}\r\n${ENTITIES}]>`, elements(true)),
);

const FAULTS = [
  ...`< > / & ; " ' = ! ? - ] x \u0001 \uFFFE \0 \uD800 </ /> <? ?> <! <!-- --> -- <![CDATA[ ]]>`.split(" "),
  ...`<a> </a> </b> <b/> &w; &#; &#x; &#1; &#0; &#xD800; &#X41; &amp <?xml?> <?XML?> <!DOCTYPE>`.split(" "),
  ...[" ", " k='1'", " k=1", " k", " q:k=''", "<!DOCTYPE a>", `${" ".repeat(100)}junk`],
];

/** Well-formed documents with a few pieces put in, put over others or cut out. Some are still acceptable. */
export const damaged = fc
  .tuple(
    wellFormed,
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 0, 1, 3, 1e6), fc.constantFrom("", ...FAULTS), fc.boolean()), {
      minLength: 1,
      maxLength: 3,
    }),
  )
  .map(([source, changes]) =>
    changes.reduce((text, [place, removed, added, isAfterTag]) => {
      const anywhere = place % (text.length + 1);
      const at = isAfterTag ? text.indexOf(">", anywhere) + 1 : anywhere;
      return text.slice(0, at) + added + text.slice(at + removed);
    }, source),
  );

export const anyDocument = fc.oneof(wellFormed, damaged, damaged);
